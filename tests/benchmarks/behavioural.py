#!/usr/bin/python3
"""The load-pull models of docs/accuracy.md: each family, with default settings, on rows that its fit never saw.

    tests/benchmarks/behavioural.py [CASE...] [--wafer a|b] [--exports] [--all] [--keep FOLDER] [--pinchoff COMMAND]

Wafer a is wafer-a in the data folder. Wafer b is another process, which second_wafer.py simulates here. It fails if a
figure is above its target. With --exports, each model also goes through an .xnp file at two sizes, which must give its
output power back. --all adds those, the speed of a scaled model, and the TCAD campaigns of cider.py.
"""
import argparse
import cmath
import csv
import json
import random
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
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
TUNED = {"harmonic": [2], "xparam": [2, 3]}


def pinchoff(*words):
    done = subprocess.run([*shlex.split(ARGUMENTS.pinchoff), *map(str, words)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    if words[0] != "simulate":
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
    if ARGUMENTS.exports or ARGUMENTS.all:
        for exported in size, "8x200":
            yield read_back(model, exported, ["--freq", "6GHz"] if name == "admittance" else [], TUNED.get(name, []))


def settings_around(bench, tuned):
    """Random drives and loads, half as far out again as those of an export's test bench, with harmonic loads up to |Γ| = 0.8."""
    rng = random.Random(1)
    drives = [float(row["pavs_dbm"]) for row in bench]
    loads = [complex(float(row["gamma2_1_re"]), float(row["gamma2_1_im"])) for row in bench]
    centre = sum(loads) / len(loads)

    def in_disc(radius):
        return cmath.rect(radius * rng.random() ** 0.5, 7 * rng.random())

    for _ in range(500):
        gammas = {1: centre + in_disc(1.5 * max(abs(load - centre) for load in loads)), **{h: in_disc(0.8) for h in tuned}}
        if abs(gammas[1]) < 0.98:
            yield {**{name: bench[0][name] for name in ("freq_hz", "temp_c", "v1_0", "v2_0")},
                   "pavs_dbm": rng.uniform(min(drives) - 2, max(drives) + 2),
                   **{f"gamma2_{h}_re": gamma.real for h, gamma in gammas.items()},
                   **{f"gamma2_{h}_im": gamma.imag for h, gamma in gammas.items()}}


def read_back(model, size, conditions, tuned):
    """Runs the model and its .xnp file at random settings, and compares the rows that the model holds for."""
    table, start = model.with_name(f"{model.stem}_{size}.xnp"), processor_seconds()
    pinchoff("export", model, "--size", size, *conditions, "-o", table)
    seconds = processor_seconds() - start
    settings = list(settings_around(rows(table.with_suffix(".xnp.bench.csv")), tuned))
    sweep, *results = (table.with_suffix(f".{name}.csv") for name in ("sweep", "own", "back"))
    sweep.write_text("".join(",".join(map(str, line)) + "\n" for line in (settings[0], *map(dict.values, settings))))
    for source, result in zip((model, table), results):
        pinchoff("simulate", source, sweep, "--size", size, "-o", result)
    errors = [abs(float(own["pout_dbm"]) - float(back["pout_dbm"] or "inf"))
              for own, back in zip(*map(rows, results)) if not own["flags"]]
    return report(f"{'':10} {table.name:24} {sum(errors) / len(errors):.3f} dB, and {max(errors):.3f} at worst, in {len(errors)} "
                  f"rows; {table.stat().st_size / 1e6:.1f} MB in {seconds:.0f} s of processor time", max(errors) <= READ_BACK_DB)


def speed(model):
    path = ARGUMENTS.class_path or max(ROOT.glob(".products/[0-9]*"), key=lambda each: each.stat().st_mtime) / "plugins/*"
    print(f"100,000 points of {model.name} at 4x200:", flush=True)
    return not subprocess.run(["java", "-cp", path, HERE / "LoadPullSpeed.java", model, "4x200"]).returncode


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
        if not (wafer / "shell.csv").exists():
            second_wafer.write(wafer)
    for name in ARGUMENTS.cases or [*CASES, *["waves"] * (ARGUMENTS.wafer == "a")]:
        yield from [waves(wafer, folder)] if name == "waves" else family(name, wafer, ending, folder)
        if ARGUMENTS.all and name == "heating":
            yield speed(folder / "heating.rfmodel")
    if ARGUMENTS.all:
        yield not subprocess.run([HERE / "cider.py", folder / "cider", *shlex.split(ARGUMENTS.pinchoff)]).returncode


parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join([*CASES, "waves"]))
parser.add_argument("--wafer", choices="ab", default="a")
parser.add_argument("--exports", action="store_true")
parser.add_argument("--all", action="store_true")
parser.add_argument("--class-path", help="for the speed; default: the newest build's")
parser.add_argument("--keep", type=Path, help="where the models stay")
parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
parser.add_argument("--pinchoff", default=str(ROOT / "pinchoff"))
ARGUMENTS = parser.parse_args()
if set(ARGUMENTS.cases) - {*CASES, "waves"}:
    parser.error("the cases are " + ", ".join([*CASES, "waves"]))
with tempfile.TemporaryDirectory() as scratch:
    sys.exit(0 if all(list(measure(ARGUMENTS.keep or Path(scratch)))) else 1)
