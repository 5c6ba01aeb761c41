package org.pinchoff.shell;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.math.Interval;

/** An element's value at any size, fitted to the sizes that are listed. It is not negative unless a listed value is. */
final class SizeRule {
    private final ToDoubleFunction<Size> function;
    private final String words;

    private SizeRule(ToDoubleFunction<Size> function, String words) {
        this.function = function;
        this.words = words;
    }

    /** Takes at least one listed value. */
    static SizeRule fit(ElementKind kind, NavigableMap<Size, Double> listed) {
        return switch (kind) {
            case RD, RS -> resistance(listed, size -> 1000 / size.totalWidthUm(), "Ω·mm / total width");
            case RG ->
                resistance(listed, size -> size.unitWidthUm() / 1000 / size.fingers(), "Ω/mm × unit width / fingers");
            case LG, LD, LS, LINE_DELAY, LINE_LOSS -> byFingers(listed, slopeOverWidth(listed), kind.unit());
            case CGSP, CGDP, CDSP -> byFingers(listed, 0, kind.unit());
            case LINE_IMPEDANCE -> {
                double mean = mean(listed.keySet(), size -> valueOf(listed, size));
                yield new SizeRule(size -> mean, "the mean of the listed sizes");
            }
        };
    }

    /** Whether the size lies outside the span of finger counts, unit widths or total widths. */
    static boolean extrapolates(Collection<Size> listed, Size size) {
        return Stream.<ToDoubleFunction<Size>>of(Size::fingers, Size::unitWidthUm, Size::totalWidthUm)
                .anyMatch(measure -> !Interval.around(
                                listed.stream().mapToDouble(measure).toArray())
                        .orElseThrow()
                        .contains(measure.applyAsDouble(size), 1e-9));
    }

    double at(Size size) {
        return function.applyAsDouble(size);
    }

    String words() {
        return words;
    }

    /** {@code a + b·x} with a, b ≥ 0, by relative least squares. If x never varies, all of it goes with x. */
    private static SizeRule resistance(NavigableMap<Size, Double> listed, ToDoubleFunction<Size> x, String term) {
        double[] xs = listed.keySet().stream().mapToDouble(x).toArray();
        double[] ys = listed.values().stream().mapToDouble(Double::doubleValue).toArray();
        double floor = Math.max(1e-9, 0.01 * Arrays.stream(ys).max().orElseThrow());
        double w = 0;
        double wx = 0;
        double wy = 0;
        double wxx = 0;
        double wxy = 0;
        for (int k = 0; k < xs.length; k++) {
            double weight = 1 / Math.pow(Math.max(ys[k], floor), 2);
            w += weight;
            wx += weight * xs[k];
            wy += weight * ys[k];
            wxx += weight * xs[k] * xs[k];
            wxy += weight * xs[k] * ys[k];
        }
        double spread = w * wxx - wx * wx;
        double freeSlope = spread > 1e-6 * w * wxx ? (w * wxy - wx * wy) / spread : Double.POSITIVE_INFINITY;
        boolean proportional = wy - freeSlope * wx <= 1e-9 * wy;
        double slope = Math.max(0, proportional ? wxy / wxx : freeSlope);
        double constant = proportional ? 0 : (wy - slope * wx) / w;
        String fixed = constant == 0 ? "" : Quantities.format(constant, "Ω") + " + ";
        return new SizeRule(
                size -> constant + slope * x.applyAsDouble(size), fixed + Quantities.digits(slope, 4) + " " + term);
    }

    /** One slope for all finger counts, from how the value varies within each. */
    private static double slopeOverWidth(NavigableMap<Size, Double> listed) {
        double covariance = 0;
        double variance = 0;
        for (List<Size> group : byFingerCount(listed).values()) {
            double meanWidth = mean(group, Size::unitWidthUm);
            double first = valueOf(listed, group.get(0));
            for (Size size : group) {
                covariance += (size.unitWidthUm() - meanWidth) * (valueOf(listed, size) - first);
                variance += Math.pow(size.unitWidthUm() - meanWidth, 2);
            }
        }
        return variance > 0 ? covariance / variance : 0;
    }

    /** A level for each finger count, straight lines between and beyond them, and the slope over unit width. */
    private static SizeRule byFingers(NavigableMap<Size, Double> listed, double slope, String unit) {
        Collection<List<Size>> groups = byFingerCount(listed).values();
        int[] fingers =
                groups.stream().mapToInt(group -> group.get(0).fingers()).toArray();
        double[] levels = groups.stream()
                .mapToDouble(group -> mean(group, size -> valueOf(listed, size) - slope * size.unitWidthUm()))
                .toArray();
        double least = Collections.min(listed.values()) < 0 ? Double.NEGATIVE_INFINITY : 0;
        String words =
                (fingers.length == 1 ? "the same for any finger count" : "linear between the listed finger counts")
                        + (slope == 0 ? "" : ", and " + Quantities.format(slope, unit) + " per µm of unit width");
        return new SizeRule(
                size -> Math.max(least, level(fingers, levels, size.fingers()) + slope * size.unitWidthUm()), words);
    }

    private static double level(int[] fingers, double[] levels, int count) {
        if (fingers.length == 1) {
            return levels[0];
        }
        int k = 1;
        while (k < fingers.length - 1 && fingers[k] < count) {
            k++;
        }
        return levels[k - 1] + (levels[k] - levels[k - 1]) * (count - fingers[k - 1]) / (fingers[k] - fingers[k - 1]);
    }

    private static NavigableMap<Integer, List<Size>> byFingerCount(NavigableMap<Size, Double> listed) {
        return listed.keySet().stream()
                .collect(Collectors.groupingBy(Size::fingers, TreeMap::new, Collectors.toList()));
    }

    private static double valueOf(Map<Size, Double> listed, Size size) {
        return Objects.requireNonNull(listed.get(size));
    }

    private static double mean(Collection<Size> sizes, ToDoubleFunction<Size> value) {
        return sizes.stream().mapToDouble(value).average().orElseThrow();
    }
}
