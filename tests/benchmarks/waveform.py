#!/usr/bin/python3
"""Fits `waveform` with its defaults to simulated processes, and judges it on load lines that the fit never saw.

    tests/benchmarks/waveform.py [--process wafer-a|other|awr] [--cases lines,admittance] [--keep FOLDER] [--pinchoff COMMAND]

`lines` trains on load lines. `admittance` fits an admittance model at three frequencies, trains on that model, and is
judged at a fourth. `scaled` and `xparam` are further cases for wafer-a. The process `awr` is a public load-pull of a third
device, of which every fourth load is left out; its cases are `lines` and `cardiff`. It fails if a case misses its target.
"""
import argparse
import itertools
import json
import resource
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import other_process

ROOT = Path(__file__).resolve().parents[2]
FROM_DATA = dict(pout_mae_db=0.1, de_mae_points=1)
FROM_MODEL = dict(pout_mae_db=0.2, de_mae_points=1.5)


def disc(chance, centre, radius):
    return centre + radius * np.sqrt(chance.rand()) * np.exp(2j * np.pi * chance.rand())


def write_sweeps(file, sweeps, harmonics, chance):
    """Power sweeps of the other process, with a noise of 0.1 % on every phasor. A file that is there is kept."""
    if file.exists():
        return file
    rows = np.array([row for sweep in sweeps for row in other_process.load_lines(*sweep)])[:, : 6 + 8 * harmonics]
    phasors = rows[:, 6:].copy().view(complex)
    rows[:, 6:] = (phasors * (1 + 7e-4 * chance.randn(len(rows), 8 * harmonics).view(complex))).view(float)
    rows[:, 4:6] *= 1 + 1e-3 * chance.randn(len(rows), 2)
    names = [f"{name}_{h}_{part}" for h in range(1, harmonics + 1) for name in ("v1", "v2", "i1", "i2") for part in ("re", "im")]
    np.savetxt(file, rows, "%.7g", ",", header=",".join(["freq_hz,temp_c,v1_0,v2_0,i1_0,i2_0"] + names), comments="")
    return file


def other_case(case, folder):
    """The kind and the arguments of the first fit, if there is one; those of `fit waveform`; and those of `compare`."""
    chance = np.random.RandomState(1)
    shell = folder / "shell.csv"
    values = [*other_process.SIZE.split("x"), *map(str, other_process.SHELL.values())]
    shell.write_text(",".join(["fingers", "unit_width_um", *other_process.SHELL]) + "\n" + ",".join(values) + "\n")
    device = ["--shell", shell, "--size", other_process.SIZE]
    if case == "lines":
        grid = itertools.product((1.5e9, 3e9, 5e9), (25, 85), (-2, -1.2), (12, 20, 30))
        sweeps = [(*at, disc(chance, -0.1, 0.55), range(0, 21, 4)) for at in grid for _ in range(4)]
        unseen = ((2e9, 25, -1.7, 24), (4e9, 55, -1.4, 16))
        checks = [(*at, disc(chance, -0.1, 0.5), range(2, 21, 3)) for at in unseen for _ in range(8)]
        data = write_sweeps(folder / "lines.csv", sweeps, 5, chance)
        return None, [data, *device], [write_sweeps(folder / "lines_check.csv", checks, 9, chance)]
    if case != "admittance":
        sys.exit(f"The other process has no case {case}.")
    centre, bias = -0.2 + 0.2j, (25, -1.7, 24)
    loads = [centre] + [centre + k / 7.5 * np.exp(2j * np.pi * n / (6 * k)) for k in (1, 2, 3) for n in range(6 * k)]
    sweeps = [(hertz, *bias, load, range(0, 21, 3)) for hertz in (2e9, 4e9, 6e9) for load in loads]
    checks = [(5e9, *bias, disc(chance, centre, 0.36), range(1, 18, 4)) for _ in range(20)]
    data = write_sweeps(folder / "broadband.csv", sweeps, 3, chance)
    return ["admittance", data, *device], [], [write_sweeps(folder / "broadband_check.csv", checks, 3, chance)]


