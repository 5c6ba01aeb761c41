package org.pinchoff.passive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.Names;
import org.pinchoff.math.rational.Sampled;

/**
 * Which S-parameters are equal in all the data. Equal ones are fitted as one, so they stay equal to the last bit. A part
 * with a mirror plane also splits into an even and an odd half, each with half of the poles.
 */
final class Symmetry {
    /** Parameters are equal if their difference is this share of their size, which a solver's mesh can cause. */
    private static final double TOLERANCE = 1e-3;

    private static final int MOST_MIRRORED_PORTS = 8;

    private final GeometrySweep sweep;
    private final int ports;
    /** For each element, the first that equals it. */
    private final int[] first;

    Symmetry(GeometrySweep sweep) {
        this.sweep = sweep;
        ports = sweep.ports();
        first = new int[ports * ports];
        List<Sampled> few =
                sweep.responses.stream().map(each -> each.thinned(100)).toList();
        for (int k = 0; k < first.length; k++) {
            int element = k;
            first[k] = IntStream.range(0, k)
                    .filter(other -> first[other] == other && isEqual(few, element, other))
                    .findFirst()
                    .orElse(k);
        }
    }

    private static boolean isEqual(List<Sampled> sweeps, int a, int b) {
        for (Sampled each : sweeps) {
            double difference = 0;
            double size = 0;
            for (int k = 0; k < 2 * each.points(); k++) {
                double value = each.part(k / 2, 2 * a + k % 2);
                double miss = value - each.part(k / 2, 2 * b + k % 2);
                difference += miss * miss;
                size += value * value;
            }
            if (difference > TOLERANCE * TOLERANCE * size + 1e-16 * each.points()) {
                return false;
            }
        }
        return true;
    }

    private int[] distinct() {
        return Arrays.stream(first).distinct().toArray();
    }

    /** Such as {@code s11 = s22, s12 = s21}; empty if no two are equal. */
    String equalities() {
        return Arrays.stream(distinct())
                .mapToObj(k -> IntStream.range(0, first.length)
                        .filter(other -> first[other] == k)
                        .mapToObj(other -> Names.scattering(other / ports + 1, other % ports + 1, ports))
                        .collect(Collectors.joining(" = ")))
                .filter(text -> text.contains("="))
                .collect(Collectors.joining(", "));
    }

    /** All distinct parameters, on common poles. */
    Block whole() {
        return block(
                "The response",
                Arrays.stream(distinct()).mapToObj(k -> combination(k, k, 1)).toList());
    }

    /** The sums and the differences of mirrored parameters, such as {@code s11 ± s21}; none without a mirror plane. */
    List<Block> halves() {
        int[] start = new int[ports];
        Arrays.fill(start, -1);
        return (ports > MOST_MIRRORED_PORTS ? Optional.<int[]>empty() : partners(start))
                .map(partners -> List.of(
                        block(
                                "The even mode",
                                Arrays.stream(distinct())
                                        .filter(k -> partners[k] >= k)
                                        .mapToObj(k -> combination(k, partners[k], 1))
                                        .toList()),
                        block(
                                "The odd mode",
                                Arrays.stream(distinct())
                                        .filter(k -> partners[k] > k)
                                        .mapToObj(k -> combination(k, partners[k], -1))
                                        .toList())))
                .orElse(List.of());
    }

    /** Completes a pairing of the ports in each way, until one is a symmetry. Gives each element's mirror image. */
    private Optional<int[]> partners(int[] mirror) {
        int port = IntStream.range(0, ports)
                .filter(each -> mirror[each] < 0)
                .findFirst()
                .orElse(-1);
        if (port < 0) {
            int[] partners = new int[first.length];
            Arrays.setAll(partners, k -> first[k / ports * ports + mirror[k % ports]]);
            boolean holds = IntStream.range(0, first.length)
                    .allMatch(k -> first[mirror[k / ports] * ports + mirror[k % ports]] == first[k]
                            && partners[k] == partners[first[k]]);
            return holds && !Arrays.equals(partners, first) ? Optional.of(partners) : Optional.empty();
        }
        for (int other = ports - 1; other >= port; other--) {
            int[] next = mirror.clone();
            next[port] = other;
            next[other] = port;
            Optional<int[]> found = mirror[other] < 0 ? partners(next) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The weights that make {@code a + sign·b} of the elements, and then the shares that deal it back. If b is a, it is a alone. */
    private double[][] combination(int a, int b, int sign) {
        double[][] both = new double[2][first.length];
        for (int k = 0; k < first.length; k++) {
            int own = first[k];
            int factor = own == a ? 1 : own == b ? sign : 0;
            both[0][k] = factor
                    / (double) Arrays.stream(first).filter(each -> each == own).count();
            both[1][k] = a == b ? factor : factor / 2.0;
        }
        return both;
    }

    private Block block(String name, List<double[][]> combinations) {
        double[][] weights = combinations.stream().map(both -> both[0]).toArray(double[][]::new);
        return new Block(
                name, sweep, weights, combinations.stream().map(both -> both[1]).toArray(double[][]::new));
    }
}
