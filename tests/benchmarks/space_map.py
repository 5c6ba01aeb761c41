#!/usr/bin/python3
"""Fits `space-map` with its defaults to two simulated processes, and judges it on data that the fit never saw.

    tests/benchmarks/space_map.py [--process wafer-a|other] [--cases full,sparse,published,curtice,static] [--pinchoff COMMAND]

Each fit lacks one quiescent point, the one in class AB, and a fifth of the S-parameter biases. `sparse` keeps 192 random
rows of the other quiescent points, `published` and `curtice` start from those coarse models, and `static` is the baseline.
It fails if any but the baseline misses a target.
"""
import argparse
import csv
import json
import random
import resource
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import other_process

ROOT = Path(__file__).resolve().parents[2]
FILES = ("temperature", "quiescent", "sparams", "dc", "waveforms_check", "shell")
TARGETS = dict(id_range_error_pct=0.5, s_range_error_pct=1.5, pout_mae_db=0.3, de_mae_points=3)
CASES = {
    "full": ((), TARGETS),
    "sparse": ((), dict(id_range_error_pct=1)),
    "published": (("--coarse", "published"), TARGETS),
    "curtice": (("--coarse", "curtice"), TARGETS),
    "static": (("--mapping", "static"), {}),
}


def read(file):
    with open(file) as text:
        return list(csv.DictReader(text))


def write(file, rows):
    with open(file, "w") as text:
        writer = csv.DictWriter(text, rows[0].keys())
        writer.writeheader()
        writer.writerows(rows)


def split(folder, files, spared):
    """Writes the parts of the quiescent file and of the S-parameters that are fitted, and those that judge."""
    chance = random.Random(1)
    pulses, sweeps = read(files["quiescent"]), read(files["sparams"])
    biases = sorted({(row["vgs"], row["vds"]) for row in sweeps})
    held = set(chance.sample(biases, len(biases) // 5))
    for name, rows, is_held in (
        ("pulses", pulses, lambda row: (float(row["vgq"]), float(row["vdq"])) == spared),
        ("sweeps", sweeps, lambda row: (row["vgs"], row["vds"]) in held),
    ):
        write(folder / f"{name}.csv", [row for row in rows if not is_held(row)])
        write(folder / f"{name}_held.csv", [row for row in rows if is_held(row)])
    write(folder / "few.csv", chance.sample(read(folder / "pulses.csv"), 192))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--process", choices=("wafer-a", "other"), default="wafer-a")
    parser.add_argument("--cases", default="full,sparse,static")
    parser.add_argument("--wafer", type=Path, default=ROOT.parent / "shared/data/wafer-a")
    parser.add_argument("--pinchoff", default=str(ROOT / "pinchoff"))
    options = parser.parse_args()

    def pinchoff(*words):
        command = shlex.split(options.pinchoff) + [str(word) for word in words]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    missed = False
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = {each: folder / f"{each}.csv" for each in FILES}
        if options.process == "other":
            other_process.write(folder)
            size, spared = other_process.SIZE, (-1.7, 20)
        else:
            pinchoff("convert", options.wafer / "pulsed/2x200_sparams.mdf", files["sparams"])
            files.update(
                temperature=options.wafer / "pulsed/2x200_temperature.csv",
                quiescent=options.wafer / "pulsed/2x200_quiescent.csv",
                dc=options.wafer / "dc/2x200.csv",
                waveforms_check=options.wafer / "waveforms/2x200_check.mdf",
                shell=options.wafer / "shell.csv",
            )
            size, spared = "2x200", (-2.85, 28)
        split(folder, files, spared)
        model = folder / "hemt.rfmodel"
        for case in options.cases.split(","):
            data = files["temperature"], folder / ("few.csv" if case == "sparse" else "pulses.csv"), folder / "sweeps.csv", files["dc"]
            settings, targets = CASES[case]
            started, used = time.time(), resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
            print(pinchoff("fit", "space-map", *data, "--shell", files["shell"], "--size", size, *settings, "-o", model))
            used = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - used
            print(f"{case}: fitted in {time.time() - started:.0f} s, and {used:.0f} s of processor time")
            figures = {}
            for check in (folder / "pulses_held.csv", folder / "sweeps_held.csv", files["waveforms_check"]):
                found = json.loads(pinchoff("compare", model, check, "--json"))
                missed |= found["rows_unsolved"] > 0
                figures.update(found)
            for figure in TARGETS:
                target = targets.get(figure)
                missed |= target is not None and not figures[figure] <= target
                print(f"{case}: {figure} = {figures[figure]:.3g}" + (f", at most {target}" if target else ""), flush=True)
    sys.exit(missed)


if __name__ == "__main__":
    main()
