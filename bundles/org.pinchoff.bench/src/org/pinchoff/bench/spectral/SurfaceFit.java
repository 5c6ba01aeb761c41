package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

/** The linear least-squares fit of every output over drive, load and tones, under one set of conditions. */
public final class SurfaceFit {
    private final FitSpace space;
    private final SplineBasis basis;
    private final double[][] frames;
    private final double[][] frameControls;
    private final Zernike functions;
    private final List<Output> outputs;
    private final Map<Monomial, Integer> places = new HashMap<>();

    /** One point, ready for the equations. */
    public static final class Row {
        private final int first;
        private final double[] weights;
        private final double[] functions;
        /** The real and imaginary part of each output over its scale. */
        private final double[] targets;
        /** What an error of each output counts: harmonics in √W, since at low drive they are only noise. */
        private final double[] worth;

        private Row(SurfaceFit fit, WavePoint point, double weight) {
            double logDrive = Frame.logDriveOf(point.driveDbm());
            Frame frame = Framing.frameAt(fit.basis, fit.frameControls, logDrive);
            weights = new double[fit.basis.width()];
            first = fit.basis.weights(DriveTable.held(fit.basis, logDrive), weights);
            double[] values = fit.functions.values(Stream.concat(
                            Stream.of(frame.toDisc(point.incident(2, 1))),
                            fit.space.tones().stream()
                                    .map(tone -> point.incident(
                                                    tone.wave().port(),
                                                    tone.wave().harmonic())
                                            .divide(tone.unit(frame))))
                    .toArray(Complex[]::new));
            functions = Arrays.copyOf(values, fit.space.widest().functions());
            for (int i = values.length; i < functions.length; i++) {
                functions[i] = functions[i - values.length] * point.frequencyHz() / fit.space.unitHz();
            }
            targets = new double[2 * fit.outputs.size()];
            worth = new double[fit.outputs.size()];
            for (int i = 0; i < worth.length; i++) {
                Output output = fit.outputs.get(i);
                Complex scale = frame.scale(output);
                Complex value = output.of(point).divide(scale);
                targets[2 * i] = value.getReal();
                targets[2 * i + 1] = value.getImaginary();
                worth[i] = weight * (output.harmonic() > 1 ? Math.sqrt(Phasors.norm(scale)) : 1);
            }
        }
    }

    /** Takes the frame's channels at each node. */
    public SurfaceFit(FitSpace space, SplineBasis basis, double[][] frames) {
        this.space = space;
        this.basis = basis;
        this.frames = Vectors.copy(frames);
        frameControls = basis.controls(frames);
        functions = new Zernike(space.widest().terms());
        outputs = Output.all(space.harmonics());
        space.widest().terms().forEach(term -> places.put(term, places.size()));
    }

    /** Takes a point that is referred to the phase of a11, and what it counts in {@link #errors}. */
    public Row row(WavePoint point, double weight) {
        return new Row(this, point, weight);
    }

    public SurfaceEquations equations(List<WavePoint> points) {
        SurfaceEquations equations = new SurfaceEquations(basis, space.widest().functions(), 2 * outputs.size());
        for (WavePoint point : points) {
            Row row = row(point, 1);
            equations.add(row.first, row.weights, row.functions, row.targets);
        }
        return equations;
    }

