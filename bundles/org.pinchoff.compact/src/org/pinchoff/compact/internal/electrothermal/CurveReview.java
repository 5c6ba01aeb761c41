package org.pinchoff.compact.internal.electrothermal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.curve.Coverage;
import org.pinchoff.compact.curve.LevelWarning;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** Says where the DC curves leave the current open, which held-out rows cannot show. */
final class CurveReview {
    private CurveReview() {}

    static void warnOfGaps(List<BiasData.Reading> curves, Monitor monitor) {
        double[] gates = column(curves, each -> each.bias().gateV());
        double[] drains = column(curves, each -> each.bias().drainV());
        LevelWarning.raise(Bias.GATE, gates, monitor);
        LevelWarning.raise(Bias.DRAIN, drains, monitor);
        Coverage covered = new Coverage(Table.of(new RealColumn(Bias.GATE, gates), new RealColumn(Bias.DRAIN, drains)));
        if (covered.flag(new double[] {covered.range(0).max(), covered.range(1).max()})
                .isPresent()) {
            double watts = Arrays.stream(
                            column(curves, each -> each.drainA() * each.bias().drainV()))
                    .max()
                    .orElseThrow();
            monitor.warn("The DC curves leave out the corner of high vgs and high vds, and reach "
                    + Quantities.format(watts, "W")
                    + ". The current there is extrapolated, and rows there get no flag.");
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
