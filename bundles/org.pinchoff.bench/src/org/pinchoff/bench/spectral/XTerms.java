package org.pinchoff.bench.spectral;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;

/**
 * The X-parameters of one row of a table, as an array of real and imaginary parts. An output is a port's DC current
 * (harmonic 0) or reflected wave, and has F, then S and T for each small wave. A DC current has XY for S, and no T.
 *
 * @param small the waves in which the outputs are linear; a2_1 is the first, unless the table sweeps the load
 */
public record XTerms(int harmonics, List<Wave> small) {
    /** The wave that the load reflects. */
    public static final Wave LOAD = new Wave(2, 1);

    public XTerms {
        small = List.copyOf(small);
    }

    /** The small waves above the fundamental. */
    public List<Wave> tones() {
        return small.stream().filter(wave -> wave.harmonic() > 1).toList();
    }

    /** Where the real part of each column lies in a row, by the column's name. Only {@code FI} has no other part. */
    public Map<String, Integer> columns() {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int output = 0; output < outputs(); output++) {
            columns.put((output < 2 ? "FI_" : "FB_") + label(output), place(output));
        }
        for (int output = 0; output < outputs(); output++) {
            for (int k = 0; k < small.size(); k++) {
                String path = label(output) + "_" + small.get(k).port() + "_"
                        + small.get(k).harmonic();
                columns.put((output < 2 ? "XY_" : "S_") + path, place(output, k));
                if (output >= 2) {
                    columns.put("T_" + path, place(output, k) + 2);
                }
            }
        }
        return columns;
    }

    static int output(int port, int harmonic) {
        return 2 * harmonic + port - 1;
    }

    int outputs() {
        return 2 * harmonics + 2;
    }

    int length() {
        return place(outputs());
    }

    /** Of an output's F. */
    int place(int output) {
        return output * (2 + 4 * small.size());
    }

    /** Of an output's S in the k-th small wave, which T follows. */
    int place(int output, int k) {
        return place(output) + 2 + 4 * k;
    }

    Complex large(double[] row, int output) {
        return new Complex(row[place(output)], row[place(output) + 1]);
    }

    /** {@code Σ S·a + T·conj(a)}, with a11 real. The real part counts for a DC current. */
    Complex response(double[] row, int output, Complex[] waves) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < waves.length; k++) {
            int at = place(output, k);
            double x = waves[k].getReal();
            double y = waves[k].getImaginary();
            real += (row[at] + row[at + 2]) * x - (row[at + 1] - row[at + 3]) * y;
            imaginary += (row[at + 1] + row[at + 3]) * x + (row[at] - row[at + 2]) * y;
        }
        return new Complex(real, imaginary);
    }

    private static String label(int output) {
        return (output % 2 + 1) + (output < 2 ? "" : "_" + output / 2);
    }
}
