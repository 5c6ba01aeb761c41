package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Framing;
import org.pinchoff.bench.spectral.Layout;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Recentring;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** Fits fixed sets of complex terms that are not closed under conjugation, or that have no table over drive. */
final class DirectMethod implements Method {
    private static final double TABLE_STEP = 0.5 / Frame.DB_PER_NEPER;
    private static final int MAX_POINTS = 20_000;

    private final int harmonics;
    private final int degree;
    private final BiFunction<SplineBasis, Integer, List<Feature>> featuresOfHarmonic;

    /** A function of {@code ln|a11|} times a term in a21. */
    private record Feature(DoubleUnaryOperator overDrive, Term term) {}

    private DirectMethod(
            int harmonics, int degree, BiFunction<SplineBasis, Integer, List<Feature>> featuresOfHarmonic) {
        this.harmonics = harmonics;
        this.degree = degree;
        this.featuresOfHarmonic = featuresOfHarmonic;
    }

    /** {@code b = M00 + M01·a21}, with both as splines over the drive. */
    static DirectMethod hotS(int harmonics) {
        return new DirectMethod(
                harmonics,
                1,
                (basis, harmonic) -> IntStream.range(0, 2 * basis.size())
                        .mapToObj(k -> new Feature(
                                x -> basis.shares(DriveTable.held(basis, x))[k / 2]
                                        * StrictMath.exp((Math.min(harmonic, 1) - k % 2) * x),
                                new Term(0, k % 2)))
                        .toList());
    }

    /** Every product of a11, a21 and their conjugates, up to an order, that falls on the harmonic. */
    static DirectMethod viomap(int harmonics, int order) {
        return new DirectMethod(
                harmonics,
                order,
                (basis, harmonic) -> Term.upTo(order).stream()
                        .flatMap(term -> IntStream.iterate(
                                        Math.abs(harmonic - term.n()),
                                        power -> power + term.degree() <= order,
                                        power -> power + 2)
                                .mapToObj(power -> new Feature(x -> StrictMath.exp(power * x), term)))
                        .toList());
    }

    @Override
    public SpectralMap fit(List<LoadPullData> data) {
        Layout layout = Layout.plain(Collections.nCopies(Output.all(harmonics).size(), Term.upTo(degree)));
        return new SpectralMap(
                layout, data.stream().map(each -> table(each, layout)).toList());
    }

    private DriveTable table(LoadPullData data, Layout layout) {
        SplineBasis levels = data.driveBasis();
        double span = levels.node(levels.size() - 1) - levels.node(0);
        SplineBasis basis = new SplineBasis(
                Vectors.evenly(levels.node(0), levels.node(levels.size() - 1), 1 + (int) Math.ceil(span / TABLE_STEP)));
        Framing framing = new Framing(basis, data.points());
        double[][] channels = Arrays.stream(framing.frames())
                .map(frame -> Arrays.copyOf(frame, layout.channels()))
                .toArray(double[][]::new);
        List<WavePoint> points = Thinning.of(data.points(), MAX_POINTS);
        for (int output = 0; output < layout.outputs().size(); output++) {
            List<Feature> features = featuresOfHarmonic.apply(
                    levels, layout.outputs().get(output).harmonic());
            Complex[] factors = solve(features, points, layout.outputs().get(output));
            List<Term> terms = Term.upTo(degree);
            for (int node = 0; node < channels.length; node++) {
                Complex[] published =
                        Collections.nCopies(terms.size(), Complex.ZERO).toArray(Complex[]::new);
                for (int k = 0; k < factors.length; k++) {
                    int at = terms.indexOf(features.get(k).term());
                    published[at] = published[at].add(
                            factors[k].multiply(features.get(k).overDrive().applyAsDouble(basis.node(node))));
                }
                layout.setCoefficients(output, published, channels[node]);
            }
        }
        for (int node = 0; node < channels.length; node++) {
            System.arraycopy(
                    framing.loads(node).extents(), 0, channels[node], layout.edgeOffset(), ConvexRegion.DIRECTIONS);
            channels[node] = Recentring.toDisc(layout, basis.node(node), channels[node]);
        }
        return new DriveTable(data.conditions(), true, framing.drives(), basis, channels);
    }

    /** Waves are weighted by their drive, so that small signals count as much as large ones. */
    private static Complex[] solve(List<Feature> features, List<WavePoint> points, Output output) {
        Complex[][] rows = new Complex[points.size()][];
        Complex[] targets = new Complex[points.size()];
        for (int row = 0; row < rows.length; row++) {
            WavePoint point = points.get(row);
            double logDrive = Frame.logDriveOf(point.driveDbm());
            double weight = output.harmonic() == 1 ? StrictMath.exp(-logDrive) : 1;
            Complex load = point.incident(2, 1);
            rows[row] = features.stream()
                    .map(each -> Phasors.power(load, each.term().p())
                            .multiply(
                                    Phasors.power(load.conjugate(), each.term().q()))
                            .multiply(weight * each.overDrive().applyAsDouble(logDrive)))
                    .toArray(Complex[]::new);
            targets[row] = output.of(point).multiply(weight);
        }
        return Regression.complex(rows, targets, output.harmonic() == 0);
    }
}
