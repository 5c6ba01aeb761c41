package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.rational.PoleResidue;

/**
 * Two poles of one geometry, conjugate or both real, with their residues in each response.
 *
 * @param first the upper pole, or the real one nearer to the axis
 */
record PolePair(Complex first, Complex second, List<Complex> firstResidues, List<Complex> secondResidues) {
    /** Real poles pair up with their neighbours. */
    static List<PolePair> of(PoleResidue fit) {
        List<PolePair> pairs = new ArrayList<>();
        List<Complex> poles = fit.poles();
        IntFunction<List<Complex>> residues = pole -> IntStream.range(0, fit.responses())
                .mapToObj(k -> fit.residue(k, pole))
                .toList();
        List<Integer> reals = new ArrayList<>();
        for (int k = 0; k < poles.size(); k++) {
            if (poles.get(k).getImaginary() > 0) {
                pairs.add(new PolePair(
                        poles.get(k),
                        poles.get(k).conjugate(),
                        residues.apply(k),
                        residues.apply(k).stream().map(Complex::conjugate).toList()));
            } else {
                reals.add(k);
            }
        }
        reals.sort(Comparator.comparingDouble(k -> -poles.get(k).getReal()));
        for (int k = 0; k + 1 < reals.size(); k += 2) {
            pairs.add(new PolePair(
                    poles.get(reals.get(k)),
                    poles.get(reals.get(k + 1)),
                    residues.apply(reals.get(k)),
                    residues.apply(reals.get(k + 1))));
        }
        return pairs;
    }

    boolean isReal() {
        return first.getImaginary() == 0;
    }

    /** Relative, so that a far pole may move much. */
    double distance(PolePair other) {
        return first.subtract(other.first).abs() / (first.abs() + other.first.abs())
                + second.subtract(other.second).abs() / (second.abs() + other.second.abs());
    }

    /** Rising powers of s in {@code (s − p₁)(s − p₂)}. */
    double[] denominator() {
        return new double[] {
            first.multiply(second).getReal(), -first.add(second).getReal(), 1
        };
    }

    /** Rising powers of s in {@code r₁(s − p₂) + r₂(s − p₁)}. */
    double[] numerator(int response) {
        Complex one = firstResidues.get(response);
        Complex other = secondResidues.get(response);
        return new double[] {
            -one.multiply(second).add(other.multiply(first)).getReal(),
            one.add(other).getReal()
        };
    }
}
