"""Load-pull and DC data of the transistor in other_process.py, at several sizes and under the file names of wafer-a.

It is solved here by harmonic balance, with no code of Pinchoff. Currents and charges are per millimetre of gate. A wider
device has more thermal resistance per millimetre, and every phasor carries noise.
"""
import itertools

import numpy as np

from other_process import CDS, DELAY, RDS, RGD, RGS, channel, diode, feedback_charge, shift, source_charge

SIZES = ["2x80", "2x200", "4x100", "4x200", "8x200"]
HARMONICS, KEPT, SAMPLES = 5, 3, 48
GATE_V, DRAIN_V = -1.7, 24
# The middle of the intrinsic loads in ohm·mm and F/mm, their reach about it, and the intrinsic gate's amplitudes.
LOAD_OHM, LOAD_FARAD, REACH = 60, 0.3e-12, 0.4
SWINGS = np.r_[0.1, 0.2, 0.35, np.linspace(0.5, 2.15, 12)]
CHECK_SWINGS = np.r_[0.28, 0.6, 0.9, 1.3, 1.6, 1.9]
NOISE, MOST_WATTS_PER_MM = 7e-4, 9
RANDOM = np.random.RandomState(2)
TURNS = np.exp(2j * np.pi * np.outer(np.arange(HARMONICS + 1), np.arange(SAMPLES)) / SAMPLES)
SYNTHESIS = np.stack([TURNS.real, -TURNS.imag], 1).reshape(-1, SAMPLES)
ANALYSIS = SYNTHESIS.T * np.r_[1, 1, np.full(2 * HARMONICS, 2)] / SAMPLES


def wave(phasors):
    return np.ascontiguousarray(phasors).view(float) @ SYNTHESIS


def lines(samples):
    return (samples @ ANALYSIS).view(complex)


def newton(miss, x):
    """Solves for all rows of x at once; each is voltages and a temperature. A Jacobian serves for as long as the steps shrink fast."""
    inverse, last = None, np.inf
    for _ in range(80):
        error = miss(x)
        size = np.abs(error).max()
        if size < 1e-6:
            return x
        if inverse is None or size > 0.5 * last:
            slopes = [(miss(x + 1e-6 * unit) - error) / 1e-6 for unit in np.eye(x.shape[1])]
            inverse = np.linalg.inv(np.stack(slopes, 2))
        step = np.einsum("nij,nj->ni", inverse, error)
        x, last = x - step / np.maximum(1, np.abs(step[:, :-1]).max(1, keepdims=True) / 3), size
    raise ArithmeticError("no steady state")


