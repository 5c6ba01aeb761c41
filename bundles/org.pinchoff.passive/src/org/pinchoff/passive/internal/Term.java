package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;

/** One summand of a published form: a real rational function of s, whose numbers are outputs of a network. */
sealed interface Term {
    /** What the outputs should be at a geometry of the tracks. */
    DoubleStream targets(PoleTracks tracks, int geometry);

    /** Takes its outputs, and gives the rising powers of s in the denominator and then in each numerator. */
    List<List<Expr>> polynomials(Iterator<Expr> outputs, int responses);

    /** The value at infinite frequency. */
    record Constant() implements Term {
        @Override
        public DoubleStream targets(PoleTracks tracks, int geometry) {
            return Arrays.stream(tracks.constants[geometry]);
        }

        @Override
        public List<List<Expr>> polynomials(Iterator<Expr> outputs, int responses) {
            List<List<Expr>> all = new ArrayList<>(List.of(List.of(Expr.ONE)));
            IntStream.range(0, responses).forEach(k -> all.add(List.of(outputs.next())));
            return all;
        }
    }

    /** {@code r₁/(s − p₁) + r₂/(s − p₂)}: two real poles, or else a conjugate pair, which cannot follow a pair that turns real. */
    record Poles(int track, boolean real) implements Term {
        @Override
        public DoubleStream targets(PoleTracks tracks, int geometry) {
            PolePair pair = tracks.pairs.get(geometry).get(track);
            return DoubleStream.concat(
                    numbers(pair.first(), pair.second()),
                    IntStream.range(0, pair.firstResidues().size())
                            .boxed()
                            .flatMapToDouble(k -> numbers(
                                    pair.firstResidues().get(k),
                                    pair.secondResidues().get(k))));
        }

        private DoubleStream numbers(Complex first, Complex second) {
            return real
                    ? DoubleStream.of(first.getReal(), second.getReal())
                    : DoubleStream.of(first.add(second).getReal() / 2, first.getImaginary());
        }

        @Override
        public List<List<Expr>> polynomials(Iterator<Expr> outputs, int responses) {
            Expr a = outputs.next();
            Expr b = outputs.next();
            List<List<Expr>> all = new ArrayList<>();
            all.add(
                    real
                            ? List.of(a.times(b), a.plus(b).negated(), Expr.ONE)
                            : List.of(a.squared().plus(b.squared()), a.times(-2), Expr.ONE));
            for (int k = 0; k < responses; k++) {
                Expr c = outputs.next();
                Expr d = outputs.next();
                all.add(
                        real
                                ? List.of(c.times(b).plus(d.times(a)).negated(), c.plus(d))
                                : List.of(c.times(a).plus(d.times(b)).times(-2), c.times(2)));
            }
            return all;
        }
    }

    /** {@code Σ aⱼ·sʲ⁻¹ / (1 + Σ bⱼ·sʲ)}: the sum of some tracks over one denominator. */
    record Rational(List<Integer> group) implements Term {
        @Override
        public DoubleStream targets(PoleTracks tracks, int geometry) {
            List<PolePair> pairs =
                    group.stream().map(tracks.pairs.get(geometry)::get).toList();
            double[] denominator = pairs.stream()
                    .map(PolePair::denominator)
                    .reduce(Rational::product)
                    .orElseThrow();
            DoubleStream numbers = Arrays.stream(denominator).skip(1);
            for (int response = 0; response < tracks.constants[geometry].length; response++) {
                double[] numerator = new double[2 * pairs.size()];
                for (int own = 0; own < pairs.size(); own++) {
                    double[] part = pairs.get(own).numerator(response);
                    for (int other = 0; other < pairs.size(); other++) {
                        part = other == own
                                ? part
                                : product(part, pairs.get(other).denominator());
                    }
                    Vectors.addScaled(numerator, 1, part);
                }
                numbers = DoubleStream.concat(numbers, Arrays.stream(numerator));
            }
            return numbers.map(value -> value / denominator[0]);
        }

        private static double[] product(double[] a, double[] b) {
            double[] product = new double[a.length + b.length - 1];
            for (int k = 0; k < a.length * b.length; k++) {
                product[k / b.length + k % b.length] += a[k / b.length] * b[k % b.length];
            }
            return product;
        }

        @Override
        public List<List<Expr>> polynomials(Iterator<Expr> outputs, int responses) {
            List<List<Expr>> all = new ArrayList<>();
            for (int k = 0; k <= responses; k++) {
                List<Expr> powers = new ArrayList<>(k == 0 ? List.of(Expr.ONE) : List.of());
                IntStream.range(0, 2 * group.size()).forEach(power -> powers.add(outputs.next()));
                all.add(powers);
            }
            return all;
        }
    }
}