def wafer_case(case, wafer):
    def device(size):
        return ["--shell", wafer / "shell.csv", "--size", size]

    band = [wafer / f"broadband/2x200_{ghz}GHz.mdf" for ghz in (2, 4, 8)]
    small = [wafer / "loadpull/2x80.mdf", wafer / "loadpull/2x80_70C.mdf", "--dc", wafer / "dc/index.csv"]
    return {
        "lines": (None, [wafer / "waveforms/2x200.mdf", *device("2x200")], [wafer / "waveforms/2x200_check.mdf"]),
        "admittance": (["admittance", *band, *device("2x200")], [], [wafer / "broadband/2x200_5GHz_check.mdf"]),
        "scaled": (["cardiff", *small, *device("2x80")], ["--size", "8x200"], [wafer / "loadpull/8x200_check.mdf"]),
        "xparam": (["xparam", wafer / "harmonic/4x200_tickle.mdf", *device("4x200")], [], [wafer / "harmonic/4x200_tuned_check.mdf"]),
    }[case]


def awr_case(case, data, folder, pinchoff):
    whole, kept, left = (folder / f"awr{ending}.csv" for ending in ("_all", "", "_check"))
    pinchoff("convert", data / "public/awr-loadpull/LP_3053_4x100_DS3.mdf", "-o", whole)
    header, *rows = whole.read_text().splitlines(keepends=True)
    kept.write_text("".join([header] + [row for k, row in enumerate(rows) if k % 4 != 3]))
    left.write_text("".join([header] + rows[3::4]))
    return {"lines": (None, [kept], [left]), "cardiff": (["cardiff", kept], [], [left])}[case]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--process", choices=("wafer-a", "other", "awr"), default="wafer-a")
    parser.add_argument("--cases", default="lines,admittance")
    parser.add_argument("--keep", type=Path, help="a folder for the models and the simulated data, which is then made only once")
    parser.add_argument("--wafer", type=Path, default=ROOT.parent / "shared/data/wafer-a")
    parser.add_argument("--pinchoff", default=str(ROOT / "pinchoff"))
    options = parser.parse_args()

    def pinchoff(*words):
        command = shlex.split(options.pinchoff) + [str(word) for word in words]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    missed = False
    with tempfile.TemporaryDirectory() as name:
        folder = options.keep or Path(name)
        folder.mkdir(parents=True, exist_ok=True)
        for case in options.cases.split(","):
            first, arguments, check = {
                "wafer-a": lambda: wafer_case(case, options.wafer),
                "other": lambda: other_case(case, folder),
                "awr": lambda: awr_case(case, options.wafer.parent, folder, pinchoff),
            }[options.process]()
            source, model = (folder / f"{options.process}_{case}{ending}.rfmodel" for ending in ("_source", ""))
            if first:
                pinchoff("fit", *first, "-o", source)
                own = json.loads(pinchoff("compare", source, *check, *arguments, "--json"))
                print(f"{case}: the {first[0]} model itself has", ", ".join(f"{each} = {own[each]:.3g}" for each in FROM_MODEL))
                arguments = [source, *arguments]
            started, used = time.time(), resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
            print(pinchoff("fit", "waveform", *arguments, "-o", model))
            used = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - used
            print(f"{case}: fitted in {time.time() - started:.0f} s, and {used:.0f} s of processor time")
            found = json.loads(pinchoff("compare", model, *check, "--json"))
            print(f"{case}: {found['rows']} rows, {found['rows_outside_range']} flagged, {found['rows_unsolved']} unsolved")
            missed |= found["rows_unsolved"] > 0
            for figure, target in (FROM_MODEL if first else FROM_DATA).items():
                missed |= not found[figure] <= target
                print(f"{case}: {figure} = {found[figure]:.3g}, at most {target}", flush=True)
    sys.exit(missed)


if __name__ == "__main__":
    main()