class Device:
    def __init__(self, size, hertz=0, celsius=25):
        fingers, width = map(int, size.split("x"))
        self.mm, self.hertz, self.celsius = fingers * width / 1000, hertz, celsius
        self.kelvin_mm_per_watt = 9 + 0.9 * fingers + width / 90
        self.elements = e = dict(
            Cgsp=(20 + 5 * fingers) * 1e-15, Cgdp=(3 + 1.5 * fingers) * 1e-15, Cdsp=(21 + 3 * fingers) * 1e-15,
            Lg=(78 - fingers) * 1e-12, Ld=(68 - fingers) * 1e-12, Ls=(8 + fingers / 2) * 1e-12,
            Rg=0.3 + 0.035 * width / fingers, Rd=0.8 / self.mm, Rs=0.45 / self.mm)
        self.s = 2j * np.pi * hertz * np.arange(HARMONICS + 1)
        self.pads = np.array([s * (np.diag([e["Cgsp"], e["Cdsp"]]) + e["Cgdp"] * np.array([[1, -1], [-1, 1]])) for s in self.s])
        self.leads = np.array([np.diag([e["Rg"] + s * e["Lg"], e["Rd"] + s * e["Ld"]]) + e["Rs"] + s * e["Ls"] for s in self.s])

    def curves(self):
        grid = itertools.product(np.arange(-3, 0.6, 0.25), np.r_[0:8, 8:29:2])
        bias = np.array([(vg, vd) for vg, vd in grid if vd * channel(vg, vd, 25, vg, vd) < MOST_WATTS_PER_MM])

        def currents(x):
            vg, vd, celsius = x.T
            return self.mm * np.c_[diode(vg) + diode(vg - vd), channel(vg, vd, celsius, vg, vd) - diode(vg - vd)]

        def miss(x):
            heat = self.kelvin_mm_per_watt * x[:, 1] * currents(x)[:, 1] / self.mm
            return np.c_[x[:, :2] + currents(x) @ self.leads[0].real - bias, x[:, 2] - (self.celsius + heat)]

        found = currents(newton(miss, np.c_[bias, np.full(len(bias), self.celsius)]))
        return np.c_[np.full(len(bias), self.celsius), bias, found * (1 + NOISE * RANDOM.randn(*found.shape))]

    def state(self, x):
        """The inner voltages, the outer voltages and currents as [row, harmonic, port], and the inner equations."""
        v = np.concatenate([x[:, :4, None], x[:, 4:-1].copy().view(complex).reshape(len(x), 4, -1)], 2)
        gate, drain, across_cgs, across_cgd = v.transpose(1, 0, 2)
        vg, vd, vc, vf, late = map(wave, (gate, drain, across_cgs, across_cgd, across_cgs * np.exp(-self.s * DELAY)))
        low, high = late.min(1, keepdims=True), vd.max(1, keepdims=True)
        current = channel(late, vd, x[:, -1:], low, high)
        source = self.s * lines(source_charge(vc, vd, shift(vc, vd, low, high)))
        feedback = self.s * lines(feedback_charge(vf))
        across = feedback + lines(diode(vg - vd))
        inner_i = self.mm * np.stack([source + lines(diode(vg)) + across,
                                      lines(current) + self.s * CDS / (1 + self.s * RDS * CDS) * drain - across], 2)
        inner_v = np.stack([gate, drain], 2)
        outer_v = inner_v + np.einsum("hpq,nhq->nhp", self.leads, inner_i)
        outer_i = inner_i + np.einsum("hpq,nhq->nhp", self.pads, outer_v)
        nodes = np.stack([across_cgs + RGS * source - gate, across_cgd + RGD * feedback - gate + drain], 2)
        return inner_v, outer_v, outer_i, nodes, x[:, -1] - self.celsius - self.kelvin_mm_per_watt * np.mean(vd * current, 1)

    def settle(self, x, gammas, sources, shorted, swing=None):
        """Each port has `a = gamma·b + source` in volts. Harmonics from `shorted` on see a short at the intrinsic plane."""
        def miss(at):
            inner_v, v, i, nodes, heat = self.state(at)
            ports = (v + 50 * i - gammas * (v - 50 * i)) / 2 - sources
            ports[:, 0], ports[:, shorted:] = v[:, 0] - (GATE_V, DRAIN_V), inner_v[:, shorted:]
            if swing:
                ports[:, 1, 0] = inner_v[:, 1, 0] - swing
            both = np.concatenate([ports, nodes], 2)
            return np.c_[both[:, 0].real, both[:, 1:].reshape(len(at), -1).view(float), heat / 10]

        rest = np.r_[GATE_V, DRAIN_V, GATE_V, GATE_V - DRAIN_V, np.zeros(8 * HARMONICS), self.celsius]
        return newton(miss, np.tile(rest, (len(gammas), 1)) if x is None else x)

    def terminations(self, places):
        """Those that put the intrinsic load near these places of the unit disc."""
        inner = self.mm * ((1 - REACH * places) / (1 + REACH * places) / LOAD_OHM - self.s[1] * LOAD_FARAD)
        outer = 1 / (1 / inner - self.leads[1, 1, 1]) - self.pads[1, 1, 1]
        gammas = np.zeros((len(places), HARMONICS + 1, 2), complex)
        gammas[:, 1, 1] = (1 - 50 * outer) / (1 + 50 * outer)
        return gammas

    def pull(self, gammas, swings, shorted, tones=0):
        """A row for each termination at each drive, which gives the middle load that swing. Tones go by the fundamental."""
        x = middle = None
        for swing in swings:
            middle = self.settle(middle, self.terminations(np.zeros(1)), 0, shorted, swing)
            _, v, i, *_ = self.state(middle)
            drive, output = abs(v[0, 1, 0] + 50 * i[0, 1, 0]) / 2, abs(v[0, 1, 1] - 50 * i[0, 1, 1]) / 2
            sources = np.zeros_like(gammas) + tones * np.array([drive, output])
            sources[:, 1, 0] = drive
            x = self.settle(x, gammas, sources, shorted)
            _, v, i, *_ = self.state(x)
            phasors = np.concatenate([v, i], 2)[:, 1 : KEPT + 1]
            phasors += NOISE * abs(phasors[:, :1]) * (RANDOM.randn(*phasors.shape, 2) @ [1, 1j]) / np.sqrt(2)
            phasors *= np.exp(7j * RANDOM.rand(len(x), 1, 1) * np.arange(1, KEPT + 1)[:, None])
            supply = i[:, 0].real * (1 + NOISE * RANDOM.randn(len(x), 2))
            yield from np.c_[np.tile((self.hertz, self.celsius, GATE_V, DRAIN_V), (len(x), 1)), supply,
                             phasors.reshape(len(x), -1).view(float)]


