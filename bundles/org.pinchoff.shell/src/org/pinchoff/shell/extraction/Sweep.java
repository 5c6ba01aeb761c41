package org.pinchoff.shell.extraction;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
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
        Networks networks = Networks.of(network).at50Ohm();
        if (networks.ports() != 2) {
            throw network.origin()
                    .error("It has " + Quantities.count(networks.ports(), "port")
                            + ", but a FET is a two-port with the gate at port 1.");
        }
        return IntStream.range(0, networks.rows())
                .mapToObj(row -> new Point(
                        networks.frequencyHz(row),
                        new TwoPort(
                                Cx.of(networks.s(row, 1, 1)),
                                Cx.of(networks.s(row, 1, 2)),
                                Cx.of(networks.s(row, 2, 1)),
                                Cx.of(networks.s(row, 2, 2)))))
                .toList();
    }

    int size() {
        return points.size();
    }

    /**
     * The lowest share of the points, but at least three. It skips those below a hundredth of the top frequency, where a
     * capacitance is lost in the noise.
     */
    Sweep lowest(double share) {
        long faint = points.stream()
                .filter(point -> point.frequencyHz() < points.get(size() - 1).frequencyHz() / 100)
                .count();
        int from = (int) Math.max(0, Math.min(faint, size() - 3));
        return new Sweep(points.subList(
                from, Math.min(size(), from + Math.max(3, (int) Math.round(share * (size() - from))))));
    }

    /** At most so many points, evenly picked. */
    Sweep thinned(int most) {
        return new Sweep(Samples.evenly(points, most));
    }

    double median(ToDoubleFunction<Point> quantity) {
        return Samples.median(points.stream().mapToDouble(quantity));
    }

    /**
     * The inverse of the capacitance that blocks an element of the impedance matrix at low frequency, in 1/pF: from
     * {@code ω·Im z = ω²·L − 1/C}, which also holds where the band starts near the leads' resonance.
     */
    double elastance(Function<TwoPort, Cx> element) {
        List<Point> low = lowest(0.1).points;
        return -Regression.through(
                        "",
                        Regression.Axis.of("", "", low, point -> point.omega() * point.omega()),
                        Regression.Axis.of(
                                "",
                                "",
                                low,
                                point -> point.omega()
                                        * element.apply(point.s().admittance().inverse())
                                                .im()))
                .intercept();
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
