package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** The linear least-squares fit of every output over drive and load, under one set of conditions. */
public final class SurfaceFit {
    private final SplineBasis basis;
    private final double[][] frames;
    private final double[][] frameControls;
    private final List<Term> terms;
    private final Zernike functions;
    private final List<Output> outputs;

    /** One point, ready for the equations. */
    public static final class Row {
        private final int first;
        private final double[] weights;
        private final double[] functions;
        /** The real and imaginary part of each output over its scale. */
        private final double[] targets;
        /** What an error of each output counts: harmonics in √W, since at low drive they are only noise. */
        private final double[] worth;

        /** Makes this row's errors count so many times. */
        public Row counting(double weight) {
            Arrays.setAll(worth, i -> weight * worth[i]);
            return this;
        }

        private Row(SurfaceFit fit, WavePoint point) {
            double logDrive = Frame.logDriveOf(point.driveDbm());
            Frame frame = Framing.frameAt(fit.basis, fit.frameControls, logDrive);
            weights = new double[fit.basis.width()];
            first = fit.basis.weights(DriveTable.held(fit.basis, logDrive), weights);
            functions = fit.functions.values(frame.toDisc(point.incident(2, 1)));
            targets = new double[2 * fit.outputs.size()];
            worth = new double[fit.outputs.size()];
            for (int i = 0; i < worth.length; i++) {
                Output output = fit.outputs.get(i);
                Complex scale = frame.scale(output);
                Complex value = output.of(point).divide(scale);
                targets[2 * i] = value.getReal();
                targets[2 * i + 1] = value.getImaginary();
                worth[i] = output.harmonic() > 1 ? Math.sqrt(Phasors.norm(scale)) : 1;
            }
        }
    }

    /**
     * Takes the frame's channels at each node, and the terms from which each {@link Smoothing} will choose.
     */
    public SurfaceFit(SplineBasis basis, double[][] frames, List<Term> terms, int harmonics) {
        this.basis = basis;
        this.frames = Vectors.copy(frames);
        this.terms = terms;
        frameControls = basis.controls(frames);
        functions = new Zernike(terms);
        outputs = Output.all(harmonics);
    }

    /** Takes a point that is referred to the phase of a11. */
    public Row row(WavePoint point) {
        return new Row(this, point);
    }

    public NormalEquations equations(Stream<Row> rows) {
        NormalEquations equations = new NormalEquations(basis, terms, 2 * outputs.size());
        rows.forEachOrdered(row -> equations.add(row.first, row.weights, row.functions, row.targets));
        return equations;
    }

    /** For each of the given outputs, the sum of absolute errors on some rows of a fit to others. */
    public double[] errors(NormalEquations training, Smoothing smoothing, int[] judged, List<Row> rows) {
        double[] errors = new double[judged.length];
        Optional<double[][]> solved = training.solve(smoothing, parts(judged));
        if (solved.isEmpty()) {
            Arrays.fill(errors, Double.POSITIVE_INFINITY);
            return errors;
        }
        int[] chosen = training.indicesOf(smoothing.terms());
        double[] design = new double[basis.width() * chosen.length];
        for (Row row : rows) {
            for (int k = 0; k < design.length; k++) {
                design[k] = row.weights[k / chosen.length] * row.functions[chosen[k % chosen.length]];
            }
            int from = row.first * chosen.length;
            for (int i = 0; i < judged.length; i++) {
                double real =
                        Vectors.dot(solved.get()[2 * i], from, design, 0, design.length) - row.targets[2 * judged[i]];
                double imaginary = Vectors.dot(solved.get()[2 * i + 1], from, design, 0, design.length)
                        - row.targets[2 * judged[i] + 1];
                errors[i] += row.worth[judged[i]] * Math.sqrt(real * real + imaginary * imaginary);
            }
        }
        return errors;
    }

    /**
     * The channels at each node, with each output fitted as its choice says; nothing if the rows cannot fix them.
     *
     * @param loads the valid loads at a node
     */
    public Optional<double[][]> channels(
            NormalEquations equations, List<Smoothing> choices, IntFunction<ConvexRegion> loads) {
        Layout layout = layoutOf(choices);
        double[][] controls = new double[basis.size()][layout.channels()];
        for (Smoothing smoothing : new LinkedHashSet<>(choices)) {
            int[] users = IntStream.range(0, choices.size())
                    .filter(i -> choices.get(i).equals(smoothing))
                    .toArray();
            Optional<double[][]> solved = equations.solve(smoothing, parts(users));
            if (solved.isEmpty()) {
                return Optional.empty();
            }
            Zernike used = new Zernike(smoothing.terms());
            Complex[] factors = new Complex[smoothing.terms().size()];
            for (int i = 0; i < users.length; i++) {
                double[] real = solved.get()[2 * i];
                double[] imaginary = solved.get()[2 * i + 1];
                for (int node = 0; node < controls.length; node++) {
                    int from = node * factors.length;
                    Arrays.setAll(factors, k -> new Complex(real[from + k], imaginary[from + k]));
                    layout.setCoefficients(users[i], used.toTerms(factors), controls[node]);
                }
            }
        }
        double[][] values = new double[basis.size()][];
        for (int node = 0; node < values.length; node++) {
            values[node] = basis.evaluate(controls, basis.node(node));
            System.arraycopy(frames[node], 0, values[node], 0, Frame.CHANNELS.size());
            System.arraycopy(
                    loads.apply(node).extents(), 0, values[node], layout.edgeOffset(), ConvexRegion.DIRECTIONS);
        }
        return Optional.of(values);
    }

    /** The layout of the {@link #channels} for a choice for each output. */
    public static Layout layoutOf(List<Smoothing> choices) {
        return new Layout(choices.stream().map(Smoothing::terms).toList());
    }

    private static int[] parts(int[] outputs) {
        return Arrays.stream(outputs)
                .flatMap(output -> IntStream.of(2 * output, 2 * output + 1))
                .toArray();
    }
}
