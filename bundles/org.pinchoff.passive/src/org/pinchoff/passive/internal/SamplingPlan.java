package org.pinchoff.passive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;

/**
 * Checks that the geometries can fix a fit. If a polynomial is zero at all of them, any multiple of it can be added to a
 * coefficient, and neither the training error nor the held-out one will show that.
 */
final class SamplingPlan {
    private final GeometrySweep sweep;
    private final double[][] points;

    private SamplingPlan(GeometrySweep sweep) {
        this.sweep = sweep;
        points = sweep.scaledGeometries();
    }

    /** Refuses a plan that cannot fix terms up to the degree, or up to the second if that is lower. */
    static void check(GeometrySweep sweep, int degree, Monitor monitor) {
        List<String> names = sweep.dimensions.names();
        int varied = sweep.varied().length;
        if (varied == 0) {
            throw sweep.origin.error(
                    "No dimension varies: all data is of " + sweep.dimensions.text(sweep.geometries.get(0))
                            + ". Sweep a dimension, or make a subcircuit of this geometry with pinchoff export.");
        }
        IntStream.range(0, names.size())
                .filter(index -> sweep.dimensions.ranges().get(index).width() == 0)
                .forEach(index -> monitor.warn(sweep.origin.locate("The dimension " + names.get(index)
                        + " never varies, so the model knows nothing of its effect, and holds only at "
                        + Quantities.digits(sweep.geometries.get(0)[index], 7) + ".")));
        IntStream.range(0, names.size())
                .filter(index -> varied > 1
                        && IntStream.range(1, sweep.count())
                                .allMatch(k -> sweep.geometries.get(k)[index]
                                        == sweep.geometries.get(0)[index] + k))
                .forEach(
                        index -> monitor.warn(
                                sweep.origin.locate(
                                        "The column " + names.get(index)
                                                + " counts the runs, but is taken as a dimension. If it is none, name the others with the setting dimensions.")));
        if (sweep.count() < 2 * varied + 2) {
            throw sweep.origin.error("There are too few samples: " + sweep.count() + " geometries for "
                    + Quantities.count(varied, "dimension") + ". A fit and its check need at least " + (2 * varied + 2)
                    + ", and a filter about " + (varied + 1) * (varied + 2) + ".");
        }
        new SamplingPlan(sweep).checkSurfaces(degree, monitor);
    }

    /** How many values each dimension takes. */
    static int[] levels(double[][] points) {
        return IntStream.range(0, points[0].length)
                .map(index -> (int) Arrays.stream(points)
                        .mapToDouble(point -> point[index])
                        .distinct()
                        .count())
                .toArray();
    }

    private void checkSurfaces(int mostDegree, Monitor monitor) {
        int[] levels = levels(points);
        IntStream.range(0, levels.length)
                .filter(index -> levels[index] == 2)
                .forEach(index -> monitor.warn(sweep.origin.locate("The dimension " + name(index)
                        + " takes only two values, so nothing can show how the response bends between them.")));
        for (int degree = 1; degree <= Math.min(3, mostDegree); degree++) {
            GeometryTerms terms = new GeometryTerms(degree, levels);
            if (terms.size() > points.length) {
                // Too few samples for all terms, but a product that is never tried is the plan's fault.
                if (degree == 2) {
                    checkPairs(levels);
                }
                return;
            }
            // With few samples to spare, a random plan comes close to some surface by chance.
            double spare = points.length / (double) terms.size();
            Optional<String> tied = surface(terms, points, spare < 1.3 ? 1e-6 : degree == 3 ? 1e-4 : 2e-3);
            if (tied.isPresent() && degree < 3) {
                throw refusal(degree, tied.get());
            }
            if (tied.isEmpty() && degree < 3 && spare >= 2) {
                tied = surface(terms, points, 1e-2);
            }
            if (tied.isPresent()) {
                monitor.warn(
                        sweep.origin.locate(
                                "The sampling plan hardly fixes the fit: the geometries lie on or near one surface of degree "
                                        + degree + " in " + tied.get()
                                        + ". Away from it the error may be larger than the held-out one. Add a few random geometries."));
                return;
            }
        }
    }

    private void checkPairs(int[] levels) {
        for (int pair = 0; pair < levels.length * levels.length; pair++) {
            int first = pair / levels.length;
            int second = pair % levels.length;
            GeometryTerms terms = new GeometryTerms(2, new int[] {levels[first], levels[second]});
            double[][] shadow = Arrays.stream(points)
                    .map(point -> new double[] {point[first], point[second]})
                    .toArray(double[][]::new);
            if (first < second
                    && terms.size() <= points.length
                    && surface(terms, shadow, 1e-6).isPresent()) {
                throw refusal(2, name(first) + ", " + name(second));
            }
        }
    }

    private InputException refusal(int degree, String tied) {
        return sweep.origin.error(
                "The sampling plan cannot fix the fit: "
                        + (degree == 1
                                ? "the dimensions " + tied
                                        + " move together, so their effects cannot be told apart. Add geometries that break the tie, or leave one out with the setting dimensions."
                                : "all geometries lie on one surface of second degree in " + tied
                                        + ", such as two planes, so the response off it is unknown however small the errors look. "
                                        + "An orthogonal array with its levels in natural order does that, and so does varying one dimension at a time. Shuffle each dimension's levels, or add random geometries. The setting degree = 1 fits a first-order model all the same."));
    }

    /** The dimensions in a polynomial that is about zero at all points, if there is one. */
    private Optional<String> surface(GeometryTerms terms, double[][] at, double tolerance) {
        DMatrixRMaj design = new DMatrixRMaj(Arrays.stream(at).map(terms::at).toArray(double[][]::new));
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(at.length, terms.size(), false, true, true);
        svd.decompose(design);
        double[] values = Arrays.copyOf(svd.getSingularValues(), terms.size());
        int least = IntStream.range(0, values.length)
                .reduce((a, b) -> values[b] < values[a] ? b : a)
                .orElseThrow();
        if (values[least] > tolerance * Arrays.stream(values).max().orElseThrow()) {
            return Optional.empty();
        }
        DMatrixRMaj vectors = svd.getV(null, false);
        return Optional.of(IntStream.range(0, at[0].length)
                .filter(index -> IntStream.range(0, terms.size())
                        .anyMatch(term -> terms.power(term, index) > 0 && Math.abs(vectors.get(term, least)) > 0.02))
                .mapToObj(this::name)
                .collect(Collectors.joining(", ")));
    }

    private String name(int varied) {
        return sweep.dimensions.names().get(sweep.varied()[varied]);
    }
}
