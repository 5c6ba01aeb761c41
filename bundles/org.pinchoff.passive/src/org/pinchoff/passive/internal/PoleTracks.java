package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.rational.PoleResidue;
import org.pinchoff.math.rational.VectorFitting;

/**
 * A vector fit of each geometry at one order, with the poles matched from sample to sample. The fits spread from the
 * centre of the range, each starting from the poles of the nearest geometry that is done.
 */
final class PoleTracks {
    private static final int ROUNDS = 6;

    /** By geometry, in the order given, and then by track. */
    final List<List<PolePair>> pairs;
    /** By geometry and response. */
    final double[][] constants;

    PoleTracks(Block block, int[] geometries, int order, Shift shift, Monitor monitor) {
        int count = geometries.length;
        PoleResidue[] fits = new PoleResidue[count];
        pairs = new ArrayList<>(Collections.nCopies(count, List.of()));
        int[] nearest = new int[count];
        double[] distances = new double[count];
        Arrays.fill(nearest, -1);
        Arrays.setAll(distances, k -> 1e3 + distance(block.points[geometries[k]], new double[block.dimensions()]));
        for (int step = 0; step < count; step++) {
            int next = IntStream.range(0, count)
                    .filter(k -> fits[k] == null)
                    .reduce((a, b) -> distances[b] < distances[a] ? b : a)
                    .orElseThrow();
            VectorFitting fitting =
                    new VectorFitting(shift.apply(block.sweeps.get(geometries[next])), monitor::checkCancelled);
            fits[next] = step == 0 ? fitting.ofOrder(order) : fitting.from(fits[nearest[next]].poles(), ROUNDS);
            List<PolePair> found = PolePair.of(fits[next]);
            pairs.set(next, step == 0 ? found : matched(found, pairs.get(nearest[next])));
            for (int k = 0; k < count; k++) {
                double distance = distance(block.points[geometries[k]], block.points[geometries[next]]);
                nearest[k] = distance < distances[k] ? next : nearest[k];
                distances[k] = Math.min(distance, distances[k]);
            }
        }
        constants = Arrays.stream(fits)
                .map(fit -> IntStream.range(0, block.responses())
                        .mapToDouble(fit::constant)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum();
    }

    /** Swaps pairs for as long as that shortens the sum of the squared moves. */
    private static List<PolePair> matched(List<PolePair> found, List<PolePair> before) {
        List<PolePair> order = new ArrayList<>(found);
        ToDoubleBiFunction<Integer, Integer> cost = (own, track) -> {
            double move = order.get(own).distance(before.get(track));
            return move * move;
        };
        for (boolean swapped = true; swapped; ) {
            swapped = false;
            for (int k = 0; k < order.size() * order.size(); k++) {
                int a = k / order.size();
                int b = k % order.size();
                if (cost.applyAsDouble(a, b) + cost.applyAsDouble(b, a)
                        < cost.applyAsDouble(a, a) + cost.applyAsDouble(b, b) - 1e-12) {
                    Collections.swap(order, a, b);
                    swapped = true;
                }
            }
        }
        return order;
    }

    int count() {
        return pairs.get(0).size();
    }

    boolean isAlwaysReal(int track) {
        return pairs.stream().allMatch(each -> each.get(track).isReal());
    }

    /** Whether the pair is real in only some samples. */
    boolean turnsReal(int track) {
        return !isAlwaysReal(track)
                && pairs.stream().anyMatch(each -> each.get(track).isReal());
    }

    /** The largest relative deviation of the track's pole from its mean. */
    double poleDeviation(int track) {
        return deviation(track, PolePair::first);
    }

    double residueDeviation(int track) {
        return IntStream.range(0, constants[0].length)
                .mapToDouble(k -> deviation(track, pair -> pair.firstResidues().get(k)))
                .max()
                .orElseThrow();
    }

    private double deviation(int track, Function<PolePair, Complex> value) {
        return Stream.<ToDoubleFunction<Complex>>of(Complex::getReal, Complex::getImaginary)
                .mapToDouble(part -> {
                    DoubleSummaryStatistics all = pairs.stream()
                            .map(each -> value.apply(each.get(track)))
                            .mapToDouble(part)
                            .summaryStatistics();
                    return Math.max(all.getMax() - all.getAverage(), all.getAverage() - all.getMin())
                            / Math.max(Math.abs(all.getAverage()), 1e-12);
                })
                .max()
                .orElseThrow();
    }
}
