package org.pinchoff.compact.internal.electrothermal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.VoltagePlane;
import org.pinchoff.bench.curve.Coverage;
import org.pinchoff.compact.curve.LevelWarning;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** Says where the data leaves the current or the charges open, which held-out rows cannot show. */
final class CurveReview {
    /** As shares of the DC curves' spans: where the knee ends, and a sweep that is too narrow. */
    private static final double KNEE = 0.15;

    private static final double NARROW = 0.25;

    private CurveReview() {}

    /** Warns of gaps, and returns the range without any corner that the curves leave out. */
    static CircuitRange reviewed(CircuitRange range, List<BiasData.Reading> curves, Monitor monitor) {
        double[] gates = column(curves, each -> each.bias().gateV());
        double[] drains = column(curves, each -> each.bias().drainV());
        LevelWarning.raise(Bias.GATE, gates, monitor);
        LevelWarning.raise(Bias.DRAIN, drains, monitor);
        Coverage covered = new Coverage(Table.of(new RealColumn(Bias.GATE, gates), new RealColumn(Bias.DRAIN, drains)));
        if (covered.flag(new double[] {covered.range(0).max(), covered.range(1).max()})
                .isEmpty()) {
            return range;
        }
        double watts = Arrays.stream(
                        column(curves, each -> each.drainA() * each.bias().drainV()))
                .max()
                .orElseThrow();
        monitor.warn("The DC curves leave out the corner of high vgs and high vds, and reach "
                + Quantities.format(watts, "W")
                + ". The current there is extrapolated, and a bias or a waveform that reaches there is flagged.");
        return range.withCurves(VoltagePlane.around(gates, drains));
    }

    static void warnOfNarrowSweeps(BiasData data, CircuitRange range, Monitor monitor) {
        CircuitRange swept =
                data.range(data.sweeps().stream().map(BiasData.Sweep::bias).toList());
        if (swept.gateV().width() < NARROW * range.gateV().width()
                || swept.drainV().width() < NARROW * range.drainV().width()
                || swept.drainV().min() > KNEE * range.drainV().max()) {
            monitor.warn(
                    "The S-parameters cover only vgs " + Quantities.format(swept.gateV(), "V") + " and vds "
                            + Quantities.format(swept.drainV(), "V")
                            + ". Elsewhere the capacitances are extrapolated, with no flag. For large signals, measure from the knee to beyond the supply voltage.");
        }
    }

    static Optional<String> noteOnOthers(BiasData data, CircuitRange range) {
        long outside = data.biases()
                .filter(bias -> !range.gateV().contains(bias.gateV(), 0)
                        || !range.drainV().contains(bias.drainV(), 0))
                .count();
        return outside == 0
                ? Optional.empty()
                : Optional.of("The DC curves set the valid voltages. The other data goes beyond them at " + outside
                        + " of its biases, which have no say on the current.");
    }

    private static double[] column(List<BiasData.Reading> curves, ToDoubleFunction<BiasData.Reading> value) {
        return curves.stream().mapToDouble(value).toArray();
    }
}
