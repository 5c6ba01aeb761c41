#!/usr/bin/python3
"""Times open-short de-embedding of three large Touchstone files, as whole processes, beside scikit-rf.

    tests/benchmarks/open_short.py [--points 200000] [--runs 3] [--pinchoff COMMAND]

It fails if the two results differ, or if Pinchoff is not at least five times as fast.
"""
import argparse
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy

TARGET = 5

# Debian's scikit-rf has no de-embedding classes, so these are the steps that its later OpenShort takes.
PEER = """
import sys, numpy
numpy.complex = complex
import skrf
measured, open_, short = (skrf.Network(name) for name in sys.argv[1:4])
leads = short.copy()
leads.y = short.y - open_.y
device = measured.copy()
device.y = measured.y - open_.y
device.z = device.z - leads.z
device.write_touchstone(sys.argv[4])
"""


def matrices(a, b, c, d):
    return numpy.stack(numpy.broadcast_arrays(a, b, c, d), axis=-1).reshape(-1, 2, 2)


def write_inputs(folder, points):
    """A transistor in pads and leads, and the two dummies, with the ten digits that an analyser writes."""
    frequency = numpy.linspace(1e8, 4e10, points)
    jw = 2j * numpy.pi * frequency
    pads = matrices(jw * 39e-15, -jw * 6e-15, -jw * 6e-15, jw * 27e-15)
    common = 0.4 + jw * 6e-12
    leads = matrices(1.5 + jw * 60e-12 + common, common, common, 2 + jw * 50e-12 + common)
    device = matrices(jw * 230e-15, -jw * 20e-15, 0.05 - jw * 20e-15, 0.002 + jw * 70e-15)
    inv, unit = numpy.linalg.inv, numpy.eye(2)
    for name, y in ("dut", pads + inv(leads + inv(device))), ("open", pads), ("short", pads + inv(leads)):
        s = ((unit - 50 * y) @ inv(unit + 50 * y)).transpose(0, 2, 1).reshape(-1, 4)
        rows = numpy.column_stack([frequency, numpy.ascontiguousarray(s).view(float)])
        numpy.savetxt(folder / f"{name}.s2p", rows, fmt="%.9e", header="Hz S RI R 50")


def timed(command):
    """The seconds on the clock and on the processors."""
    def processor():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before, start = processor(), time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return time.perf_counter() - start, processor() - before


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--points", type=int, default=200_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--pinchoff", default=shlex.quote(str(Path(__file__).resolve().parents[2] / "pinchoff")))
    arguments = parser.parse_args()
    pinchoff = shlex.split(arguments.pinchoff)
    timed(pinchoff + ["--version"])  # Any build happens here, off the clock.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_inputs(folder, arguments.points)
        dut, open_, short, ours, theirs = (str(folder / f"{n}.s2p") for n in ("dut", "open", "short", "ours", "theirs"))
        commands = {
            "Pinchoff": pinchoff + ["deembed", dut, "--open", open_, "--short", short, "-o", ours],
            "scikit-rf": [sys.executable, "-c", PEER, dut, open_, short, theirs],
        }
        runs = [{who: timed(command) for who, command in commands.items()} for _ in range(arguments.runs)]
        results = [numpy.loadtxt(file, comments=("!", "#"))[:, 1:] for file in (ours, theirs)]
    clock = {who: statistics.median(run[who][0] for run in runs) for who in commands}
    for who in commands:
        print(f"{who:10} {clock[who]:6.2f} s, {statistics.median(run[who][1] for run in runs):6.2f} s of processor time")
    difference = numpy.abs(results[0] - results[1]).max()
    ratio = clock["scikit-rf"] / clock["Pinchoff"]
    print(f"Pinchoff is {ratio:.1f} times as fast (target {TARGET}). The results differ by at most {difference:.1e}.")
    sys.exit(0 if ratio >= TARGET and difference < 1e-6 else 1)


if __name__ == "__main__":
    main()
