package org.pinchoff.shell;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/** An element's value at any size, fitted to the sizes that are listed. It is not negative unless a listed value is. */
final class SizeRule {
    /** Of the finger count and the unit width. */
    private final BinaryOperator<Expr> function;

    private final String words;

    private SizeRule(BinaryOperator<Expr> function, String words) {
        this.function = function;
        this.words = words;
    }

    /** Takes at least one listed value. */
    static SizeRule fit(ElementKind kind, NavigableMap<Size, Double> listed) {
        return switch (kind) {
            case RD, RS ->
                resistance(
                        listed,
                        (fingers, width) -> Expr.constant(1000).over(fingers).over(width),
                        "Ω·mm / total width");
            case RG ->
                resistance(listed, (fingers, width) -> width.over(1000).over(fingers), "Ω/mm × unit width / fingers");
            case LG, LD, LS, LINE_DELAY, LINE_LOSS -> byFingers(listed, slopeOverWidth(listed), kind.unit());
            case CGSP, CGDP, CDSP -> byFingers(listed, 0, kind.unit());
            case LINE_IMPEDANCE -> {
                double mean = mean(listed.keySet(), size -> valueOf(listed, size));
                yield new SizeRule((fingers, width) -> Expr.constant(mean), "the mean of the listed sizes");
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
        return at(function, size);
    }

    Expr at(Expr fingers, Expr unitWidthUm) {
        return function.apply(fingers, unitWidthUm);
    }

    private static double at(BinaryOperator<Expr> function, Size size) {
        return function.apply(Expr.constant(size.fingers()), Expr.constant(size.unitWidthUm()))
                .value();
    }

    String words() {
        return words;
    }

    /** {@code a + b·x} with a, b ≥ 0, by relative least squares. If x never varies, all of it goes with x. */
    private static SizeRule resistance(NavigableMap<Size, Double> listed, BinaryOperator<Expr> x, String term) {
        double[] xs = listed.keySet().stream().mapToDouble(size -> at(x, size)).toArray();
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
                (fingers, width) -> x.apply(fingers, width).times(slope).plus(constant),
                fixed + Quantities.digits(slope, 4) + " " + term);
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
        boolean signed = Collections.min(listed.values()) < 0;
        String words =
                (fingers.length == 1 ? "the same for any finger count" : "linear between the listed finger counts")
                        + (slope == 0 ? "" : ", and " + Quantities.format(slope, unit) + " per µm of unit width");
        return new SizeRule(
                (count, width) -> {
                    Expr value = level(fingers, levels, count).plus(width.times(slope));
                    return signed ? value : value.max(Expr.ZERO);
                },
                words);
    }

    /** The first line, which bends at each inner count. */
    private static Expr level(int[] fingers, double[] levels, Expr count) {
        Expr level = Expr.constant(levels[0]);
        double before = 0;
        for (int k = 1; k < fingers.length; k++) {
            double slope = (levels[k] - levels[k - 1]) / (fingers[k] - fingers[k - 1]);
            Expr beyond = count.minus(fingers[k - 1]);
            level = level.plus((k == 1 ? beyond : beyond.max(Expr.ZERO)).times(slope - before));
            before = slope;
        }
        return level;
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
