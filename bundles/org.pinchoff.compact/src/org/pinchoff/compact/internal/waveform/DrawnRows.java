package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.learn.Samples;
import org.pinchoff.math.Interval;

/** Load lines drawn from another model, at its measured conditions and wherever it raises no flag. */
final class DrawnRows {
    /** Finding the valid loads at a drive costs many solutions, so that each drive gets several. */
    private static final int LOADS_PER_DRIVE = 8;

    private static final int MOST_ROUNDS = 4;

    /** Of the loads with a harmonic's termination tuned, if the model responds to it. */
    private static final double TUNED_SHARE = 0.5;

    private static final double GOLDEN = 0.6180339887498949;

    private DrawnRows() {}

    static List<WavePoint> from(TunerBench bench, int rows, long seed, Monitor monitor) {
        List<Conditions> conditions = bench.conditions();
        int[] order = Samples.shuffled(conditions.size(), seed);
        int batches = (rows + LOADS_PER_DRIVE - 1) / LOADS_PER_DRIVE;
        List<WavePoint> points = new ArrayList<>();
        for (int round = 0; round < MOST_ROUNDS && points.size() < 0.9 * rows; round++) {
            points.addAll(IntStream.range(round * batches, (round + 1) * batches)
                    .parallel()
                    .mapToObj(batch -> {
                        monitor.checkCancelled();
                        // Drives lie evenly at each condition, and closer together in compression.
                        double place =
                                (Math.floorDiv(batch, order.length) + order[batch % order.length] * 0.3) * GOLDEN;
                        return atOneDrive(
                                bench,
                                conditions.get(order[batch % order.length]),
                                StrictMath.pow(1 - place % 1, 0.7),
                                new Random(new Random(seed * 1_000_003 + batch).nextLong()));
                    })
                    .flatMap(List::stream)
                    .toList());
        }
        return List.copyOf(points.subList(0, Math.min(rows, points.size())));
    }

    private static List<WavePoint> atOneDrive(TunerBench bench, Conditions conditions, double place, Random random) {
        try {
            Interval drives = bench.drivesDbm(conditions);
            double dbm = drives.min() + place * drives.width();
            UnaryOperator<Complex> toLoad = bench.loads(conditions, dbm).fromDisc();
            List<WavePoint> points = new ArrayList<>();
            for (int k = 0; k < LOADS_PER_DRIVE; k++) {
                Stimulus plain = new Stimulus(conditions, Drive.available(dbm), toLoad.apply(inDisc(random)));
                valid(bench.solve(tuned(bench, plain, random)))
                        .or(() -> valid(bench.solve(plain)))
                        .ifPresent(points::add);
            }
            return points;
        } catch (InputException noSolutionThere) {
            return List.of();
        }
    }

    private static Stimulus tuned(TunerBench bench, Stimulus plain, Random random) {
        Stimulus stimulus = plain;
        for (Wave wave : Wave.harmonicsUpTo(Math.min(3, bench.harmonics()))) {
            if (bench.tunes(wave) && random.nextDouble() < TUNED_SHARE) {
                stimulus = stimulus.terminated(wave, inDisc(random).multiply(0.9));
            }
        }
        return stimulus;
    }

    private static Optional<WavePoint> valid(Solution solution) {
        return solution.point().filter(point -> solution.isValid() && point.isComplete());
    }

    /** A little denser at the rim, where the load lines reach farthest. */
    private static Complex inDisc(Random random) {
        double radius = StrictMath.pow(random.nextDouble(), 0.4);
        double angle = 2 * Math.PI * random.nextDouble();
        return new Complex(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
    }
}