    /** For each of the given outputs, the sum of absolute errors on some rows of a fit to others. */
    public double[] errors(SurfaceEquations training, Smoothing smoothing, int[] judged, List<Row> rows) {
        double[] errors = new double[judged.length];
        Optional<double[][]> solved = solve(training, smoothing, judged);
        if (solved.isEmpty()) {
            Arrays.fill(errors, Double.POSITIVE_INFINITY);
            return errors;
        }
        int[] chosen = placesOf(smoothing);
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
     * [frequency][node][channel], with each output fitted as its choice says; nothing if the rows cannot fix them.
     *
     * @param loads the valid loads at a node
     */
    public Optional<double[][][]> channels(
            SurfaceEquations equations,
            List<Smoothing> choices,
            IntFunction<ConvexRegion> loads,
            double... frequenciesHz) {
        Layout layout = space.layoutOf(choices);
        double[][][] controls = new double[frequenciesHz.length][basis.size()][layout.channels()];
        for (Smoothing smoothing : new LinkedHashSet<>(choices)) {
            int[] users = IntStream.range(0, choices.size())
                    .filter(i -> choices.get(i).equals(smoothing))
                    .toArray();
            Optional<double[][]> solved = solve(equations, smoothing, users);
            if (solved.isEmpty()) {
                return Optional.empty();
            }
            Zernike used = new Zernike(smoothing.terms());
            for (int i = 0; i < users.length; i++) {
                for (int k = 0; k < frequenciesHz.length * basis.size(); k++) {
                    Complex[] factors = factorsAt(
                            solved.get()[2 * i],
                            solved.get()[2 * i + 1],
                            smoothing,
                            k % basis.size(),
                            frequenciesHz[k / basis.size()]);
                    layout.setCoefficients(
                            users[i], used.toTerms(factors), controls[k / basis.size()][k % basis.size()]);
                }
            }
        }
        List<ConvexRegion> regions =
                IntStream.range(0, basis.size()).mapToObj(loads).toList();
        return Optional.of(Arrays.stream(controls)
                .map(each -> atNodes(layout, each, regions))
                .toArray(double[][][]::new));
    }

    private double[][] atNodes(Layout layout, double[][] controls, List<ConvexRegion> regions) {
        double[][] values = new double[basis.size()][];
        for (int node = 0; node < values.length; node++) {
            values[node] = basis.evaluate(controls, basis.node(node));
            System.arraycopy(frames[node], 0, values[node], 0, Frame.CHANNELS.size());
            System.arraycopy(
                    regions.get(node).extents(), 0, values[node], layout.edgeOffset(), ConvexRegion.DIRECTIONS);
        }
        return values;
    }

    private Complex[] factorsAt(double[] real, double[] imaginary, Smoothing smoothing, int node, double frequencyHz) {
        Complex[] factors = new Complex[smoothing.terms().size()];
        Arrays.fill(factors, Complex.ZERO);
        for (int function = smoothing.functions() - 1; function >= 0; function--) {
            int at = node * smoothing.functions() + function;
            int term = function % factors.length;
            factors[term] =
                    factors[term].multiply(frequencyHz / space.unitHz()).add(new Complex(real[at], imaginary[at]));
        }
        return factors;
    }

    /** [real or imaginary part of each output][node·functions + function]. */
    private Optional<double[][]> solve(SurfaceEquations equations, Smoothing smoothing, int[] wanted) {
        int[] all = placesOf(smoothing);
        double[][] result = new double[2 * wanted.length][basis.size() * all.length];
        int passes = smoothing.quasiStatic() ? 2 : 1;
        for (int pass = 0; pass < passes; pass++) {
            int side = pass;
            int[] used = IntStream.range(0, all.length)
                    .filter(function -> smoothing.uses(function, side == 1))
                    .toArray();
            int[] rows = IntStream.range(0, result.length)
                    .filter(row -> row % passes == side)
                    .toArray();
            Optional<double[][]> solved = equations.solve(
                    Arrays.stream(used).map(function -> all[function]).toArray(),
                    Arrays.stream(used).mapToDouble(smoothing::penalty).toArray(),
                    smoothing.overDrive(),
                    Arrays.stream(rows)
                            .map(row -> 2 * wanted[row / 2] + row % 2)
                            .toArray());
            if (solved.isEmpty()) {
                return solved;
            }
            for (int i = 0; i < rows.length; i++) {
                for (int k = 0; k < solved.get()[i].length; k++) {
                    result[rows[i]][k / used.length * all.length + used[k % used.length]] = solved.get()[i][k];
                }
            }
        }
        return Optional.of(result);
    }

    /** Where each function of a choice stands among those of the equations. */
    private int[] placesOf(Smoothing smoothing) {
        int[] terms = smoothing.terms().stream()
                .mapToInt(term -> Objects.requireNonNull(places.get(term)))
                .toArray();
        return IntStream.range(0, smoothing.functions())
                .map(i -> i / terms.length * places.size() + terms[i % terms.length])
                .toArray();
    }
}
