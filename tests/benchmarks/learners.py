#!/usr/bin/python3
"""Judges the three learners on two transistors' drain current, alone or beside scikit-learn on the same rows.

    tests/benchmarks/learners.py accuracy [--sets wafer gan] [--learners ann svr gpr] [--seeds 1 2 3]
    tests/benchmarks/learners.py speed [--sets wafer] [--learners ann svr gpr]
    tests/benchmarks/learners.py solver

`accuracy` fails if an error is above its target. `speed` fails unless each learner takes at most half of scikit-learn's
processor time, at an equal or lower error. Only the fits are timed, Pinchoff's in a new JVM with its compiling included.
A network's fit is short, so each side's time is the median of nine in turn. `solver` times single solves of LIBSVM.
"""
import argparse
import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

# Idle BLAS threads spin, which would count against scikit-learn.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy

ROOT = Path(__file__).resolve().parents[2]
SETS = {
    "wafer": dict(file="wafer-a/dc/2x200.csv", inputs=["vgs", "vds"], output="id", split="sweep",
                  figure="scaled_mse", targets=dict(ann=1.9e-5, svr=1.3e-4, gpr=2e-6)),
    "gan": dict(file="public/gan-4x50/id_gm_meas_train_clipped.csv", inputs=["vg_train", "vd_train"],
                output="id_meas_train", split="random",
                figure="range_error_pct", targets=dict(ann=0.03, svr=0.1, gpr=0.01)),
}


def ours(arguments, case, learner, seed):
    """Pinchoff's figures, and its rows with the column held_out."""
    with tempfile.TemporaryDirectory() as folder:
        rows = Path(folder) / "rows.csv"
        done = subprocess.run(
            shlex.split(arguments.pinchoff) + [
                "learners", str(arguments.data / case["file"]), "--learner", learner, "--seed", str(seed),
                "--inputs", ",".join(case["inputs"]), "--outputs", case["output"], "--split", case["split"],
                "--json", "-o", str(rows)] + shlex.split(arguments.settings),
            capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)
        return json.loads(done.stdout)[learner], numpy.genfromtxt(rows, delimiter=",", names=True)


def errors(measured, modelled, held):
    misses = (modelled - measured)[held] / numpy.ptp(measured)
    return dict(scaled_mse=numpy.mean((2 * misses) ** 2), range_error_pct=100 * numpy.mean(abs(misses)))


def peers(learner):
    """scikit-learn's counterparts. The first is the one to beat."""
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels
    from sklearn.model_selection import GridSearchCV, KFold
    from sklearn.neural_network import MLPRegressor
    from sklearn.svm import SVR

    if learner == "ann":
        network = dict(hidden_layer_sizes=(8, 8), activation="tanh", solver="lbfgs", random_state=1)
        return {"MLP, 10000 steps": MLPRegressor(**network, alpha=1e-6, tol=1e-12, max_iter=10_000, max_fun=50_000),
                "MLP, default stop": MLPRegressor(**network)}
    if learner == "svr":
        grid = dict(C=[1, 10, 100], gamma=[1, 10, 100], epsilon=[1e-2, 1e-3])
        return {"SVR, 18 x 3 folds": GridSearchCV(
            SVR(), grid, cv=KFold(3, shuffle=True, random_state=1), scoring="neg_mean_squared_error")}
    kernel = kernels.ConstantKernel() * kernels.RBF([0.3, 0.3]) + kernels.WhiteKernel(1e-3, (1e-10, 1))
    return {"GPR": GaussianProcessRegressor(kernel, normalize_y=True)}


def scaled(values):
    return 2 * (values - values.min(0)) / numpy.ptp(values, axis=0) - 1


def show(name, seconds, found):
    print(f"{name:40} {seconds:6.2f} s   MSE {found['scaled_mse']:.1e}   range error {found['range_error_pct']:.4f} %",
          flush=True)


def timed(peer, x, y):
    start = time.process_time()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer.fit(x, y)
    return time.process_time() - start


def judge(arguments, name, learner, seed):
    """Prints one learner's lines, and says whether it passed."""
    case = SETS[name]
    racing = arguments.what == "speed"
    rivals = peers(learner) if racing else {}
    own_times, clocks, times = [], [], {title: [] for title in rivals}
    for _ in range(9 if racing and learner == "ann" else 1):
        figures, rows = ours(arguments, case, learner, seed)
        own_times.append(figures["processor_s"])
        clocks.append(figures["build_s"])
        held, measured = rows["held_out"] > 0, rows[case["output"]]
        x, y = scaled(numpy.column_stack([rows[column] for column in case["inputs"]])), scaled(measured)
        for title, peer in rivals.items():
            times[title].append(timed(peer, x[~held], y[~held]))
    own, seconds = errors(measured, rows[f"{learner}_{case['output']}"], held), statistics.median(own_times)
    show(f"{name} {learner}, seed {seed}", seconds, own)
    verdicts = [own[case["figure"]] <= case["targets"][learner]]
    for title, peer in rivals.items():
        theirs, their_seconds = errors(y, peer.predict(x), held), statistics.median(times[title])
        show(f"  scikit-learn {title}", their_seconds, theirs)
        print(f"  {learner} is {their_seconds / seconds:.1f} times as fast as {title}, "
              f"and {their_seconds / statistics.median(clocks):.1f} by the clock")
        verdicts.append(seconds <= their_seconds / 2 and all(own[key] <= theirs[key] for key in own))
    return all(verdicts[:2])


def solver(arguments):
    """LIBSVM is given a warp and a kernel that suit the data, and is left with the solve alone."""
    from sklearn.svm import SVR

    figures, rows = ours(arguments, SETS["wafer"], "svr", 1)
    held, y = rows["held_out"] > 0, scaled(rows["id"])
    show("wafer svr, tuning and all", figures["processor_s"], errors(rows["id"], rows["svr_id"], held))
    x = scaled(numpy.column_stack([rows["vgs"], numpy.log(rows["vds"] + 2)]))
    for c, tube, tolerance in [(10, 1e-3, 1e-3), (100, 1e-3, 1e-3), (10, 3e-4, 1e-4)]:
        peer = SVR(C=c, epsilon=tube, gamma=15, tol=tolerance)
        seconds = timed(peer, x[~held], y[~held])
        show(f"  LIBSVM C {c}, ε {tube}, {len(peer.support_)} vectors", seconds, errors(y, peer.predict(x), held))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("what", choices=["accuracy", "speed", "solver"])
    parser.add_argument("--sets", nargs="+", choices=list(SETS), default=list(SETS))
    parser.add_argument("--learners", nargs="+", choices=["ann", "svr", "gpr"], default=["ann", "svr", "gpr"])
    parser.add_argument("--seeds", nargs="+", type=int, default=[1])
    parser.add_argument("--settings", default="", help="more options for Pinchoff, such as '--layers 4,4'")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    parser.add_argument("--pinchoff", default=shlex.quote(str(ROOT / "pinchoff")))
    arguments = parser.parse_args()
    if arguments.what == "solver":
        return solver(arguments)
    missed = [f"{name} {learner} seed {seed}" for name in arguments.sets for learner in arguments.learners
              for seed in arguments.seeds if not judge(arguments, name, learner, seed)]
    print("Missed: " + ", ".join(missed) if missed else "Every target is met.")
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
