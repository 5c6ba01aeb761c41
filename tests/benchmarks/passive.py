#!/usr/bin/python3
"""Judges the models of a waveguide filter over its geometry, in a medium and a wide range.

    tests/benchmarks/passive.py [forms] [fresh] [mask] [export] [speed] [--ranges medium wide] [--forms auto decomposed]

forms   each form's range error of S11 on the check geometries, and the time of its fit
fresh   the default fit on new samples from waveguide.py, and on the check file judged by the planned one
mask    masks that a check geometry meets, optimised from the centre; waveguide.py judges the result too
export  subcircuits at check geometries, in ngspice
speed   one response of 201 points

With no word it runs all five. It fails if a target is missed.
"""
import argparse
import json
import re
import resource
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import waveguide  # First, since it limits NumPy to one thread.
import numpy

ROOT = Path(__file__).resolve().parents[2]
FORMS = ["auto", "direct", "corrected", "decomposed", "hybrid", "rational", "pole-residue", "plain"]
TARGETS_PCT = {"auto": dict(medium=0.1, wide=0.6), "decomposed": dict(medium=0.5, wide=0.96)}
INPUTS = waveguide.NAMES + ["freq_hz"]
# A minute on two cores, even if the work used only one and a half of them.
MOST_PROCESSOR_S = 90


