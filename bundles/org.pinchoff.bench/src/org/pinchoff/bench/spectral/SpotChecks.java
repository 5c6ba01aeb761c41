package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Phasors;

/** A model's solutions at drives and loads that are scattered over its valid range, to judge a copy of it by. */
public final class SpotChecks {
    private static final int POINTS = 300;
    private static final int LEAST_POINTS = 30;

    private final List<Map.Entry<Stimulus, WavePoint>> spots;

    /** Each of the {@code tuned} harmonics gets a passive termination of its own at each point. */
    public SpotChecks(TunerBench bench, List<Conditions> conditions, List<Wave> tuned) {
        Random random = new Random(1);
        List<Stimulus> stimuli = new ArrayList<>();
        for (Conditions each : conditions) {
            XRange range = XRange.of(bench, each);
            for (int k = 0; k < Math.max(LEAST_POINTS, POINTS / conditions.size()); k++) {
                double dbm = range.drivesDbm().min()
                        + random.nextDouble() * range.drivesDbm().width();
                Stimulus stimulus = new Stimulus(
                        each,
                        Drive.available(dbm),
                        range.loadsAt(dbm).fromDisc().apply(inDisc(random)));
                for (Wave wave : tuned) {
                    stimulus = stimulus.terminated(wave, inDisc(random));
                }
                stimuli.add(stimulus);
            }
        }
        List<Solution> solutions = stimuli.parallelStream().map(bench::solve).toList();
        boolean anyValid = solutions.stream().anyMatch(Solution::isValid);
        spots = IntStream.range(0, stimuli.size())
                .filter(k -> solutions.get(k).isValid() || !anyValid)
                .boxed()
                .flatMap(k -> solutions.get(k).point().map(point -> Map.entry(stimuli.get(k), point)).stream())
                .toList();
    }

    /** The largest difference in output power; infinite if the copy lacks a solution, or there is nothing to judge by. */
    public double worstErrorDb(Spectrum copy) {
        SpectralBench bench = new SpectralBench(copy);
        return spots.parallelStream()
                .filter(spot -> spot.getValue().outputWatts() > 0)
                .mapToDouble(spot -> Math.abs(bench.solve(spot.getKey()).get(Metric.OUTPUT_POWER)
                        - spot.getValue().outputDbm()))
                .map(error -> Double.isNaN(error) ? Double.POSITIVE_INFINITY : error)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** For each harmonic but the given ones, the reflection coefficient that best explains its incident waves. */
    public Map<Wave, Complex> terminations(int harmonics, List<Wave> except) {
        Map<Wave, Complex> terminations = new LinkedHashMap<>();
        for (Wave wave : Wave.harmonicsUpTo(harmonics)) {
            Complex product = Complex.ZERO;
            double power = Double.MIN_NORMAL;
            for (Map.Entry<Stimulus, WavePoint> spot : spots) {
                Complex reflected = spot.getValue().reflected(wave.port(), wave.harmonic());
                product = product.add(
                        spot.getValue().incident(wave.port(), wave.harmonic()).multiply(reflected.conjugate()));
                power += Phasors.norm(reflected);
            }
            terminations.put(wave, product.divide(power));
        }
        terminations.keySet().removeAll(except);
        return terminations;
    }

    private static Complex inDisc(Random random) {
        return ComplexUtils.polar2Complex(Math.sqrt(random.nextDouble()), 2 * Math.PI * random.nextDouble());
    }
}
