package org.pinchoff.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.RoundNumbers;

/** One figure of merit over a region of loads, and its contours. */
public final class LoadSurface {
    private static final int CONTOURS = 7;

    private final DiscMesh mesh;
    private final double[] values;

    /** The lines of equal value at one level, as reflection coefficients. */
    public record Contour(double level, List<List<Complex>> lines) {}

    /** The highest value, and the load that gives it. */
    public record Peak(Complex load, double value) {}

    LoadSurface(DiscMesh mesh, double[] values) {
        this.mesh = mesh;
        this.values = values.clone();
    }

    /** A few round levels under the highest value, falling, that cover the upper part of the surface. */
    public List<Double> levels() {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length < 2 || sorted[sorted.length - 1] - sorted[sorted.length / 6] < 1e-6) {
            return List.of();
        }
        double top = sorted[sorted.length - 1];
        double step = RoundNumbers.step(0.7 * (top - sorted[sorted.length / 6]) / CONTOURS);
        return IntStream.range(0, CONTOURS)
                .mapToObj(k -> Double.parseDouble(Quantities.digits(step * (Math.floor(top / step) - k), 10)))
                .filter(level -> level > sorted[0])
                .toList();
    }

    /** Give two surfaces the same levels to compare them. */
    public List<Contour> contours(List<Double> levels) {
        return levels.stream()
                .map(level -> new Contour(level, mesh.contour(values, level)))
                .toList();
    }

    /** The best point of the mesh. */
    public Optional<Peak> peak() {
        return IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .mapToObj(i -> new Peak(mesh.points().get(i), values[i]))
                .max(Comparator.comparingDouble(Peak::value));
    }
}