class Run:
    """One range, with a folder for its files."""

    def __init__(self, arguments, name, folder):
        self.arguments, self.name, self.folder = arguments, name, folder
        self.planned, self.check = (arguments.data / "filter" / f"{name}{end}.mdf" for end in ("", "_check"))
        self.missed = []

    def call(self, *words, may_fail=False):
        done = subprocess.run(shlex.split(self.arguments.pinchoff) + [str(word) for word in words],
                              capture_output=True, text=True)
        if done.returncode and not (may_fail and done.stdout):
            sys.exit(done.stderr)
        return done

    def say(self, title, text, passed=True):
        print(f"{self.name:7}{title:24}{text}{'' if passed else '   MISSED'}", flush=True)
        if not passed:
            self.missed.append(f"{self.name} {title}")

    def table(self, file):
        csv = self.folder / f"{file.stem}.csv"
        if not csv.exists():
            self.call("convert", file, csv)
        return csv

    def rows(self, file):
        return numpy.genfromtxt(self.table(file), delimiter=",", names=True)

    def sweeps(self, count):
        """So many check geometries, each with its rows."""
        rows = self.rows(self.check).reshape(-1, len(waveguide.RANGES[self.name]["ghz"]))
        return [([sweep[name][0] for name in waveguide.NAMES], sweep) for sweep in rows[:count]]

    def fit(self, form, data, model):
        """The processor and wall time, and what the fit chose."""
        if form == "plain":
            words = ["curve", self.table(data), "--learner", "ann", "--inputs", ",".join(INPUTS), "--outputs", "s11_re,s11_im"]
        else:
            words = ["neuro-tf", data] + ([] if form == "auto" else ["--form", form]) + shlex.split(self.arguments.settings)
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime, time.monotonic()
        chosen = re.findall(r"(?m)^The .* has the (.*)\.$", self.call("fit", *words, "-o", model).stdout)
        return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before, time.monotonic() - start, "; ".join(chosen)

    def model(self):
        model = self.folder / "auto.rfmodel"
        if not model.exists():
            self.fit("auto", self.planned, model)
        return model

    def range_error_pct(self, model, check):
        """Worked out here from `simulate`, which is given the geometries and frequencies alone."""
        data, conditions, out = self.rows(check), self.folder / "conditions.csv", self.folder / "simulated.csv"
        numpy.savetxt(conditions, data[INPUTS], "%.12g", ",", header=",".join(INPUTS), comments="")
        self.call("simulate", model, conditions, "-o", out)
        found = numpy.genfromtxt(out, delimiter=",", names=True, usecols=("s11_re", "s11_im"))
        return numpy.mean([100 * numpy.mean(abs(found[part] - data[part])) / numpy.ptp(data[part]) for part in found.dtype.names])

    def judge(self, title, form, data, check):
        model = self.folder / f"{title.replace(' ', '-')}.rfmodel"
        processor, wall, chosen = self.fit(form, data, model)
        error = self.range_error_pct(model, check)
        passed = error <= TARGETS_PCT.get(form, {}).get(self.name, numpy.inf) and (form != "auto" or processor <= MOST_PROCESSOR_S)
        self.say(title, f"{error:8.4f} %  {processor:4.0f} s of processor, {wall:4.0f} s of wall time   {chosen}", passed)

    def forms(self):
        for form in self.arguments.forms:
            self.judge(form, form, self.planned, self.check)

    def fresh(self):
        span = waveguide.RANGES[self.name]
        for seed in self.arguments.seeds:
            for plan in ("array", "random"):
                data, check = self.folder / f"{plan}{seed}.mdf", self.folder / f"{plan}{seed}_check.mdf"
                waveguide.write(data, waveguide.sample(span, plan, seed), span["ghz"])
                waveguide.write(check, waveguide.sample(span, "random", 1000 + seed), span["ghz"])
                self.judge(f"{plan} {seed}", "auto", data, check)
        self.judge("swapped", "auto", self.check, self.planned)

    def mask(self):
        """A mask lies 0.5 dB off a check geometry's response, in its passband and at both ends of the band."""
        margins, true_margins = [], []
        for geometry, sweep in self.sweeps(self.arguments.count):
            hertz = sweep["freq_hz"]
            levels = {name: 20 * numpy.log10(numpy.hypot(sweep[name + "_re"], sweep[name + "_im"])) for name in ("s11", "s21")}
            passing = numpy.flatnonzero(levels["s21"] > levels["s21"].max() - 1)
            bands = [("s11", passing[0], passing[-1]), ("s21", 0, len(hertz) // 10), ("s21", -1 - len(hertz) // 10, -1)]
            limits = [(name, hertz[a], hertz[b], levels[name][(hertz >= hertz[a]) & (hertz <= hertz[b])].max() + 0.5)
                      for name, a, b in bands]
            file = self.folder / "mask.csv"
            file.write_text("parameter,from_hz,to_hz,max_db\n" + "".join(",".join(map(str, limit)) + "\n" for limit in limits))
            found = json.loads(self.call("optimise", self.model(), file, "--json", may_fail=True).stdout)
            margins.append(found["margin_db"])
            design = [found["geometry"][name] for name in waveguide.NAMES]
            true_margins.append(min(
                level - 20 * numpy.log10(abs(waveguide.response(design, numpy.linspace(a, b, 101) / 1e9)[name == "s21"]).max())
                for name, a, b, level in limits))
        self.say("mask", f"{sum(margin >= 0 for margin in margins)} of {len(margins)} met, least margin {min(margins):.2f} dB;"
                 f" by mode matching {sum(margin >= 0 for margin in true_margins)}, {min(true_margins):.2f} dB", min(margins) >= 0)

    def export(self):
        differences, passes = [], []
        for geometry, _ in self.sweeps(self.arguments.count):
            named = ",".join(f"{name}={value}" for name, value in zip(waveguide.NAMES, geometry))
            self.call("export", self.model(), "--geometry", named, "-o", self.folder / "part.cir")
            differences.append(float(re.search(r"from simulate: (\S+)\.\n", (self.folder / "part.cir").read_text())[1]))
            log = subprocess.run(["ngspice", "-b", "part.cir.bench.cir"], cwd=self.folder, capture_output=True, text=True).stdout
            passes.append("PASS" in log and "FAIL" not in log)
        self.say("export", f"{sum(passes)} of {len(passes)} equal their function to 1e-6; up to {max(differences):.2g} from simulate",
                 all(passes) and (self.name != "medium" or max(differences) <= 0.01))

    def speed(self):
        model = self.model()
        path = self.arguments.class_path or f"{max(ROOT.glob('.products/[0-9]*'), key=lambda each: each.stat().st_mtime)}/plugins/*"
        micros = float(subprocess.run(["java", "-cp", path, Path(__file__).with_name("PartSpeed.java"), model],
                                      check=True, stdout=subprocess.PIPE, text=True).stdout.split()[0])
        self.say("speed", f"{micros:.0f} µs for 201 points at a new geometry", micros < 1000)


def main():
    parts = ["forms", "fresh", "mask", "export", "speed"]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", nargs="*", help=", ".join(parts))
    parser.add_argument("--ranges", nargs="+", choices=list(waveguide.RANGES), default=list(waveguide.RANGES))
    parser.add_argument("--forms", nargs="+", choices=FORMS, default=FORMS)
    parser.add_argument("--seeds", nargs="+", type=int, default=[11], help="of the fresh samples")
    parser.add_argument("--count", type=int, default=8, help="how many check geometries get a mask and an export")
    parser.add_argument("--settings", default="", help="more options for the fits, such as '--modes common'")
    parser.add_argument("--keep", type=Path, help="a folder for the models, which a later run uses again")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    parser.add_argument("--pinchoff", default=shlex.quote(str(ROOT / "pinchoff")))
    parser.add_argument("--class-path", help="of Pinchoff's bundles, for speed; default: the latest build's")
    arguments = parser.parse_args()
    if not set(arguments.what) <= set(parts):
        parser.error("choose from " + ", ".join(parts))
    missed = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.ranges:
            run = Run(arguments, name, (arguments.keep or Path(scratch)).resolve() / name)
            run.folder.mkdir(parents=True, exist_ok=True)
            for what in arguments.what or parts:
                getattr(run, what)()
            missed += run.missed
    print("Missed: " + ", ".join(missed) if missed else "Every target is met.")
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
