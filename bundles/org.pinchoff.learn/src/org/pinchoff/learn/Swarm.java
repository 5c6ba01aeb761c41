package org.pinchoff.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** Particle-swarm minimisation with an inertia that falls from 0.9 to 0.4. The particles are judged on all cores. */
final class Swarm {
    private static final double ATTRACTION = 1.5;

    private Swarm() {}

    /** The particles start spread over {@code likely}, a Latin hypercube, and stay within {@code bounds}. */
    static double[] minimise(
            ToDoubleFunction<double[]> cost,
            List<Interval> likely,
            List<Interval> bounds,
            Search search,
            Random random,
            Progress progress) {
        int count = search.population();
        double[][] places = new double[count][likely.size()];
        for (int axis = 0; axis < likely.size(); axis++) {
            int[] order = Samples.shuffled(count, random.nextLong());
            for (int i = 0; i < count; i++) {
                places[i][axis] = likely.get(axis).min() + likely.get(axis).width() * (order[i] + 0.5) / count;
            }
        }
        double[][] speeds = new double[count][likely.size()];
        double[][] bests = Vectors.copy(places);
        double[] least = new double[count];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        int leader = 0;
        for (int step = 0; step < search.generations(); step++) {
            progress.reached(step / (double) search.generations());
            double[] costs = Arrays.stream(places).parallel().mapToDouble(cost).toArray();
            for (int i = 0; i < count; i++) {
                if (costs[i] < least[i]) {
                    least[i] = costs[i];
                    bests[i] = places[i].clone();
                }
                leader = least[i] < least[leader] ? i : leader;
            }
            double inertia = 0.9 - 0.5 * step / search.generations();
            for (int i = 0; i < count; i++) {
                for (int axis = 0; axis < likely.size(); axis++) {
                    // The jitter keeps the leader searching, which a small swarm cannot afford to leave idle.
                    speeds[i][axis] = inertia * speeds[i][axis]
                            + ATTRACTION * random.nextDouble() * (bests[i][axis] - places[i][axis])
                            + ATTRACTION * random.nextDouble() * (bests[leader][axis] - places[i][axis])
                            + (inertia - 0.4) * likely.get(axis).width() * (random.nextDouble() - 0.5) / 2;
                    places[i][axis] = bounds.get(axis).clamp(places[i][axis] + speeds[i][axis]);
                }
            }
        }
        return bests[leader];
    }
}