def sunflower(count):
    return np.sqrt((np.arange(count) + 0.5) / count) * np.exp(2.39996j * np.arange(count))


def scattered(count, reach):
    return reach * np.sqrt(RANDOM.rand(count)) * np.exp(2j * np.pi * RANDOM.rand(count))


def harmonic_pulls():
    device, swings, between = Device("4x200", 2e9), (0.7, 1.1, 1.45, 1.8, 2.1), (0.9, 1.3, 1.6, 1.95)
    seconds = np.r_[0, 0.45 * np.exp(2j * np.pi * np.arange(5) / 5), 0.9 * np.exp(2j * np.pi * np.arange(9) / 9)]
    gammas = device.terminations(np.repeat(sunflower(19), len(seconds)))
    gammas[:, 2, 1] = np.tile(seconds, 19)
    yield "second", device.pull(gammas, swings, KEPT + 1)
    tones = np.zeros((13, HARMONICS + 1, 2), complex)
    for k, (harmonic, port, phase) in enumerate(itertools.product((2, 3), (0, 1), range(3)), 1):
        tones[k, harmonic, port] = 0.05 * np.exp(2j * np.pi * phase / 3)
    yield "tickle", device.pull(device.terminations(np.repeat(sunflower(19), 13)), swings, KEPT + 1, np.tile(tones, (19, 1, 1)))
    for name, tuned in ("second_check", [2]), ("tuned_check", [2, 3]):
        gammas = device.terminations(scattered(48, 0.8))
        for harmonic in tuned:
            gammas[:, harmonic, 1] = scattered(48, 0.8)
        yield name, device.pull(gammas, between, KEPT + 1)


def write(folder):
    def table(name, header, rows):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("\n".join([header] + [",".join(map(str, row)) for row in rows]) + "\n")

    def waves(name, rows):
        parts = (f"{name}_{h}_{part}" for h in range(1, KEPT + 1) for name in ("v1", "v2", "i1", "i2") for part in ("re", "im"))
        table(name + ".csv", "freq_hz,temp_c,v1_0,v2_0,i1_0,i2_0," + ",".join(parts), rows)

    def load_pull(name, device):
        places, swings = (scattered(30, 0.85), CHECK_SWINGS) if name.endswith("check") else (sunflower(48), SWINGS)
        waves(name, device.pull(device.terminations(places), swings, 2))

    for size in SIZES:
        chucks = (25, 70) if size == "2x80" else (25,)
        table(f"dc/{size}.csv", "temp_c,vgs,vds,ig,id", [row for chuck in chucks for row in Device(size, 0, chuck).curves()])
    table("dc/index.csv", "file,fingers,unit_width_um", [(size + ".csv", *size.split("x")) for size in SIZES])
    load_pull("loadpull/2x80", Device("2x80", 5e9))
    load_pull("loadpull/2x80_70C", Device("2x80", 5e9, 70))
    for size in "2x80", "4x100", "4x200", "8x200":
        load_pull(f"loadpull/{size}_check", Device(size, 5e9))
    for gigahertz in 2, 4, 8, 5, 6, 10:
        load_pull(f"broadband/2x200_{gigahertz}GHz" + "_check" * (gigahertz in (5, 6, 10)), Device("2x200", gigahertz * 1e9))
    for name, rows in harmonic_pulls():
        waves("harmonic/4x200_" + name, rows)
    table("shell.csv", "fingers,unit_width_um," + ",".join(Device("2x80").elements),
          [(*size.split("x"), *Device(size).elements.values()) for size in SIZES])
