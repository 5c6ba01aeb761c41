package org.pinchoff.data;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A column of real numbers. */
public final class RealColumn implements Column {
    private final String name;
    private final double[] values;

    public RealColumn(String name, double... values) {
        this.name = name;
        this.values = values.clone();
    }

    public static RealColumn of(String name, int size, IntToDoubleFunction valueOfRow) {
        double[] values = new double[size];
        Arrays.setAll(values, valueOfRow);
        return new RealColumn(name, values);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int size() {
        return values.length;
    }

    public double get(int row) {
        return values[row];
    }

    public double[] toArray() {
        return values.clone();
    }

    @Override
    public RealColumn renamed(String newName) {
        return new RealColumn(newName, values);
    }

    @Override
    public RealColumn select(int[] rows) {
        return of(name, rows.length, i -> values[rows[i]]);
    }
}
