package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.compact.internal.electrothermal.BiasData.Reading;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Levels;

/**
 * The I-V readings, by the step that they serve.
 *
 * @param base the pulses from the quiescent point that fills the traps least
 * @param trapped the pulses from each other quiescent point
 */
record Curves(List<Reading> dc, List<Reading> base, List<List<Reading>> trapped) {
    private static final int LEAST_LEVELS = 4;
    private static final int LEAST_ROWS = LEAST_LEVELS * LEAST_LEVELS;
    private static final double LEAST_SPAN_K = 10;

    /** Quiescent voltages that differ by less than this part of the sweep's span are one setting. */
    private static final double SAME = 0.02;

    /** With so many quiescent points besides the base, one can be spared to judge the fit. */
    private static final int ENOUGH_POINTS = 4;

    /** Of the pulses from the base, of the DC rows and of the other pulses. More cost time and tell nothing new. */
    private static final int[] MOST_ROWS = {1500, 900, 2100};

    static Curves of(List<Reading> readings) {
        if (readings.size() < LEAST_ROWS) {
            throw new InputException("The data has " + Quantities.count(readings.size(), "complete row")
                    + " of I-V curves, which is too few. Add pulsed curves with vgq, vdq, vgs, vds and id.");
        }
        double gateV = span(readings, Bias::gateV);
        double drainV = span(readings, Bias::drainV);
        List<List<Reading>> points = new ArrayList<>();
        for (Reading reading :
                readings.stream().filter(each -> each.bias().isPulse()).toList()) {
            Bias at = reading.bias();
            points.stream()
                    .filter(rows -> Math.abs(rows.get(0).bias().restingGateV() - at.restingGateV()) <= SAME * gateV
                            && Math.abs(rows.get(0).bias().restingDrainV() - at.restingDrainV()) <= SAME * drainV)
                    .findFirst()
                    .ifPresentOrElse(rows -> rows.add(reading), () -> points.add(new ArrayList<>(List.of(reading))));
        }
        points.sort(Comparator.comparingDouble(rows -> stress(rows.get(0).bias(), gateV, drainV)));
        List<Reading> dc =
                readings.stream().filter(each -> !each.bias().isPulse()).toList();
        // DC curves have no lag, so beside them even one quiescent point shows the traps.
        boolean dcIsBase = points.isEmpty()
                || (dc.size() >= LEAST_ROWS && stress(points.get(0).get(0).bias(), gateV, drainV) > 2 * SAME);
        Curves curves = dcIsBase
                ? new Curves(dc, List.of(), points)
                : new Curves(dc, points.get(0), points.subList(1, points.size()));
        curves.requireSweeps();
        return curves;
    }

    private static double stress(Bias bias, double gateV, double drainV) {
        return Math.abs(bias.restingGateV()) / gateV + Math.abs(bias.restingDrainV()) / drainV;
    }

    private void requireSweeps() {
        for (String name : List.of(Bias.GATE, Bias.DRAIN)) {
            long levels = untrapped().stream()
                    .mapToDouble(each -> name.equals(Bias.GATE)
                            ? each.bias().gateV()
                            : each.bias().drainV())
                    .distinct()
                    .count();
            if (levels < LEAST_LEVELS) {
                throw new InputException("In the DC curves and the pulses from the quiescent point nearest to 0 V, "
                        + name + " has " + Quantities.count(levels, "value") + ", and the fit needs " + LEAST_LEVELS
                        + " or more. Sweep both voltages.");
            }
        }
    }

    /** What step 1 is fitted to. */
    List<Reading> untrapped() {
        return Stream.concat(base.stream(), dc.stream()).toList();
    }

    /** What step 2 adds. */
    List<Reading> lagging() {
        return trapped.stream().flatMap(List::stream).toList();
    }

    List<Reading> all() {
        return Stream.concat(untrapped().stream(), lagging().stream()).toList();
    }

    /** A pulse to its own quiescent point is a DC row too, but a few of those are no curves. */
    boolean hasDc() {
        return dc.size() >= LEAST_ROWS;
    }

    boolean spansTemperature() {
        return span(all(), Bias::temperatureC) >= LEAST_SPAN_K;
    }

    /** Whether the quiescent points differ in this voltage, or from the 0 V that DC curves stand for. */
    boolean varies(ToDoubleFunction<Bias> resting, ToDoubleFunction<Bias> swept) {
        double origin = base.isEmpty() ? 0 : resting.applyAsDouble(base.get(0).bias());
        double least = 2 * SAME * span(all(), swept);
        return trapped.stream()
                .anyMatch(rows -> Math.abs(resting.applyAsDouble(rows.get(0).bias()) - origin) > least);
    }

    /** A fifth of the rows, or the other four. Of the trapped ones it is a whole quiescent point, if one can be spared. */
    Curves part(long seed, boolean heldOut) {
        UnaryOperator<List<Reading>> fifth = rows -> HoldOut.part(rows, Reading::bias, seed, heldOut);
        if (!sparesPoint()) {
            return new Curves(
                    fifth.apply(dc),
                    fifth.apply(base),
                    trapped.stream().map(fifth).filter(rows -> !rows.isEmpty()).toList());
        }
        return new Curves(
                fifth.apply(dc),
                fifth.apply(base),
                IntStream.range(0, trapped.size())
                        .filter(k -> (k == trapped.size() / 2) == heldOut)
                        .mapToObj(trapped::get)
                        .toList());
    }

    boolean sparesPoint() {
        return trapped.size() >= ENOUGH_POINTS;
    }

    /** As many rows as a training needs. */
    Curves thinned(long seed) {
        int each = Math.max(1, MOST_ROWS[2] / Math.max(1, trapped.size()));
        return new Curves(
                HoldOut.some(dc, MOST_ROWS[1] + Math.max(0, MOST_ROWS[0] - base.size()), seed),
                HoldOut.some(base, MOST_ROWS[0], seed),
                IntStream.range(0, trapped.size())
                        .mapToObj(k -> HoldOut.some(trapped.get(k), each, seed + k))
                        .toList());
    }

    /** About so many rows to draw the model over: whole curves, at the same gate voltages in every family. */
    List<Reading> sample(int rows) {
        List<Reading> all = all();
        List<Interval> levels = Levels.of(
                all.stream().mapToDouble(each -> each.bias().gateV()).toArray(), 0.005 * span(all, Bias::gateV));
        int stride = (all.size() + rows - 1) / rows;
        return all.stream()
                .filter(each ->
                        (levels.size() - 1 - Levels.indexOf(levels, each.bias().gateV())) % stride == 0)
                .limit(2L * rows)
                .toList();
    }

    private static double span(List<Reading> readings, ToDoubleFunction<Bias> value) {
        return Interval.around(
                        readings.stream().map(Reading::bias).mapToDouble(value).toArray())
                .map(Interval::width)
                .orElse(0.0);
    }
}
