package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;

/** At low drive a model must turn into the device's S-parameters. */
final class SmallSignalCheck {
    static final Setting MEASURED = Setting.of(
            "sparams",
            "S-parameters",
            "S-parameters at the same bias, to check the model at its lowest drive against.",
            Setting.Kind.FILE,
            "");

    private static final double POOR = 0.1;

    private SmallSignalCheck() {}

    /** Notes the model's S-parameters, and scores them if the fit has measured ones. */
    static List<Figure> judge(TunerBench bench, SpectralGenerator.Work work) {
        Conditions conditions = bench.typicalConditions();
        Optional<Table> measured = work.input().files().table(MEASURED);
        Optional<ComplexMatrix> model = linearised(bench, conditions);
        if (model.isEmpty()) {
            measured.ifPresent(
                    table -> work.doubt("The S-parameters are not used: the check needs a sweep of drive and load."));
            return List.of();
        }
        work.notes()
                .add("At the lowest drive and " + conditions + ", the model has "
                        + IntStream.range(0, 4)
                                .mapToObj(k -> "S" + (k / 2 + 1) + (k % 2 + 1) + " = "
                                        + polar(model.get().get(k / 2, k % 2)))
                                .collect(Collectors.joining(", "))
                        + ".");
        return measured.stream()
                .map(table -> score(model.get(), at(Networks.of(table).at50Ohm(), conditions), work))
                .toList();
    }

    private static Figure score(ComplexMatrix model, ComplexMatrix measured, SpectralGenerator.Work work) {
        double worst = IntStream.range(0, 4)
                .mapToDouble(k -> model.minus(measured).get(k / 2, k % 2).abs()
                        / Math.max(1, measured.get(k / 2, k % 2).abs()))
                .max()
                .orElseThrow();
        if (worst > POOR) {
            work.doubt("At its lowest drive the model differs from the S-parameters by "
                    + Quantities.digits(100 * worst, 2)
                    + " %. That drive may not be small, or the bias, size or calibration may differ.");
        }
        return new Figure("small_signal_max_pct", "S-parameters at the lowest drive, worst error", 100 * worst, "%");
    }

    private static Optional<ComplexMatrix> linearised(TunerBench bench, Conditions conditions) {
        ConvexRegion region =
                bench.loads(conditions, bench.drivesDbm(conditions).min());
        List<WavePoint> points = DiscMesh.of(2).map(region.fromDisc()).points().stream()
                .flatMap(load -> bench.solve(new Stimulus(conditions, Drive.SMALL_SIGNAL, load)).point().stream())
                .toList();
        if (points.size() < 3 || region.breadth().max() < 0.01) {
            return Optional.empty();
        }
        Complex[][] incident = points.stream()
                .map(point -> new Complex[] {point.incident(1, 1), point.incident(2, 1)})
                .toArray(Complex[][]::new);
        return Optional.of(ComplexMatrix.square(Stream.of(1, 2)
                .flatMap(port -> Arrays.stream(Regression.complex(
                        incident,
                        points.stream().map(point -> point.reflected(port, 1)).toArray(Complex[]::new),
                        false)))
                .toArray(Complex[]::new)));
    }

    /** Straight between the two nearest frequencies, among the rows at this bias. */
    private static ComplexMatrix at(Networks networks, Conditions conditions) {
        Table table = networks.table();
        List<Integer> rows = IntStream.range(0, networks.rows())
                .filter(row -> networks.isComplete(row)
                        && matches(table, "vgs", row, conditions, Conditions.Axis.GATE_BIAS)
                        && matches(table, "vds", row, conditions, Conditions.Axis.DRAIN_BIAS))
                .boxed()
                .toList();
        double hertz = conditions.frequencyHz();
        Comparator<Integer> rising = Comparator.comparingDouble(networks::frequencyHz);
        Optional<Integer> below =
                rows.stream().filter(row -> networks.frequencyHz(row) <= hertz).max(rising);
        Optional<Integer> above =
                rows.stream().filter(row -> networks.frequencyHz(row) >= hertz).min(rising);
        if (networks.ports() != 2 || below.isEmpty() || above.isEmpty()) {
            throw table.origin().error("It holds no two-port S-parameters at " + conditions + ".");
        }
        double step = networks.frequencyHz(above.get()) - networks.frequencyHz(below.get());
        double share = step == 0 ? 0 : (hertz - networks.frequencyHz(below.get())) / step;
        return networks.s(below.get())
                .times(1 - share)
                .plus(networks.s(above.get()).times(share));
    }

    private static boolean matches(Table table, String column, int row, Conditions conditions, Conditions.Axis axis) {
        return !table.has(column)
                || Math.abs(table.real(column).get(row) - conditions.get(axis))
                        <= Sweeps.tolerance(axis, conditions.get(axis));
    }

    private static String polar(Complex value) {
        return Quantities.digits(value.abs(), 3) + " at " + Quantities.decimals(Math.toDegrees(value.getArgument()), 0)
                + "°";
    }
}
