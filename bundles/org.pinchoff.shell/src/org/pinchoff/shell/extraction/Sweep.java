package org.pinchoff.shell.extraction;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** One device at one bias: S-parameters at 50 Ω, by rising frequency above zero. */
record Sweep(List<Point> points) {
    /** The real numbers in one point's S-parameters. */
    static final int PARTS = 8;

    /** One frequency. */
    record Point(double frequencyHz, TwoPort s) {
        /** In rad/ps, so that with pF and pH it gives siemens and ohms. */
        double omega() {
            return 2e-12 * Math.PI * frequencyHz;
        }
    }

    /** Leaves out DC and the points that have no admittance matrix. */
    static Sweep of(List<Point> points) {
        return new Sweep(points.stream()
                .filter(point ->
                        point.frequencyHz() > 0 && point.s().admittance().isFinite())
                .sorted(Comparator.comparingDouble(Point::frequencyHz))
                .toList());
    }

    /** Every row of a two-port's table, in its order. */
    static List<Point> rowsOf(Table network) {
        // ROWS
        RealColumn frequency = network.real(Names.FREQUENCY);
        List<ComplexColumn> s =
                Stream.of("s11", "s12", "s21", "s22").map(network::complex).toList();
        return IntStream.range(0, network.rows())
                .mapToObj(row -> new Point(
                        frequency.get(row),
                        new TwoPort(
                                Cx.of(s.get(0).get(row)),
                                Cx.of(s.get(1).get(row)),
                                Cx.of(s.get(2).get(row)),
                                Cx.of(s.get(3).get(row)))))
                .toList();
    }

    static Table conditionsOf(Table network) {
        return network.without(List.of("s11", "s12", "s21", "s22"));
    }

    int size() {
        return points.size();
    }

    /** The lowest share of the points, but at least three. */
    Sweep lowest(double share) {
        return new Sweep(points.subList(0, Math.min(size(), Math.max(3, (int) Math.round(share * size())))));
    }

    /** At most so many points, evenly picked. */
    Sweep thinned(int most) {
        return new Sweep(Samples.evenly(points, most));
    }

    double median(ToDoubleFunction<Point> quantity) {
        return Samples.median(points.stream().mapToDouble(quantity));
    }

    /** The rms of {@code |S21 − S12|}, which is only noise for a cold FET. */
    double nonReciprocity() {
        return Math.sqrt(points.stream()
                        .mapToDouble(p -> p.s().m21().minus(p.s().m12()).norm())
                        .sum()
                / size());
    }

    /** A model's S-parameters less these, as real numbers, point after point. */
    double[] residuals(Function<Point, TwoPort> model) {
        double[] residuals = new double[PARTS * size()];
        for (int k = 0; k < size(); k++) {
            model.apply(points.get(k)).minus(points.get(k).s()).copyTo(residuals, PARTS * k);
        }
        return residuals;
    }
}
