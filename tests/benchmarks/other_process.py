"""A simulated GaN HEMT that shares no equation with wafer-a or with any coarse model, and no code with Pinchoff.

Its current is a charge-control law with velocity saturation. Its traps saturate, raise the on-resistance and move Cgs,
its delay is exact, and Cgd and Cds have series resistances. write() makes the files that `fit space-map` reads.
"""
import itertools

import numpy as np
from scipy.optimize import fsolve

SIZE = "8x125"
SHELL = dict(Cgsp=60e-15, Cgdp=15e-15, Cdsp=45e-15, Lg=70e-12, Ld=60e-12, Ls=12e-12, Rg=0.9, Rd=0.8, Rs=0.45)
RTH, RGS, RGD, RDS, CDS, DELAY = 14, 0.7, 6, 4, 0.22e-12, 3.5e-12
HARMONICS, SAMPLES = 9, 128
QUIESCENT = [(0, 0), (-4, 0), (-4, 20), (-4, 40), (-1.7, 0), (-1.7, 20), (-1.7, 40)]
GATES = np.r_[-5, -4, -3, np.arange(-2.6, 1.3, 0.2)]
DRAINS = np.r_[np.arange(0, 8, 0.5), 8, 10, 12, np.arange(15, 56, 4)]
RANDOM = np.random.RandomState(1)


def soft(x):
    return np.logaddexp(0, x)


def shift(vg, vd, low, high):
    return 0.3 * np.tanh((high - vd) / 35) + 0.12 * (1 - np.exp((low - vg) / 3))


def channel(vg, vd, celsius, low, high):
    heat = celsius - 25
    sheet = 0.11 * soft((vg + 1.9 + 0.004 * vd + 4e-4 * heat - shift(vg, vd, low, high)) / 0.11)
    saturated = 0.52 * sheet / (1 + (sheet / 2.4) ** 3) ** (1 / 3) / (1 + 0.0022 * heat)
    knee = (0.5 + 0.55 * sheet) * (1 + 0.003 * heat) * (1 + 0.008 * (high - vd))
    return saturated * vd / (knee**3 + np.abs(vd) ** 3) ** (1 / 3) * (1 + 0.001 * vd)


def diode(v):
    return 0.02 * soft((v - 1.25) / 0.045) + 2e-7 * v


def source_charge(vg, vd, moved):
    x = vg + 1.9 - 0.5 * moved
    return 1e-12 * (0.7 * vg + 0.45 * (x + np.hypot(x, 0.35)) * (1 + 0.15 * np.tanh(vd / 12)))


def feedback_charge(vgd):
    return 1e-12 * (0.05 * vgd + 0.16 * (vgd + 3 + np.hypot(vgd + 3, 2.5)))


def shell(omega):
    """The pads' admittance and the leads' impedance."""
    s, e = 1j * omega, SHELL
    pads = s * (np.diag([e["Cgsp"], e["Cdsp"]]) + e["Cgdp"] * np.array([[1, -1], [-1, 1]]))
    return pads, np.diag([e["Rg"] + s * e["Lg"], e["Rd"] + s * e["Ld"]]) + e["Rs"] + s * e["Ls"]


def operate(vgs, vds, celsius, rest=None):
    """The intrinsic voltages, the currents and the slow states, at DC or in a pulse from the states given."""
    leads = shell(0)[1].real

    def state(x):
        vg, vd = x[:2]
        slow = (x[2], vg, vd) if rest is None else (rest[0], min(vg, rest[1]), max(vd, rest[2]))
        return np.array([diode(vg) + diode(vg - vd), channel(vg, vd, *slow) - diode(vg - vd)]), slow

    def miss(x):
        currents, slow = state(x)
        heated = celsius + RTH * x[1] * channel(*x[:2], *slow)
        return np.r_[x[:2] + leads @ currents - (vgs, vds), (x[2] - heated) / 100]

    x = fsolve(miss, [min(vgs, 1), vds, celsius], full_output=True)[0]
    assert np.abs(miss(x)).max() < 1e-6
    return (x[:2], *state(x))


def curves(celsius, quiescent):
    rest = operate(*quiescent, celsius)[2] if quiescent else None
    for vgs, vds in itertools.product(GATES, DRAINS if quiescent else DRAINS[DRAINS < 30]):
        currents = operate(vgs, vds, celsius, rest)[1] * (1 + 1e-3 * RANDOM.randn(2)) + (1e-7, 5e-5) * RANDOM.randn(2)
        yield (celsius, *(quiescent or ("", "")), round(vgs, 3), vds, *currents)


