package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.spectral.Heating;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.math.ScatteredInterpolation;
import org.pinchoff.math.Vectors;

/** Finds from DC curves how much hotter than the measured size each other size runs. */
final class DcScaling {
    static final Setting INDEX = Setting.of(
            "dc",
            "DC curves",
            "An index of DC curves by size, with the measured size at two temperatures. It corrects other sizes for their heating.",
            Setting.Kind.FILE,
            "");

    private static final int MAX_POINTS = 500;
    private static final int LEAST_POINTS = 10;

    private final List<Bias> cool;
    private final List<Bias> warm;
    private final Interval gates;
    private final Interval drains;

    /** One point of a DC curve, with the current scaled to the measured size. */
    private record Bias(Size size, double celsius, double gateV, double drainV, double amperes) {}

    private DcScaling(List<Bias> cool, List<Bias> warm) {
        this.cool = cool;
        this.warm = warm;
        gates = common(Bias::gateV);
        drains = common(Bias::drainV);
    }

    /** Nothing if the fit has no DC data. */
    static Optional<Heating> heating(SpectralGenerator.Work work) {
        return work.input().files().indexed(INDEX).map(table -> {
            Size measured = work.input()
                    .size()
                    .filter(size -> work.input().shell().isPresent())
                    .orElseThrow(
                            () -> new InputException(
                                    "DC curves correct the scaling to other sizes, so the fit needs the measured size and a shell too."));
            if (work.data().stream()
                            .mapToDouble(each -> each.conditions().temperatureC())
                            .distinct()
                            .count()
                    < 2) {
                throw work.origin()
                        .error(
                                "The correction for heating needs the load-pull at two temperatures, but it has one. Add a file measured at another.");
            }
            Heating heating = of(table, measured);
            heating.sizes()
                    .forEach(entry -> Heating.doubt(entry).ifPresent(doubt -> {
                        work.monitor().warn(table.origin().locate(doubt));
                        work.notes().add(doubt);
                    }));
            work.notes()
                    .add(heating.sizes().stream()
                            .map(entry -> entry.size() + " " + Quantities.digits(entry.extraKPerW(), 3))
                            .collect(Collectors.joining(
                                    ", ", "Heating beyond that of " + measured + ", in K for each W in it: ", ".")));
            return heating;
        });
    }

    static Heating of(Table table, Size measured) {
        Map<Size, List<Bias>> bySize =
                biases(table, measured).collect(Collectors.groupingBy(Bias::size, TreeMap::new, Collectors.toList()));
        List<Bias> own = Objects.requireNonNullElse(bySize.remove(measured), List.of());
        DoubleSummaryStatistics temperatures =
                own.stream().mapToDouble(Bias::celsius).summaryStatistics();
        if (!(temperatures.getMax() - temperatures.getMin() > 10) || bySize.isEmpty()) {
            throw table.origin()
                    .error("The DC curves must hold " + measured
                            + " at two temperatures (temp_c) more than 10 K apart, and at least one other size.");
        }
        DcScaling scaling = new DcScaling(
                own.stream()
                        .filter(bias -> bias.celsius() < temperatures.getMin() + 2)
                        .toList(),
                own.stream()
                        .filter(bias -> bias.celsius() > temperatures.getMax() - 2)
                        .toList());
        ToDoubleFunction<Bias> cool = scaling.surface(scaling.cool);
        ToDoubleFunction<Bias> warm = scaling.surface(scaling.warm);
        return new Heating(
                measured,
                bySize.values().stream()
                        .map(points -> scaling.match(points, cool, warm, table.origin()))
                        .toList());
    }

