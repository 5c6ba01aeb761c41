package org.pinchoff.shell.extraction;

import org.pinchoff.data.Quantities;
import org.pinchoff.shell.ElementKind;

/**
 * A fitted element.
 *
 * @param kind which element it is
 * @param value in the element's unit
 * @param uncertainty one standard deviation, from the noise, the misfit and what the data leaves open. It cannot
 *     include an error of calibration that looks just like an element.
 */
public record Estimate(ElementKind kind, double value, double uncertainty) {
    /** Whether the data fixes the element: to a tenth of its value, or to an amount too small to matter. */
    public boolean isFixed() {
        double negligible = switch (kind) {
            case CGSP, CGDP, CDSP -> 1e-15;
            case LG, LD, LS -> 1.5e-12;
            case RG, RD, RS, LINE_IMPEDANCE -> 0.03;
            case LINE_DELAY -> 5e-14;
            case LINE_LOSS -> 1e-3;
        };
        return uncertainty <= Math.max(0.1 * Math.abs(value), negligible);
    }

    /** Such as {@code 33.02 fF ± 0.041 fF}, with one prefix for both numbers. */
    @Override
    public String toString() {
        double scale = switch (kind.unit()) {
            case "F" -> 1e15;
            case "H", "s" -> 1e12;
            default -> 1;
        };
        return digits(scale) + " " + (scale > 1e13 ? "f" : scale > 1 ? "p" : "") + kind.unit();
    }

    /** Both numbers times the scale, to the uncertainty's second digit. */
    String digits(double scale) {
        int decimals = (int) Math.max(0, Math.min(4, 1 - Math.floor(Math.log10(uncertainty * scale))));
        return Quantities.decimals(value * scale, decimals) + " ± "
                + Quantities.decimals(uncertainty * scale, decimals);
    }
}
