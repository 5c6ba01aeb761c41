#!/usr/bin/python3
"""Runs a circuit model over 500 loads and 20 drives up to 5 dB compression, and times it beside ngspice's transient.

    tests/benchmarks/harmonic_balance.py MODEL.rfmodel [--pinchoff COMMAND]

Both are timed as whole processes, in processor time. With the model's own time constants a transient would need millions
of periods, so ngspice is helped: it gets ideal supplies that need no settling, and the shortest time constants, with the
fewest steps, that still give the output power to 0.02 dB.

It fails if a point has no solution, or if harmonic balance is not at least 100 times as fast per point.
"""
import argparse
import csv
import itertools
import math
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

TARGET = 100
TOLERANCE_DB = 0.02
REPEATS = 7
HERTZ, GATE_V, DRAIN_V = 3e9, -2.7, 28
LOADS, DRIVES, WIDEST_LOAD = 500, 20, 0.85

# Each try is a time constant in periods, of which six are run, and the steps in a period.
TRIES = sorted(itertools.product((1, 2, 4, 8, 16), (25, 50, 100, 200)), key=math.prod)

DECK = """transient
.include hemt.cir
Vg p1 0 sin({gate} {amplitude} {hertz})
Rg p1 g 50
Vd p2 0 {drain}
Rd p2 d 50
X1 d g 0 hemt tau_heat={tau} tau_trap={tau}
.control
save v(d)
tran {step} {end} {last} {step}
linearize v(d)
let w = v(d)[0,{steps} - 1]
let phase = 2 * pi * vector({steps}) / {steps}
let watts = (mean(w * cos(phase))^2 + mean(w * sin(phase))^2) / 25
print watts
quit
.endc
.end
"""


def timed(command, folder):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True, timeout=300).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def simulate(command, folder, drive, rows):
    lines = [f"freq_hz,v1_0,v2_0,gamma2_1_re,gamma2_1_im,{drive}"]
    lines += [f"{HERTZ},{GATE_V},{DRAIN_V},{load.real},{load.imag},{level}" for load, level in rows]
    (folder / "in.csv").write_text("\n".join(lines) + "\n")
    _, seconds = timed([*command, "in.csv", "-o", "out.csv"], folder)
    with open(folder / "out.csv", encoding="utf-8") as results:
        rows = list(csv.DictReader(results))
    unsolved = sum(not row["i2_0"] for row in rows)
    print(f"{len(rows)} points by {drive}: {unsolved} with no solution, {seconds:.1f} s")
    if unsolved:
        sys.exit("Harmonic balance did not converge everywhere.")
    return rows, seconds


def transient(folder, row, periods, steps):
    """The error in dB against harmonic balance, and the time."""
    (folder / "deck.cir").write_text(DECK.format(
        gate=GATE_V + 50 * float(row["i1_0"]), drain=DRAIN_V + 50 * float(row["i2_0"]), hertz=HERTZ,
        amplitude=math.sqrt(0.4 * 10 ** (float(row["pavs_dbm"]) / 10)), tau=periods / HERTZ,
        steps=steps, step=1 / HERTZ / steps, end=6 * periods / HERTZ, last=(6 * periods - 1) / HERTZ))
    output, seconds = timed(["ngspice", "-b", "deck.cir"], folder)
    return abs(10 * math.log10(float(re.search(r"watts = (\S+)", output)[1])) + 30 - float(row["pout_dbm"])), seconds


def cheapest_transient(folder, rows):
    for periods, steps in TRIES:
        runs = list(itertools.takewhile(lambda run: run[0] <= TOLERANCE_DB,
                                        (transient(folder, row, periods, steps) for row in rows)))
        if len(runs) == len(rows):
            print(f"ngspice: {6 * periods} periods of {steps} steps, within {max(run[0] for run in runs):.3f} dB")
            # The machine's speed drifts, so ngspice is timed over about as long as the sweep.
            runs += [transient(folder, row, periods, steps) for row in rows * REPEATS]
            return sum(run[1] for run in runs) / len(runs)
    sys.exit("No transient agrees with harmonic balance.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--pinchoff", default=shlex.quote(str(Path(__file__).resolve().parents[2] / "pinchoff")))
    options = parser.parse_args()
    pinchoff, model = shlex.split(options.pinchoff), str(options.model.resolve())
    # A sunflower's seeds cover the disc evenly, and the first is 50 ohms.
    loads = [WIDEST_LOAD * math.sqrt(k / (LOADS - 1)) * complex(math.cos(2.39996 * k), math.sin(2.39996 * k))
             for k in range(LOADS)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        timed([*pinchoff, "export", model, "-o", "hemt.cir"], folder)
        command = [*pinchoff, "simulate", model]
        tops, _ = simulate(command, folder, "compression_db", [(load, 5) for load in loads])
        sweep = [(load, float(top["pavs_dbm"]) - k) for load, top in zip(loads, tops) for k in range(DRIVES)]
        rows, seconds = simulate(command, folder, "pavs_dbm", sweep)
        balance = seconds / len(rows)
        spice = cheapest_transient(folder, rows[:DRIVES:4])
    print(f"Per point: harmonic balance {1e3 * balance:.2f} ms, ngspice {1e3 * spice:.0f} ms: {spice / balance:.0f} times as fast")
    if spice < TARGET * balance:
        sys.exit(f"Harmonic balance is not {TARGET} times as fast.")


if __name__ == "__main__":
    main()
