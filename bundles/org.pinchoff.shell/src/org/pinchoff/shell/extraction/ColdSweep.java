package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;

/** A cold measurement whose state has been told from its data. */
record ColdSweep(ColdMeasurement source, ColdState state, Sweep sweep) {
    /** The drain voltage up to which a device counts as cold. */
    private static final double COLD_V = 0.05;

    /** The rms of {@code |S21 − S12|} from which a device has gain. */
    static final double ACTIVE = 0.1;

    /** Below this gate current per width, a diode's resistance still hides the leads. */
    private static final double FORWARD_A_PER_MM = 5e-4;

    private static final double PINCHED_S_PER_MM = 5e-3;

    /** A channel with less than this share of the usual open conductance of its size is near threshold. */
    private static final double OPEN_SHARE = 0.3;

    private static final int MOST_NAMES = 5;

    /** Tells the states apart, and leaves out, with a warning, what is in none of them. */
    static List<ColdSweep> classify(List<ColdMeasurement> measurements, Monitor monitor) {
        Map<String, List<String>> leftOut = new LinkedHashMap<>();
        BiConsumer<ColdMeasurement, String> leave = (measurement, reason) ->
                leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(measurement.name());
        List<ColdSweep> cold = new ArrayList<>();
        for (ColdMeasurement measurement : measurements) {
            Sweep sweep = Sweep.of(Sweep.rowsOf(measurement.network()));
            if (sweep.size() < 3) {
                leave.accept(measurement, "there are fewer than three frequencies above 0 Hz");
            } else if (Math.abs(measurement.drainV()) > COLD_V) {
                leave.accept(measurement, "vds is not 0 V");
            } else if (sweep.nonReciprocity() > ACTIVE) {
                leave.accept(measurement, "S21 is far from S12, which it never is in a cold FET");
            } else {
                cold.add(new ColdSweep(measurement, stateOf(measurement, sweep), sweep));
            }
        }
        Map<Boolean, List<ColdSweep>> near =
                cold.stream().collect(Collectors.partitioningBy(sweep -> sweep.isNearThreshold(cold)));
        near.getOrDefault(true, List.of())
                .forEach(sweep -> leave.accept(sweep.source, "the channel is neither pinched off nor fully open"));
        leftOut.forEach(
                (reason, names) -> monitor.warn(names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
                        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "")
                        + (names.size() == 1 ? " is" : " are") + " left out: " + reason + "."));
        return near.getOrDefault(false, List.of());
    }

    private static ColdState stateOf(ColdMeasurement measurement, Sweep sweep) {
        double widthMm = measurement.size().totalWidthUm() / 1000;
        Cx gate = lowAdmittance(sweep, TwoPort::m11);
        Cx drain = lowAdmittance(sweep, TwoPort::m22);
        // Behind a large inductance, a conductor has little conductance too; but it is not capacitive.
        double least = PINCHED_S_PER_MM * widthMm;
        boolean insulates = drain.re() < Math.max(least, 0.3 * drain.im()) && drain.im() > -0.2 * least;
        if (insulates || isBlocked(sweep, TwoPort::m22)) {
            requireGateVoltage(measurement);
            return ColdState.PINCHED_OFF;
        }
        // A current of exactly zero at a positive voltage was not measured.
        boolean unknown = Double.isNaN(measurement.gateA()) || (measurement.gateA() == 0 && measurement.gateV() > 0);
        boolean forward = unknown
                ? gate.re() > gate.im() && !isBlocked(sweep, TwoPort::m11)
                : measurement.gateA() > FORWARD_A_PER_MM * widthMm;
        if (forward && Math.max(gate.re(), -5 * gate.im()) > least) {
            return ColdState.FORWARD_GATE;
        }
        requireGateVoltage(measurement);
        return ColdState.OPEN_CHANNEL;
    }

    /** Whether a port is a capacitor behind its lead, even if the lead's resonance makes it look like a conductor. */
    private static boolean isBlocked(Sweep sweep, Function<TwoPort, Cx> element) {
        Sweep.Point lowest = sweep.lowest(0).points().get(0);
        double resistance = element.apply(lowest.s().admittance().inverse()).re();
        return sweep.elastance(element) / lowest.omega() > 1.5 * Math.abs(resistance);
    }

    private static void requireGateVoltage(ColdMeasurement measurement) {
        if (!Double.isFinite(measurement.gateV())) {
            throw new InputException(measurement.name() + " has no gate voltage. Give it in the column vgs.");
        }
    }

    private static Cx lowAdmittance(Sweep sweep, Function<TwoPort, Cx> element) {
        Sweep low = sweep.lowest(0);
        return new Cx(
                low.median(point -> element.apply(point.s().admittance()).re()),
                low.median(point -> element.apply(point.s().admittance()).im()));
    }

    private boolean isNearThreshold(List<ColdSweep> all) {
        return state == ColdState.OPEN_CHANNEL
                && drainConductance()
                        < OPEN_SHARE
                                * Samples.median(all.stream()
                                        .filter(other -> other.state == state
                                                && other.size().equals(size()))
                                        .mapToDouble(ColdSweep::drainConductance));
    }

    private double drainConductance() {
        return lowAdmittance(sweep, TwoPort::m22).re();
    }

    Size size() {
        return source.size();
    }

    double widthMm() {
        return size().totalWidthUm() / 1000;
    }

    /** The forward gate current in A/mm; NaN if it is not known. */
    double currentDensity() {
        return source.gateA() > 0 ? source.gateA() / widthMm() : Double.NaN;
    }

    /** Whether the device should be the same, per millimetre, in both sweeps. */
    boolean hasBiasOf(ColdSweep other) {
        if (state != other.state) {
            return false;
        }
        return state == ColdState.FORWARD_GATE
                ? Math.abs(currentDensity() / other.currentDensity() - 1) < 0.02
                : Math.abs(source.gateV() - other.source.gateV()) < 0.005;
    }
}
