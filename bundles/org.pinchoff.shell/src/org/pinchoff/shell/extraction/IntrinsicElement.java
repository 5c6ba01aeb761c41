package org.pinchoff.shell.extraction;

/** The elements of the intrinsic FET, as {@link Intrinsics} names their columns. */
public enum IntrinsicElement {
    CGS("Cgs", "F"),
    CGD("Cgd", "F"),
    CDS("Cds", "F"),
    RGS("Rgs", "Ω"),
    RGD("Rgd", "Ω"),
    GM("gm", "S"),
    GDS("gds", "S"),
    TAU("tau", "s");

    private final String column;
    private final String unit;

    IntrinsicElement(String column, String unit) {
        this.column = column;
        this.unit = unit;
    }

    public String column() {
        return column;
    }

    public String unit() {
        return unit;
    }
}
