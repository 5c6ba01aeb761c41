package org.pinchoff.data;

/** A named, immutable column of a {@link Table}. A missing number is NaN. */
public sealed interface Column permits RealColumn, ComplexColumn, TextColumn {
    String name();

    int size();

    Column renamed(String name);

    /** The given rows, in the given order. */
    Column select(int[] rows);

    /** The unit that the name implies; empty for a ratio or an unknown name. */
    default String unit() {
        return Names.unitOf(name());
    }
}
