package org.pinchoff.shell;

import java.util.Arrays;
import java.util.Optional;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;

/** The quantities that lumped layers and lines are made of. */
public enum ElementKind {
    CGSP("Cgsp", "gate-source pad capacitance", "F", 0),
    CGDP("Cgdp", "gate-drain pad capacitance", "F", 0),
    CDSP("Cdsp", "drain-source pad capacitance", "F", 0),
    LG("Lg", "gate inductance", "H", 0),
    LD("Ld", "drain inductance", "H", 0),
    LS("Ls", "source inductance", "H", 0),
    RG("Rg", "gate resistance", "Ω", 0),
    RD("Rd", "drain resistance", "Ω", 0),
    RS("Rs", "source resistance", "Ω", 0),
    LINE_IMPEDANCE("Z0", "characteristic impedance", "Ω", 50),
    LINE_DELAY("Delay", "one-way delay", "s", 0),
    LINE_LOSS("Loss", "loss at 1 GHz, which grows with the root of frequency", "dB", 0);

    private final String symbol;
    private final String description;
    private final String unit;
    private final double defaultValue;

    ElementKind(String symbol, String description, String unit, double defaultValue) {
        this.symbol = symbol;
        this.description = description;
        this.unit = unit;
        this.defaultValue = defaultValue;
    }

    /** The kind that the element's name stands for. */
    public static Optional<ElementKind> of(Element element) {
        return Arrays.stream(values())
                .filter(kind -> kind.symbol.equals(element.getName()))
                .findFirst();
    }

    /** The name in documents and size tables, such as {@code Cgsp}. */
    public String symbol() {
        return symbol;
    }

    public String description() {
        return description;
    }

    public String unit() {
        return unit;
    }

    /** The value of a new element. A layer of these changes nothing. */
    public double defaultValue() {
        return defaultValue;
    }

    /** The layer's element of this kind. */
    public Optional<Element> in(Layer layer) {
        return layer.getElements().stream()
                .filter(element -> symbol.equals(element.getName()))
                .findFirst();
    }

    /** Why no shell can have this value, if that is so. */
    public Optional<String> objection(double value) {
        if (!Double.isFinite(value)) {
            return Optional.of(symbol + " has no value. Give a number, or 0 if there is no such element.");
        }
        String stated = symbol + " is " + Quantities.digits(value, 6) + " " + unit;
        if (this == LINE_IMPEDANCE && value <= 0) {
            return Optional.of(stated + ", but must be above zero.");
        }
        if (value < 0 && (unit.equals("Ω") || this == LINE_LOSS)) {
            return Optional.of(stated + ", but a shell is passive. Give zero or more.");
        }
        // A microfarad, microhenry or microsecond is a thousand times more than any package has.
        if (unit.matches("[FHs]") && Math.abs(value) >= 1e-6) {
            String example = unit.equals("F") ? "33 fF as 33e-15 or 33f" : "10 p" + unit + " as 10e-12 or 10p";
            return Optional.of(
                    stated + ", far too much for a shell. Values are in " + unit + ": write " + example + ".");
        }
        return Optional.empty();
    }
}