def scattering(vgs, vds):
    (vg, vd), _, slow = operate(vgs, vds, 25, (25, 0, 0))

    def slopes(f):
        return np.array([f(vg + 1e-5, vd) - f(vg - 1e-5, vd), f(vg, vd + 1e-5) - f(vg, vd - 1e-5)]) / 2e-5

    gm, gds = slopes(lambda g, d: channel(g, d, *slow))
    cgs = slopes(lambda g, d: source_charge(g, d, shift(g, d, *slow[1:])))
    cgd = slopes(lambda g, d: feedback_charge(g - d))[0]
    for hertz in np.arange(1e9, 15e9, 1e9):
        s = 2j * np.pi * hertz
        control = np.array([1, -s * RGS * cgs[1]]) / (1 + s * RGS * cgs[0])
        across = slopes(lambda g, d: diode(g - d)) + s * cgd / (1 + s * RGD * cgd) * np.array([1, -1])
        gate = ((1, 0) - control) / RGS + slopes(lambda g, d: diode(g)) + across
        drain = gm * np.exp(-s * DELAY) * control + (0, gds + s * CDS / (1 + s * RDS * CDS)) - across
        pads, leads = shell(s.imag)
        inner = np.array([gate, drain])
        y = 50 * (pads + inner @ np.linalg.inv(np.eye(2) + leads @ inner))
        found = (np.eye(2) - y) @ np.linalg.inv(np.eye(2) + y)
        yield (25, 0, 0, vgs, vds, hertz, *(found.ravel().view(float) + 5e-4 * RANDOM.randn(8)))


def load_lines(hertz, celsius, vgs, vds, load, drives):
    """Harmonic balance on the voltages of the gate, the drain, Cgs and Cgd, with 50 ohms at the harmonics."""
    s = 2j * np.pi * hertz * np.arange(HARMONICS + 1)
    weights = np.r_[1, np.full(HARMONICS, 2)] / SAMPLES
    pads, leads = (np.array(each) for each in zip(*(shell(omega) for omega in s.imag)))
    ends = np.full((HARMONICS + 1, 2), 50, complex)
    ends[0], ends[1, 1] = 0, 50 * (1 + load) / (1 - load)

    def wave(phasors):
        return np.fft.irfft(phasors / weights, SAMPLES)

    def lines(samples):
        return np.fft.rfft(samples)[: HARMONICS + 1] * weights

    def solve(x, volts):
        v = np.c_[x[:4], x[4:-1].view(complex).reshape(4, -1)]
        vg, vd, vc, vf, late = (wave(each) for each in (*v, v[2] * np.exp(-s * DELAY)))
        low, high = late.min(), vd.max()
        current = channel(late, vd, x[-1], low, high)
        source, feedback = s * lines(source_charge(vc, vd, shift(vc, vd, low, high))), s * lines(feedback_charge(vf))
        across = feedback + lines(diode(vg - vd))
        drain = lines(current) + s * CDS / (1 + s * RDS * CDS) * v[1] - across
        inner = np.c_[source + lines(diode(vg)) + across, drain]
        outer_v = v[:2].T + np.einsum("hpq,hq->hp", leads, inner)
        outer_i = inner + np.einsum("hpq,hq->hp", pads, outer_v)
        ports = outer_v + ends * outer_i
        ports[0] -= (vgs, vds)
        ports[1, 0] -= volts
        miss = np.vstack([ports.T, v[2] + RGS * source - v[0], v[3] + RGD * feedback - v[0] + v[1]])
        heat = x[-1] - celsius - RTH * np.mean(vd * current)
        return np.r_[miss[:, 0].real, miss[:, 1:].ravel().view(float), heat / 10], outer_v, outer_i

    x = np.r_[vgs, vds, vgs, vgs - vds, np.zeros(8 * HARMONICS), celsius]
    for dbm in drives:
        volts = np.sqrt(0.4 * 10 ** (dbm / 10))
        # The unknowns are moved off zero, where MINPACK's relative steps vanish.
        x = fsolve(lambda at: solve(at - 100, volts)[0], x + 100, xtol=1e-11, full_output=True)[0] - 100
        miss, v, i = solve(x, volts)
        assert np.abs(miss).max() < 1e-4
        waves = np.c_[v, i]
        yield (hertz, celsius, *waves[0].real, *waves[1:].ravel().view(float))


def write(folder):
    def table(name, header, rows):
        (folder / name).write_text("\n".join([header] + [",".join(map(str, row)) for row in rows]) + "\n")

    def parts(names):
        return ",".join(f"{name}_re,{name}_im" for name in names)

    table("shell.csv", "fingers,unit_width_um," + ",".join(SHELL), [(*SIZE.split("x"), *SHELL.values())])
    header = "temp_c,vgq,vdq,vgs,vds,ig,id"
    table("temperature.csv", header, [row for celsius in (25, 65, 105) for row in curves(celsius, (0, 0))])
    table("quiescent.csv", header, [row for point in QUIESCENT for row in curves(25, point)])
    table("dc.csv", header, curves(25, None))
    biases = itertools.product(np.r_[-5, -3.5, np.arange(-2.75, -0.9, 0.25), -0.5, 0, 0.5, 1], (0, 1, 2, 3, 5, 8, 12, 20, 30, 42, 55))
    table("sparams.csv", "temp_c,vgq,vdq,vgs,vds,freq_hz," + parts(("s11", "s12", "s21", "s22")), [row for bias in biases for row in scattering(*bias)])
    names = [f"{name}_{h}" for h in range(1, HARMONICS + 1) for name in ("v1", "v2", "i1", "i2")]
    settings = itertools.product(((2e9, 25, -1.7, 24), (4e9, 55, -1.4, 16)), (0, 0.3j, -0.3, -0.3 + 0.4j, -0.25j))
    rows = [row for at, load in settings for row in load_lines(*at, load, range(0, 21, 4))]
    table("waveforms_check.csv", "freq_hz,temp_c,v1_0,v2_0,i1_0,i2_0," + parts(names), rows)
