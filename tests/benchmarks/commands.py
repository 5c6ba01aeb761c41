#!/usr/bin/python3
"""Times everyday commands as whole processes, and builds a wafer map of load-pulls with three weak dies.

    tests/benchmarks/commands.py [--dies 200] [--pinchoff COMMAND]

It fails if `info` takes a second or more, or if the summary names any dies but the weak ones.
"""
import argparse
import csv
import json
import random
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WAFER = ROOT / "examples/gan-wafer"
DEVICE = """<?xml version="1.0" encoding="UTF-8"?>
<documents:Device xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:documents="urn:pinchoff:documents" formatVersion="1" name="HEMT">
  <measurements name="load-pull" path="waves.csv"/>
  <recipes xsi:type="documents:FitRecipe" name="hemt" generator="cardiff" data="//@measurements[name='load-pull']"/>
</documents:Device>
"""


def timed(command, runs=1):
    """The median seconds, and the last output."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
        seconds.append(time.perf_counter() - start)
        if done.returncode:
            sys.exit(done.stderr)
    return statistics.median(seconds), done.stdout


def write_wafer(folder, waves, dies, weak):
    """Each die is the example with its drain currents scaled: by 1 % of scatter, or down by a fifth."""
    rows = list(csv.DictReader(waves.open()))
    scatter = random.Random(1)
    side = round(dies ** 0.5)
    with (folder / "map.csv").open("w") as table:
        table.write("folder,x,y\n")
        for die in range(dies):
            factor = 0.8 if die in weak else scatter.gauss(1, 0.01)
            (folder / f"d{die}").mkdir()
            with (folder / f"d{die}/waves.csv").open("w") as out:
                writer = csv.DictWriter(out, rows[0].keys())
                writer.writeheader()
                writer.writerows({name: factor * float(cell) if name.startswith("i2_") else cell
                                  for name, cell in row.items()} for row in rows)
            table.write(f"d{die},{die % side},{die // side}\n")
    (folder / "d0/hemt.device").write_text(DEVICE)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--dies", type=int, default=200)
    parser.add_argument("--keep", type=Path, help="a new folder to work in, which is kept")
    parser.add_argument("--pinchoff", default=shlex.quote(str(ROOT / "pinchoff")))
    args = parser.parse_args()
    pinchoff = shlex.split(args.pinchoff)
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        timed(pinchoff + ["convert", WAFER / "loadpull/2x80.mdf", folder / "waves.csv"])
        info = timed(pinchoff + ["info", WAFER / "hot/2x80.s2p"], 5)[0]
        print(f"info on a small file: {info:.2f} s (target under 1)")
        fit = ["fit", "cardiff", WAFER / "loadpull/2x80.mdf", "--shell", WAFER / "shell.csv", "--size", "2x80"]
        print(f"fit cardiff: {timed(pinchoff + fit + ['-o', folder / 'a.rfmodel'], 3)[0]:.1f} s")
        build = pinchoff + ["build", WAFER / "wafer.device", "-o", folder / "out"]
        print(f"The example's build: {timed(build)[0]:.1f} s, and {timed(build)[0]:.1f} s when up to date")

        weak = {args.dies // 5, args.dies // 2, args.dies - 2}
        write_wafer(folder, folder / "waves.csv", args.dies, weak)
        build = pinchoff + ["build", folder / "d0/hemt.device", "--map", folder / "map.csv", "--json"]
        seconds, summary = timed(build)
        named = {outlier["device"] for outlier in json.loads(summary)["outliers"]}
        print(f"A map of {args.dies} dies: {seconds:.0f} s, and {timed(build)[0]:.1f} s when up to date. Outliers: {sorted(named)}")
    sys.exit(0 if info < 1 and named == {f"d{die}" for die in weak} else 1)


if __name__ == "__main__":
    main()
