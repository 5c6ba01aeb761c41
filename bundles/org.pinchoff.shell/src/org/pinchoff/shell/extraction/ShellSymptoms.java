package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/**
 * Looks for what shows a wrong shell. A symptom counts only if it stands clear of the sweep's own noise and is a
 * noticeable part of its branch's admittance; so a noisy Rgd, or the Cds beside an open channel, raises none.
 */
final class ShellSymptoms {
    private static final double STANDARD_ERRORS = 5;

    /** The share of its branch's admittance that a negative element must make up. */
    private static final double NEGATIVE = 0.03;

    /** The share of its branch's admittance that a drift must make up. */
    private static final double DRIFT = 0.05;

    /** An admittance that moves S by less than calibration does, about 0.002. */
    private static final double UNSEEN_S = 2e-5;

    private static final double GROWTH = 0.01;

    private final Table table;
    private final Map<String, List<Finding>> findings = new LinkedHashMap<>();
    private int biases;

    /** How many times the symptom exceeds its limit, what was seen, and the first row of the bias. */
    private record Finding(double severity, Supplier<String> details, int row) {}

    /** A quantity over part of the band: its median, the noise of one point, and the noise of the median. */
    private record Level(double value, double noise, double error) {
        static Level of(List<IntrinsicPoint> points, ToDoubleFunction<IntrinsicPoint> quantity) {
            // A loop, not a stream: an editor calls this thousands of times for each move of a slider.
            double[] all = new double[points.size()];
            int count = 0;
            for (IntrinsicPoint point : points) {
                all[count] = quantity.applyAsDouble(point);
                count += Double.isFinite(all[count]) ? 1 : 0;
            }
            double[] values = Arrays.copyOf(all, count);
            // Second differences see the noise and not a trend; each has six times a point's variance.
            double sum = 0;
            for (int k = 2; k < values.length; k++) {
                sum += Math.pow(values[k] - 2 * values[k - 1] + values[k - 2], 2);
            }
            double noise = Math.sqrt(sum / 6 / Math.max(1, values.length - 2));
            return new Level(Samples.medianOfFinite(values), noise, 1.25 * noise / Math.sqrt(values.length));
        }
    }

    ShellSymptoms(Table table) {
        this.table = table;
    }

    /** Takes one bias, by rising frequency. */
    void examine(List<IntrinsicPoint> sweep, int row) {
        List<IntrinsicPoint> points = sweep.stream()
                .filter(point -> point.frequencyHz() > 0 && point.y().isFinite())
                .toList();
        if (points.isEmpty()) {
            return;
        }
        biases++;
        int third = Math.min(points.size(), Math.max(4, points.size() / 3));
        List<IntrinsicPoint> low = points.subList(0, third);
        List<IntrinsicPoint> high = points.subList(points.size() - third, points.size());
        for (IntrinsicElement element : IntrinsicElement.values()) {
            if (element != IntrinsicElement.TAU && isDescribedBy(element, low)) {
                examineElement(element, low, high, row);
            }
        }
        if (Level.of(low, point -> point.s().m21().minus(point.s().m12()).abs()).value < GROWTH) {
            Level growth = Level.of(high, point -> GainFigures.largestGrowth(point.s()));
            note(
                    "The device is reciprocal, so it should be passive, but it comes out active",
                    (growth.value - 1) / (GROWTH + 3 * growth.noise),
                    () -> "a wave grows by a factor of " + Quantities.digits(growth.value, 3) + near(high),
                    row);
        }
    }

    /** One warning for each symptom, with its worst case. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        findings.forEach((symptom, cases) -> {
            Finding worst = Collections.max(cases, Comparator.comparingDouble(Finding::severity));
            String bias = Biases.describe(table, worst.row);
            String extent = biases == 1
                    ? ""
                    : " at " + cases.size() + " of " + biases + " biases" + (bias.isEmpty() ? "" : ", most at " + bias);
            warnings.add(table.origin()
                    .locate(symptom + extent + ": " + worst.details.get() + ". Check the shell and the size."));
        });
        return warnings;
    }

    private void examineElement(
            IntrinsicElement element, List<IntrinsicPoint> low, List<IntrinsicPoint> high, int row) {
        Level bottom = Level.of(low, point -> point.get(element));
        Level top = Level.of(high, point -> point.get(element));
        IntrinsicPoint middle = high.get(high.size() / 2);
        double admittance = Level.of(high, point -> branch(element, point).abs()).value;
        // The change of the element that would change its branch's admittance by one siemens.
        double perSiemens = switch (element) {
            case CGS, CGD, CDS -> 1 / middle.omega();
            case RGS, RGD -> 1 / (admittance * admittance);
            default -> 1;
        };
        boolean resistance = element.unit().equals("Ω");
        if (element != IntrinsicElement.GM) {
            double floor = (NEGATIVE * admittance + UNSEEN_S) * perSiemens;
            boolean worseBelow = !resistance && bottom.value + STANDARD_ERRORS * bottom.error < top.value;
            Level level = worseBelow ? bottom : top;
            note(
                    element.column() + " is negative",
                    -level.value / (STANDARD_ERRORS * level.error + floor),
                    () -> Quantities.format(level.value, element.unit()) + near(worseBelow ? low : high),
                    row);
        }
        double limit =
                STANDARD_ERRORS * Math.hypot(bottom.error, top.error) + (DRIFT * admittance + UNSEEN_S) * perSiemens;
        // At low frequency the charging resistances are lost in noise or leakage, whatever the shell.
        if (!resistance) {
            note(
                    element.column() + " drifts with frequency",
                    Math.abs(top.value - bottom.value) / limit,
                    () -> "from " + Quantities.format(bottom.value, element.unit()) + near(low) + " to "
                            + Quantities.format(top.value, element.unit()) + near(high),
                    row);
        }
    }

    /** A gate branch that conducts is no series RC, and a cold FET has no gm. */
    private static boolean isDescribedBy(IntrinsicElement element, List<IntrinsicPoint> low) {
        if (element == IntrinsicElement.CDS || element == IntrinsicElement.GDS) {
            return true;
        }
        boolean conducts = Level.of(
                                low.subList(0, Math.min(3, low.size())),
                                point -> point.y().m11().re()
                                        - 0.2 * Math.abs(point.y().m11().im()))
                        .value
                > 0;
        return !conducts
                && (element != IntrinsicElement.GM
                        || Level.of(
                                                low,
                                                point -> point.s()
                                                        .m21()
                                                        .minus(point.s().m12())
                                                        .abs())
                                        .value
                                > ColdSweep.ACTIVE);
    }

    private static Cx branch(IntrinsicElement element, IntrinsicPoint point) {
        return switch (element) {
            case CGS, RGS -> point.y().piBranch(Branch.GATE);
            case CGD, RGD -> point.y().piBranch(Branch.SHARED);
            case CDS, GDS -> point.y().piBranch(Branch.DRAIN);
            case GM, TAU -> point.y().m21().minus(point.y().m12());
        };
    }

    private void note(String symptom, double severity, Supplier<String> details, int row) {
        if (severity > 1) {
            findings.computeIfAbsent(symptom, key -> new ArrayList<>()).add(new Finding(severity, details, row));
        }
    }

    private static String near(List<IntrinsicPoint> band) {
        return " near " + Quantities.format(band.get(band.size() / 2).frequencyHz(), "Hz");
    }
}
