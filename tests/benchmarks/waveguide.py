#!/usr/bin/python3
"""A three-pole H-plane filter in WR-75 waveguide, computed by mode matching.

    tests/benchmarks/waveguide.py examples/filter      writes the example's sweep.mdf and check.mdf

Four centred irises, W1, W2, W2 and W1 wide, part three cavities, L1, L2 and L1 long. Lengths are in mm.
"""
import os
import sys
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy

NAMES = ["L1", "L2", "W1", "W2"]
GUIDE, THICKNESS, FEED = 19.05, 2.0, 5.0
# Odd TE(n,0) modes. The counts are about as the widths, and fixed, so that the response is smooth in the geometry.
GUIDE_MODES, OUTER_MODES, INNER_MODES = 15, 7, 5
RANGES = {
    "medium": dict(low=[13.7, 14.9, 8.82, 5.88], high=[14.26, 15.5, 9.18, 6.12], ghz=numpy.linspace(11.6, 12.4, 71)),
    "wide": dict(low=[13.28, 14.44, 8.55, 5.7], high=[14.68, 15.96, 9.45, 6.3], ghz=numpy.linspace(11, 13, 201)),
}


def modes(width, count, ghz):
    """Each mode's cut-off wavenumber, and its propagation constant by frequency, to which its admittance is proportional."""
    cutoff = (2 * numpy.arange(count) + 1) * numpy.pi / width
    return cutoff, numpy.sqrt(cutoff**2 - (2 * numpy.pi * ghz[:, None] / 299.792458) ** 2 + 0j)


def diagonal(values):
    return values[:, :, None] * numpy.eye(values.shape[1])


def through(load, gamma, length, near, far):
    """The admittance of an aperture that looks along a guide at a loaded one. `near` and `far` overlap each with the guide."""
    own, mutual = diagonal(gamma / numpy.tanh(gamma * length)), diagonal(gamma / numpy.sinh(gamma * length))
    coupling = near.T @ mutual @ far
    return near.T @ own @ near - coupling @ numpy.linalg.solve(far.T @ own @ far + load, coupling.transpose(0, 2, 1))


def response(geometry, ghz):
    """S11 and S21, from the reflections of one half with a magnetic and an electric wall in the middle."""
    outer_length, middle_length, outer_width, inner_width = geometry
    cutoff, gamma = modes(GUIDE, GUIDE_MODES, ghz)

    def iris(width, count):
        own_cutoff, own_gamma = modes(width, count, ghz)
        overlap = sum(numpy.sinc((cutoff[:, None] + sign * own_cutoff) * width / 2 / numpy.pi) for sign in (1, -1))
        same = numpy.eye(count)
        return numpy.sqrt(width / GUIDE) * overlap, lambda load: through(load, own_gamma, THICKNESS, same, same)

    (outer, across_outer), (inner, across_inner) = iris(outer_width, OUTER_MODES), iris(inner_width, INNER_MODES)
    reflections = []
    for wall in (1, -1):
        load = across_inner(inner.T @ diagonal(gamma * numpy.tanh(gamma * middle_length / 2) ** wall) @ inner)
        load = across_outer(through(load, gamma, outer_length, outer, inner)) + outer.T @ diagonal(gamma) @ outer
        field = numpy.linalg.solve(load, (2 * gamma[:, :1] * outer[0])[:, :, None])[:, :, 0]
        reflections.append((field @ outer[0] - 1) * numpy.exp(-2 * gamma[:, 0] * FEED))
    even, odd = reflections
    return (even + odd) / 2, (even - odd) / 2


def sample(span, plan, seed, count=49):
    """Random geometries, or the 49 of an orthogonal array of seven levels that are shuffled for each dimension."""
    random = numpy.random.default_rng(seed)
    first, second = numpy.divmod(numpy.arange(49), 7)
    columns = [first, second, (first + second) % 7, (first + 2 * second) % 7]
    shares = (random.random((count, 4)) if plan == "random"
              else numpy.column_stack([random.permutation(7)[column] / 6 for column in columns]))
    return numpy.round(span["low"] + shares * numpy.subtract(span["high"], span["low"]), 4)


def write(file, geometries, ghz):
    lines = ["! Simulated: a three-pole H-plane filter in WR-75, by mode matching; lengths in mm"]
    for geometry in geometries:
        lines += [f"VAR {name}(real) = {value:g}" for name, value in zip(NAMES, geometry)]
        lines += ["BEGIN ACDATA", "# GHz S RI R 50", "% F n11x n11y n21x n21y n12x n12y n22x n22y"]
        for frequency, s11, s21 in zip(ghz, *response(geometry, ghz)):
            lines.append(f"{frequency:.7g} " + " ".join(f"{s.real:.6g} {s.imag:.6g}" for s in (s11, s21, s21, s11)))
        lines.append("END")
    Path(file).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    band = numpy.linspace(11.6, 12.4, 33)
    write(Path(sys.argv[1]) / "sweep.mdf", sample(RANGES["medium"], "array", 1), band)
    write(Path(sys.argv[1]) / "check.mdf", sample(RANGES["medium"], "random", 2, 8), band)
