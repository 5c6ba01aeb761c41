package org.pinchoff.shell.extraction;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pinchoff.data.Size;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/** The shell's unknowns, nine for each size, and the laws that tie the sizes together. In pF, pH, Ω and mm. */
final class ShellLaws {
    private final Map<Size, Map<Parasitic, Term>> elements = new HashMap<>();
    private final Unknowns unknowns;
    private final DirectSteps start;
    private final double accessOhmMm;

    ShellLaws(Unknowns unknowns, DirectSteps start, List<ColdSweep> sweeps) {
        this.unknowns = unknowns;
        this.start = start;
        accessOhmMm = Samples.atLeast(
                0.1,
                Samples.median(start.sizes().stream()
                        .mapToDouble(size ->
                                (start.value(size, Parasitic.RS) + start.value(size, Parasitic.RD)) * widthMm(size))));
        for (Branch branch : Branch.values()) {
            addPads(branch, sweeps);
        }
        for (Size size : start.sizes()) {
            double spread = 100 + start.value(size, Parasitic.LG) + start.value(size, Parasitic.LD);
            for (Branch branch : Branch.values()) {
                add(size, Parasitic.inductance(branch), spread);
            }
        }
        addAccessResistance(Parasitic.RS);
        addAccessResistance(Parasitic.RD);
        addGateResistance();
    }

    Term element(Size size, Parasitic element) {
        return Objects.requireNonNull(Objects.requireNonNull(elements.get(size)).get(element));
    }

    /** About {@code (Rs + Rd)·W}: the scale of this process's resistances. */
    double accessOhmMm() {
        return accessOhmMm;
    }

    private Term add(Size size, Parasitic element, double spread) {
        Term unknown = unknowns.positive(start.value(size, element), spread);
        elements.computeIfAbsent(size, key -> new EnumMap<>(Parasitic.class)).put(element, unknown);
        return unknown;
    }

    /** Pads go by finger count. */
    private void addPads(Branch branch, List<ColdSweep> sweeps) {
        Parasitic pad = Parasitic.pad(branch);
        Map<Integer, Term> byFingers = new HashMap<>();
        for (Size size : start.sizes()) {
            double spread = sweeps.stream()
                    .filter(sweep -> sweep.size().equals(size) && sweep.state() == ColdState.PINCHED_OFF)
                    .mapToDouble(sweep -> 0.02 + DirectSteps.capacitance(sweep, branch))
                    .max()
                    .orElse(0.1 + widthMm(size));
            double typical = start.value(size, pad);
            Term shared = byFingers.computeIfAbsent(size.fingers(), fingers -> unknowns.free(typical, 10 * spread));
            unknowns.expect("pads", 0.01, add(size, pad, spread).minus(shared).times(1 / (0.02 + typical)));
        }
    }

    /** {@code R = r/W}, and perhaps a little for the probe's contact. */
    private void addAccessResistance(Parasitic lead) {
        double typical =
                Samples.median(start.sizes().stream().mapToDouble(size -> start.value(size, lead) * widthMm(size)));
        Term perWidth = unknowns.positive(typical, 3 * accessOhmMm);
        Term contact = unknowns.departure("contact resistance", 0.1);
        for (Size size : start.sizes()) {
            Term resistance = add(size, lead, 1 + 3 * accessOhmMm / widthMm(size));
            Term departure = resistance.minus(contact).times(widthMm(size)).minus(perWidth);
            unknowns.expect("access resistance", 0.01 * accessOhmMm, departure);
        }
    }

    /** {@code Rg = a + b·(unit width)/fingers}. */
    private void addGateResistance() {
        double typical =
                0.2 + Samples.median(start.sizes().stream().mapToDouble(size -> start.value(size, Parasitic.RG)));
        double typicalShape =
                Samples.median(start.sizes().stream().mapToDouble(size -> size.unitWidthUm() / size.fingers()));
        Term feed = unknowns.positive(typical / 2, 2 + 3 * typical);
        Term metal = unknowns.positive(typical / 2, 2 + 3 * typical);
        for (Size size : start.sizes()) {
            double shape = size.unitWidthUm() / size.fingers() / typicalShape;
            Term resistance = add(size, Parasitic.RG, (2 + 3 * typical) * (1 + shape));
            unknowns.expect(
                    "gate resistance", 0.03 * typical, resistance.minus(feed).minus(metal.times(shape)));
        }
    }

    private static double widthMm(Size size) {
        return size.totalWidthUm() / 1000;
    }
}
