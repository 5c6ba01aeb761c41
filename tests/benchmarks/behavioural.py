#!/usr/bin/python3
"""The accuracy table of docs/load-pull-models.md: each family, with default settings, on rows that its fit never saw.

    tests/benchmarks/behavioural.py [CASE...] [--wafer a|b] [--exports] [--keep FOLDER] [--pinchoff COMMAND]

Wafer a is wafer-a in the data folder. Wafer b is another process, which second_wafer.py simulates here. It fails if a
figure is above its target. With --exports, each model also goes through an .xnp file, which must give its output power
back. Neural X-parameters and the TCAD campaign are in cider.py.
"""
import argparse
import csv
import json
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Each case: the generator, the size, the files to fit, the checks, and the targets in dB and points.
CASES = {
    "heating": ("cardiff", "2x80", ["loadpull/2x80", "loadpull/2x80_70C"],
                ["loadpull/4x100", "loadpull/4x200", "loadpull/8x200"], 0.1, 0.5),
    "admittance": ("admittance", "2x200", [f"broadband/2x200_{f}GHz" for f in (2, 4, 8)],
                   [f"broadband/2x200_{f}GHz" for f in (5, 6, 10)], 0.04, 0.3),
    "harmonic": ("cardiff", "4x200", ["harmonic/4x200_second"], ["harmonic/4x200_second"], 0.06, 0.3),
    "xparam": ("xparam", "4x200", ["harmonic/4x200_tickle"], ["harmonic/4x200_tuned"], 0.2, 1),
    "lookup": ("lookup", "2x80", ["loadpull/2x80"], ["loadpull/2x80"], 0.04, 0.25),
}
WAVES_PCT, READ_BACK_DB = 0.2, 0.05


def pinchoff(*words):
    done = subprocess.run([*shlex.split(ARGUMENTS.pinchoff), *map(str, words)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    sys.stderr.writelines(line for line in done.stderr.splitlines(True) if "warning" in line.lower())
    return done.stdout


def processor_seconds():
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime


def rows(path):
    return list(csv.DictReader(line for line in path.open() if line[0] not in "!#"))


def report(text, met):
    print(text + ("" if met else "  MISSED"), flush=True)
    return met


def family(name, wafer, ending, folder):
    generator, size, files, checks, decibels, points = CASES[name]
    model = folder / f"{name}.rfmodel"
    heating = ["--dc", wafer / "dc/index.csv"] if name == "heating" else []
    pinchoff("fit", generator, *(wafer / (file + ending) for file in files), "--shell", wafer / "shell.csv",
             "--size", size, *heating, "-o", model)
    for check in checks:
        data, at = wafer / f"{check}_check{ending}", ("--size", Path(check).name.split("_")[0])
        found = json.loads(pinchoff("compare", model, data, *at, "--json"))
        found = found.get("figures", found)
        yield report(f"{name:10} {data.name:24} {found['pout_mae_db']:.3f} dB {found['de_mae_points']:.2f} points",
                     found["pout_mae_db"] <= decibels and found["de_mae_points"] <= points and not found["rows_unsolved"])
    if ARGUMENTS.exports:
        yield read_back(model, data if name != "admittance" else wafer / f"{checks[1]}_check{ending}", at,
                        ["--freq", "6GHz"] if name == "admittance" else [])


def read_back(model, data, size, conditions):
    """Runs the model and its .xnp file at the settings of a check file, and compares the rows that the model holds for."""
    table, start = model.with_suffix(".xnp"), processor_seconds()
    pinchoff("export", model, *size, *conditions, "-o", table)
    seconds = processor_seconds() - start
    results = [model.with_suffix(".csv"), model.with_suffix(".back.csv")]
    for source, result in zip((model, table), results):
        pinchoff("simulate", source, data, *size, "-o", result)
    worst = max(abs(float(own["pout_dbm"]) - float(back["pout_dbm"] or "inf"))
                for own, back in zip(*map(rows, results)) if not own["flags"])
    return report(f"{'':10} {table.name:24} {worst:.3f} dB at worst; {table.stat().st_size / 1e6:.1f} MB "
                  f"in {seconds:.0f} s of processor time", worst <= READ_BACK_DB)


def waves(wafer, folder):
    traces = [wafer / f"transient/{name}.csv" for name in ("drive", "tone_0", "tone_90")]
    pinchoff("extract", "waves", *traces, "--freq", "2GHz", "-o", folder / "waves.csv")

    def phasor(row, name, h):
        return complex(float(row[f"{name}_{h}_re"]), float(row[f"{name}_{h}_im"])) if h else float(row[f"{name}_0"])

    worst = max(100 * abs(phasor(found, name, h) - phasor(expected, name, h)) / abs(phasor(expected, name, 1))
                for found, expected in zip(rows(folder / "waves.csv"), rows(wafer / "transient/expected.csv"), strict=True)
                for name in ("v1", "i1", "v2", "i2") for h in range(4))
    return report(f"{'waves':10} {'expected.csv':24} {worst:.3f} % of the fundamental at worst", worst <= WAVES_PCT)


def measure(folder):
    folder.mkdir(parents=True, exist_ok=True)
    wafer, ending = ARGUMENTS.data / "wafer-a", ".mdf"
    if ARGUMENTS.wafer == "b":
        import second_wafer
        wafer, ending = folder / "wafer-b", ".csv"
        second_wafer.write(wafer)
    for name in ARGUMENTS.cases or [*CASES, *["waves"] * (ARGUMENTS.wafer == "a")]:
        yield from [waves(wafer, folder)] if name == "waves" else family(name, wafer, ending, folder)


parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join([*CASES, "waves"]))
parser.add_argument("--wafer", choices="ab", default="a")
parser.add_argument("--exports", action="store_true")
parser.add_argument("--keep", type=Path, help="where the models stay")
parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
parser.add_argument("--pinchoff", default=str(ROOT / "pinchoff"))
ARGUMENTS = parser.parse_args()
if set(ARGUMENTS.cases) - {*CASES, "waves"}:
    parser.error("the cases are " + ", ".join([*CASES, "waves"]))
with tempfile.TemporaryDirectory() as scratch:
    sys.exit(0 if all(list(measure(ARGUMENTS.keep or Path(scratch)))) else 1)
