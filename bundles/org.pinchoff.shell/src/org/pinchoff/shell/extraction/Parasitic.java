package org.pinchoff.shell.extraction;

import org.pinchoff.shell.ElementKind;

/** The elements of the usual FET shell, an outer shunt Π and an inner series T, in the order of a size table. */
enum Parasitic {
    CGSP(ElementKind.CGSP),
    CGDP(ElementKind.CGDP),
    CDSP(ElementKind.CDSP),
    LG(ElementKind.LG),
    LD(ElementKind.LD),
    LS(ElementKind.LS),
    RG(ElementKind.RG),
    RD(ElementKind.RD),
    RS(ElementKind.RS);

    private final ElementKind kind;

    Parasitic(ElementKind kind) {
        this.kind = kind;
    }

    static Parasitic pad(TwoPort.Branch branch) {
        return branch.pick(CGSP, CGDP, CDSP);
    }

    static Parasitic inductance(TwoPort.Branch branch) {
        return branch.pick(LG, LS, LD);
    }

    static Parasitic resistance(TwoPort.Branch branch) {
        return branch.pick(RG, RS, RD);
    }

    String label() {
        return kind.symbol();
    }

    ElementKind kind() {
        return kind;
    }

    /** The fit works in pF, pH and Ω. */
    double toSi(double value) {
        return kind.unit().equals("Ω") ? value : 1e-12 * value;
    }
}
