package org.pinchoff.passive.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.Interval;
import org.pinchoff.math.rational.Sampled;

/** Responses that share their poles, for each geometry, over the scaled frequency u. Nobody changes the arrays. */
final class Block {
    private static final int MOST_POINTS = 250;

    final String name;
    /** The scaled dimensions of each geometry. */
    final double[][] points;

    final List<Sampled> sweeps;
    /** How much of each response goes into each S-parameter. */
    final double[][] shares;
    /** The lowest frequency over the highest. */
    final double bandRatio;

    /** Takes the weight of each S-parameter in each response. */
    Block(String name, GeometrySweep sweep, double[][] weights, double[][] shares) {
        this.name = name;
        this.shares = shares;
        points = sweep.scaledGeometries();
        Interval band = sweep.bandHz;
        bandRatio = band.min() / band.max();
        sweeps = sweep.responses.stream()
                .map(each -> each.thinned(MOST_POINTS)
                        .mixed(weights)
                        .moved(hertz -> (hertz - band.middle()) / (band.width() / 2)))
                .toList();
    }

    int responses() {
        return shares.length;
    }

    int dimensions() {
        return points[0].length;
    }

    int[] all() {
        return IntStream.range(0, points.length).toArray();
    }

    /** A few geometries from all over the list, for a first look. */
    int[] few() {
        return IntStream.range(0, 4)
                .map(k -> k * (points.length - 1) / 3)
                .distinct()
                .toArray();
    }

    int fewestPoints() {
        return sweeps.stream().mapToInt(Sampled::points).min().orElseThrow();
    }

    /** The names of the scaled dimensions in a {@link Fitted}. */
    List<String> variables() {
        return IntStream.range(0, dimensions()).mapToObj(index -> "x" + index).toList();
    }
}
