package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * Chooses the polar grid on which an {@link XTable} sweeps a harmonic's termination. The wave is about {@code Γ·F/(1 − Γ·S)},
 * so the phases close up towards the resonance of Γ with the port's own reflection S.
 */
final class HarmonicTuner {
    private static final double[] MAGNITUDES = {0, 0.35, 0.65, 0.85, 1};
    private static final int PHASES = 12;
    /** The phases are even in a chart whose centre lies this share of |S| towards the resonance. */
    private static final double SHIFT = 0.52;

    private HarmonicTuner() {}

    static XAxes.Tuner of(TunerBench bench, Conditions conditions, Wave wave) {
        Interval drives = bench.drivesDbm(conditions);
        List<Stimulus> probes = Arrays.stream(new double[] {drives.middle(), drives.min(), drives.max()})
                .mapToObj(dbm -> new Stimulus(
                        conditions,
                        Drive.available(dbm),
                        bench.loads(conditions, dbm).centre()))
                .toList();
        Complex own = reflection(bench, probes.get(0), wave);
        double[] degrees = phases(own.conjugate().multiply(SHIFT / Math.max(1, own.abs())));
        double reach = IntStream.range(0, 20)
                .mapToDouble(k -> 1 - 0.05 * k)
                .filter(size -> Arrays.stream(degrees)
                        .mapToObj(angle -> ComplexUtils.polar2Complex(size, Math.toRadians(angle)))
                        .allMatch(gamma -> probes.stream()
                                .map(probe -> bench.solve(probe.terminated(wave, gamma)))
                                .allMatch(found -> found.point().isPresent()
                                        && !found.flags().contains(OperatingPoint.HARMONIC_OUTSIDE))))
                .findFirst()
                .orElse(0);
        return XAxes.Tuner.upTo(wave, new XPlane(XPlane.Chart.GAMMA_POLAR, MAGNITUDES, degrees), reach);
    }

    private static Complex reflection(TunerBench bench, Stimulus probe, Wave wave) {
        Optional<WavePoint> matched = bench.solve(probe).point();
        return bench.solve(probe.terminated(wave, new Complex(0.05)))
                .point()
                .flatMap(tuned -> matched.map(base -> tuned.reflected(wave.port(), wave.harmonic())
                        .subtract(base.reflected(wave.port(), wave.harmonic()))
                        .divide(tuned.incident(wave.port(), wave.harmonic()))))
                .filter(value -> Double.isFinite(value.abs()))
                .orElse(Complex.ZERO);
    }

    /** From −180° to 180°, in even steps as seen from the centre. */
    private static double[] phases(Complex centre) {
        double start = Math.PI + 2 * Complex.ONE.add(centre).getArgument();
        double[] degrees = Arrays.stream(Vectors.evenly(0, 2 * Math.PI, PHASES + 1))
                .map(step -> start + step - 2 * Math.PI)
                .map(angle -> angle
                        + 2
                                * centre.multiply(ComplexUtils.polar2Complex(1, -angle))
                                        .add(1)
                                        .getArgument())
                .map(angle -> Math.rint(10 * Math.toDegrees(angle)) / 10)
                .toArray();
        degrees[0] = -180;
        degrees[PHASES] = 180;
        return degrees;
    }
}
