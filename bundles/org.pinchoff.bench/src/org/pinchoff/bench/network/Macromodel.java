package org.pinchoff.bench.network;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.math.rational.Gains;
import org.pinchoff.math.rational.Passivity;
import org.pinchoff.math.rational.PoleResidue;
import org.pinchoff.math.rational.Sampled;
import org.pinchoff.math.rational.VectorFitting;

/**
 * One network as a stable rational function of frequency, which a simulator can run in the time domain.
 *
 * @param function the S-parameters row by row, over {@code ω = f/scaleHz}
 * @param fitError the root of the sum over the S-parameters of the mean squared error, before any repair
 * @param fitGain the largest singular value at any frequency, before any repair
 * @param error as {@code fitError}, for the function itself
 * @param worstError the largest magnitude of any S-parameter's error
 * @param passive whether the function has no gain at any frequency
 */
public record Macromodel(
        PoleResidue function,
        double scaleHz,
        List<Double> referencesOhm,
        double fitError,
        double fitGain,
        double error,
        double worstError,
        boolean passive) {
    private static final double TOLERANCE = 1e-4;
    /** Noise and calibration errors stay below this singular value; an amplifier does not. */
    private static final double ACTIVE_GAIN = 1.1;

    private static final double POOR = 0.02;

    /** Whether gain is removed. */
    public enum Repair {
        /** Unless the data clearly has gain. */
        AUTO,
        ALWAYS,
        NEVER
    }

    /**
     * Fits one frequency sweep.
     *
     * @param order the count of poles, in which a pair is two; empty to choose it
     */
    public static Macromodel fit(Table sweep, OptionalInt order, Repair repair, Monitor monitor) {
        Networks given = Networks.of(sweep);
        Networks network = References.fixed(given, monitor);
        Sampled hertz = References.sampled(network, monitor);
        double scaleHz = Math.max(hertz.omega(hertz.points() - 1), 1);
        Sampled data = hertz.moved(frequency -> frequency / scaleHz);
        VectorFitting fitting = new VectorFitting(data, monitor::checkCancelled);
        if (order.isPresent() && (order.getAsInt() < 1 || order.getAsInt() > fitting.mostOrder())) {
            throw new InputException("The count of poles must be from 1 to " + fitting.mostOrder() + " for these "
                    + Quantities.count(data.points(), "frequency point") + ".");
        }
        double gain = Gains.largest(data);
        boolean repairs = repair == Repair.ALWAYS || (repair == Repair.AUTO && gain <= ACTIVE_GAIN);
        if (repair == Repair.AUTO && !repairs) {
            monitor.warn(
                    "The network has a gain of up to " + Quantities.format(20 * Math.log10(gain), "dB", 3)
                            + ", so it is not made passive, and a transient with it may grow. Set passive to always if it is a passive part.");
        }
        monitor.step("Fitting poles to " + Quantities.count(data.points(), "frequency point"));
        Function<PoleResidue, Macromodel> finish = fit -> {
            double fitGain = Gains.highest(fit).gain();
            PoleResidue kept = repairs && fitGain > 1 ? Passivity.enforced(fit, data, monitor::checkCancelled) : fit;
            return new Macromodel(
                    kept,
                    scaleHz,
                    References.of(network),
                    fit.error(data),
                    fitGain,
                    kept.error(data),
                    kept.worstError(data),
                    repairs || fitGain <= 1);
        };
        Macromodel best =
                order.isPresent() ? finish.apply(fitting.ofOrder(order.getAsInt())) : search(fitting, finish, monitor);
        if (best.worstError > POOR) {
            monitor.warn("The rational function misses an S-parameter by up to " + Quantities.digits(best.worstError, 2)
                    + ". The data may be noisy, too coarse, not causal or not passive.");
        }
        return best;
    }

    /** The repair may cost far more than the fit missed, and other poles may then do better. */
    private static Macromodel search(VectorFitting fitting, Function<PoleResidue, Macromodel> finish, Monitor monitor) {
        Macromodel best = finish.apply(fitting.within(TOLERANCE));
        int first = best.function.order();
        for (int change : first > 40 ? List.of(first / 8) : List.of(1, 2, -1, -2, 4, 6)) {
            int order = first + change;
            if (best.error > 3 * Math.max(TOLERANCE, best.fitError) && order >= 1 && order <= fitting.mostOrder()) {
                monitor.step("Trying " + Quantities.count(order, "pole") + " for a closer passive fit");
                Macromodel trial = finish.apply(fitting.ofOrder(order));
                best = trial.error < 0.9 * best.error ? trial : best;
            }
        }
        return best;
    }

    public int ports() {
        return referencesOhm.size();
    }

    /** The matrix row by row, each real part followed by its imaginary part. */
    public double[] s(double frequencyHz) {
        return function.at(frequencyHz / scaleHz);
    }

    /** How good the function is, as sentences. Takes what it was fitted to, such as "the data". */
    public List<String> report(String source) {
        String gain = "Its largest singular value at any frequency " + (passive && fitGain > 1 ? "was " : "is ")
                + (fitGain > 1 && fitGain < 1.001
                        ? "1 + " + Quantities.digits(fitGain - 1, 2)
                        : Quantities.digits(fitGain, 7));
        return List.of(
                "Vector fit: " + Quantities.count(function.order(), "stable pole")
                        + " and a constant, with an RMS error of " + Quantities.digits(fitError, 3) + ".",
                gain
                        + (fitGain <= 1
                                ? ", so it is passive."
                                : passive
                                        ? ". It was made passive: the RMS error was " + Quantities.digits(fitError, 3)
                                                + " before and is " + Quantities.digits(error, 3) + " after."
                                        : ", so it is NOT passive."),
                "Largest difference of an S-parameter from " + source + ": " + Quantities.digits(worstError, 3) + ".");
    }
}
