package org.pinchoff.data;

import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;

/** A column of complex numbers. */
public final class ComplexColumn implements Column {
    private final String name;
    private final double[] real;
    private final double[] imaginary;

    public ComplexColumn(String name, double[] real, double[] imaginary) {
        if (real.length != imaginary.length) {
            throw new IllegalArgumentException("The parts of " + name + " differ in length.");
        }
        this.name = name;
        this.real = real.clone();
        this.imaginary = imaginary.clone();
    }

    public static ComplexColumn of(String name, int size, IntFunction<Complex> valueOfRow) {
        double[] real = new double[size];
        double[] imaginary = new double[size];
        for (int row = 0; row < size; row++) {
            Complex value = valueOfRow.apply(row);
            real[row] = value.getReal();
            imaginary[row] = value.getImaginary();
        }
        return new ComplexColumn(name, real, imaginary);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int size() {
        return real.length;
    }

    public Complex get(int row) {
        return new Complex(real[row], imaginary[row]);
    }

    public double real(int row) {
        return real[row];
    }

    public double imaginary(int row) {
        return imaginary[row];
    }

    @Override
    public ComplexColumn renamed(String newName) {
        return new ComplexColumn(newName, real, imaginary);
    }

    @Override
    public ComplexColumn select(int[] rows) {
        return of(name, rows.length, i -> get(rows[i]));
    }
}
