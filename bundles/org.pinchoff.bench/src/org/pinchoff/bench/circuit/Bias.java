package org.pinchoff.bench.circuit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/**
 * The voltages at the outer plane and the chuck's temperature.
 *
 * @param restingGateV with {@code restingDrainV}, the quiescent point of a pulse; for DC, the voltages themselves
 */
public record Bias(double gateV, double drainV, double temperatureC, double restingGateV, double restingDrainV) {
    public static final String GATE = "vgs";
    public static final String DRAIN = "vds";
    public static final String RESTING_GATE = "vgq";
    public static final String RESTING_DRAIN = "vdq";
    public static final String GATE_CURRENT = "ig";
    public static final String DRAIN_CURRENT = "id";

    private static final double ABSOLUTE_ZERO_C = -273.15;

    /** DC. */
    public Bias(double gateV, double drainV, double temperatureC) {
        this(gateV, drainV, temperatureC, gateV, drainV);
    }

    /** The bias of each row. A row whose quiescent voltages are both empty is DC. */
    public static List<Bias> rowsOf(Table table, double defaultTemperatureC) {
        RealColumn gate = table.real(GATE);
        RealColumn drain = table.real(DRAIN);
        boolean pulsed = table.has(RESTING_GATE) || table.has(RESTING_DRAIN);
        RealColumn restingGate = pulsed ? table.real(RESTING_GATE) : gate;
        RealColumn restingDrain = pulsed ? table.real(RESTING_DRAIN) : drain;
        IntToDoubleFunction celsius =
                table.has(Names.TEMPERATURE) ? table.real(Names.TEMPERATURE)::get : row -> defaultTemperatureC;
        return IntStream.range(0, table.rows())
                .mapToObj(row -> {
                    double temperature = celsius.applyAsDouble(row);
                    if (temperature <= ABSOLUTE_ZERO_C) {
                        throw table.origin().error(row, Names.TEMPERATURE + " must be above absolute zero.");
                    }
                    return Double.isNaN(restingGate.get(row)) && Double.isNaN(restingDrain.get(row))
                            ? new Bias(gate.get(row), drain.get(row), temperature)
                            : new Bias(
                                    gate.get(row),
                                    drain.get(row),
                                    temperature,
                                    restingGate.get(row),
                                    restingDrain.get(row));
                })
                .toList();
    }

    public boolean isPulse() {
        return gateV != restingGateV || drainV != restingDrainV;
    }

    /** Whether no value is missing. */
    public boolean isComplete() {
        return Double.isFinite(gateV + drainV + temperatureC + restingGateV + restingDrainV);
    }

    Bias resting() {
        return new Bias(restingGateV, restingDrainV, temperatureC);
    }
}