    /** Solves {@code I′/s = I(T) + dI/dT·extra·P} for the extra heating, by least squares. */
    private Heating.Entry match(
            List<Bias> all, ToDoubleFunction<Bias> coolCurrent, ToDoubleFunction<Bias> warmCurrent, Origin origin) {
        Set<List<Double>> measured = cool.stream().map(DcScaling::rounded).collect(Collectors.toSet());
        List<Bias> inside = all.stream()
                .filter(bias -> gates.contains(bias.gateV(), 1e-3) && drains.contains(bias.drainV(), 1e-3))
                .toList();
        // Interpolating the reference adds an error, so biases that both sizes have are better.
        List<Bias> shared =
                inside.stream().filter(bias -> measured.contains(rounded(bias))).toList();
        List<Bias> points = shared.size() >= 3 * LEAST_POINTS ? shared : inside;
        double span = warm.get(0).celsius() - cool.get(0).celsius();
        double[][] design = new double[points.size()][1];
        double[] differences = new double[points.size()];
        for (int i = 0; i < differences.length; i++) {
            Bias bias = points.get(i);
            double slope = (warmCurrent.applyAsDouble(bias) - coolCurrent.applyAsDouble(bias)) / span;
            design[i][0] = slope * bias.drainV() * bias.amperes();
            differences[i] = bias.amperes()
                    - coolCurrent.applyAsDouble(bias)
                    - slope * (bias.celsius() - cool.get(0).celsius());
        }
        if (points.size() < LEAST_POINTS) {
            throw origin.error("The DC curves of " + all.get(0).size() + " have fewer than " + LEAST_POINTS
                    + " points within the biases of the measured size.");
        }
        double extra = LeastSquares.solve(design, differences)[0];
        double squares = IntStream.range(0, differences.length)
                .mapToDouble(i -> differences[i] - extra * design[i][0])
                .map(rest -> rest * rest)
                .average()
                .orElseThrow();
        double highest = cool.stream()
                .mapToDouble(bias -> Math.abs(bias.amperes()))
                .max()
                .orElseThrow();
        return new Heating.Entry(all.get(0).size(), extra, 100 * Math.sqrt(squares) / highest);
    }

    private ToDoubleFunction<Bias> surface(List<Bias> all) {
        Map<List<Double>, Double> exact = all.stream()
                .collect(Collectors.groupingBy(DcScaling::rounded, Collectors.averagingDouble(Bias::amperes)));
        List<Bias> some = new ArrayList<>(all);
        Collections.shuffle(some, new Random(1));
        List<Bias> points = some.subList(0, Math.min(some.size(), MAX_POINTS));
        ScatteredInterpolation between =
                new ScatteredInterpolation(points.stream().map(this::place).toArray(double[][]::new));
        double[] currents = points.stream().mapToDouble(Bias::amperes).toArray();
        return bias -> Optional.ofNullable(exact.get(rounded(bias)))
                .orElseGet(() -> Vectors.dot(between.shares(place(bias)), 0, currents, 0, currents.length));
    }

    private double[] place(Bias bias) {
        return new double[] {
            (bias.gateV() - gates.middle()) / Math.max(gates.width(), 1e-3),
            (bias.drainV() - drains.middle()) / Math.max(drains.width(), 1e-3)
        };
    }

    private Interval common(ToDoubleFunction<Bias> value) {
        Interval first =
                Interval.around(cool.stream().mapToDouble(value).toArray()).orElseThrow();
        Interval second =
                Interval.around(warm.stream().mapToDouble(value).toArray()).orElseThrow();
        return new Interval(first.clamp(second.min()), first.clamp(second.max()));
    }

    private static List<Double> rounded(Bias bias) {
        return List.of(Math.rint(1e3 * bias.gateV()) + 0.0, Math.rint(1e3 * bias.drainV()) + 0.0);
    }

    private static Stream<Bias> biases(Table table, Size measured) {
        RealColumn fingers = table.real(Names.FINGERS);
        RealColumn widths = table.real(Names.UNIT_WIDTH);
        RealColumn gates = table.real("vgs");
        RealColumn drains = table.real("vds");
        RealColumn currents = table.real("id");
        RealColumn temperatures = table.real(Names.TEMPERATURE);
        return IntStream.range(0, table.rows())
                .filter(row -> Double.isFinite(gates.get(row) + drains.get(row) + currents.get(row)))
                .mapToObj(row -> {
                    Size size = new Size((int) fingers.get(row), widths.get(row));
                    double celsius =
                            Double.isNaN(temperatures.get(row)) ? Conditions.ROOM_TEMPERATURE_C : temperatures.get(row);
                    return new Bias(
                            size,
                            celsius,
                            gates.get(row),
                            drains.get(row),
                            currents.get(row) * measured.totalWidthUm() / size.totalWidthUm());
                });
    }
}
