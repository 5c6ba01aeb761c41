#!/usr/bin/env python3
"""The figures for transients in docs/accuracy.md, from transient runs of the numerical transistor in examples/cider.

    tests/benchmarks/cider.py FOLDER [COMMAND...]

It starts ngspice about 600 times. The runs stay in FOLDER, so a second call only fits. COMMAND is ./pinchoff unless given.
It fails if a figure misses its target.
"""
import json
import pathlib
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parents[2]
FOLDER = pathlib.Path(sys.argv[1]).resolve()
COMMAND = sys.argv[2:] or [str(ROOT / "pinchoff")]
POWER_DB, NMSE_DB, KEPT_DB = 0.1, -35, 6
SWEEP = {"v1": "0.80, 0.82, 0.84", "v2": "3", "drive": "-14:4:-2", "steps": "64", "harmonics": "2"}
BETWEEN = {**SWEEP, "v1": "0.83", "drive": "-12:4:-4"}
PLANS = {
    "low": {**SWEEP, "freq": "1GHz, 1.4GHz"},
    "low_check": {**BETWEEN, "freq": "1.2GHz"},
    "high": {**SWEEP, "freq": "3GHz:0.5GHz:4GHz"},
    "high_check": {**BETWEEN, "freq": "3.25GHz"},
}


def pinchoff(*words):
    done = subprocess.run([*COMMAND, *map(str, words)], stdout=subprocess.PIPE, text=True, check=True)
    return done.stdout


def campaign(name):
    plan = "".join(f'<plan name="{key}" value="{value}"/>' for key, value in PLANS[name].items())
    device = FOLDER / f"{name}.device"
    device.write_text(
        '<documents:Device xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:documents="urn:pinchoff:documents"'
        f' formatVersion="1"><recipes xsi:type="documents:CampaignRecipe" name="{name}" netlist="npn.sub">{plan}</recipes>'
        "</documents:Device>\n"
    )
    pinchoff("build", device, "--run", "ngspice", "-o", FOLDER)
    return FOLDER / f"{name}-runs/waves.csv"


def neural(name, data, *options):
    model = FOLDER / f"{name}.rfmodel"
    pinchoff("fit", "neural-xparam", data, *options, "-o", model)
    return model


def nmse(model, data):
    text = pinchoff("compare", model, data, "--json")
    figures = json.loads(text)
    figures = figures.get("figures", figures)
    return {wave: round(figures[f"nmse_{wave}_db"], 1) for wave in ("b21", "b11", "b22", "i2_0")}


FOLDER.mkdir(parents=True, exist_ok=True)
(FOLDER / "npn.sub").write_text((ROOT / "examples/cider/npn.sub").read_text())
built = json.loads(pinchoff("build", ROOT / "examples/cider/npn.device", "--run", "ngspice", "-o", FOLDER, "--json"))
met = True
for recipe in built["recipes"]:
    met &= recipe["checks"]["check runs"]["pout_max_db"] <= POWER_DB
    errors = "mean {pout_mae_db:.3f}, worst {pout_max_db:.3f}".format(**recipe["checks"]["check runs"])
    print(f"{recipe['name']}, output power at the check runs, dB: {errors}")

waves = {name: campaign(name) for name in PLANS}
old = neural("neural_high", waves["high"])
models = {"Table of the high band": FOLDER / "high.rfmodel", "Networks of the high band": old}
for memory in "both", "consolidation", "none":
    models[f"Updated with the low band, --memory {memory}"] = neural(memory, waves["low"], "--update", old, "--memory", memory)
old_band = []
for title, model in models.items():
    for band in "low_check", "high_check":
        found = nmse(model, waves[band])
        print(f"{title}, NMSE on {band}, dB:", found, flush=True)
    old_band.append(found["b21"])
_, before, both, consolidated, forgetful = old_band
sys.exit(0 if met and before <= NMSE_DB and max(both, consolidated) <= forgetful - KEPT_DB else "MISSED")
