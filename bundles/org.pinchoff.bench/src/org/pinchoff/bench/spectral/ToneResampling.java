package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.Vectors;

/** A {@link Resampling} that keeps the model's tones: as they are if it can, and otherwise to first order, as S and T. */
public final class ToneResampling {
    /** Linear terms are the same at any radius; this one is where they stop being trusted. */
    private static final double RADIUS = 0.5;

    private static final List<Term> OVER_LOAD = Term.upTo(3);
    private static final List<Complex> LOADS = DiscMesh.of(3).points();

    private final SpectralBench bench;
    private final SpectralMap plain;
    private final XTerms small;
    private final Layout layout;
    private final Monitor monitor;

    private ToneResampling(SpectralBench bench, SpectralMap plain, Monitor monitor) {
        this.bench = bench;
        this.plain = plain;
        this.monitor = monitor;
        List<Wave> waves = bench.spectrum().tones();
        small = new XTerms(
                bench.harmonics(),
                Stream.concat(Stream.of(XTerms.LOAD), waves.stream()).toList());
        layout = new Layout(
                Domain.WAVES,
                waves.stream().map(wave -> new Tone(wave, RADIUS)).toList(),
                IntStream.range(0, plain.layout().outputs().size())
                        .mapToObj(output -> termsOf(output, waves.size()))
                        .toList());
    }

    /** The error is that with the tones at 50 Ω. */
    public static Resampling of(SpectralBench bench, List<Conditions> conditions, Monitor monitor) {
        if (bench.explicitMap().isPresent() || bench.spectrum().tones().isEmpty()) {
            return Resampling.of(bench, conditions, true, monitor);
        }
        // Its warning that the tones are lost does not hold here.
        Resampling plain = Resampling.of(bench, conditions, false, monitor.withWarningsTo(warning -> {}));
        ToneResampling toned = new ToneResampling(bench, plain.map(), monitor);
        return new Resampling(
                new SpectralMap(
                        toned.layout,
                        plain.map().tables().stream().map(toned::table).toList()),
                plain.worstErrorDb());
    }

    /** The plain terms, then for each tone those of S and those of T. */
    private List<Monomial> termsOf(int output, int tones) {
        List<Monomial> terms = new ArrayList<>(Monomial.of(
                plain.layout().terms(output).stream().map(Monomial::load).toList(), tones));
        for (int k = 0; k < 2 * tones && !plain.layout().outputs().get(output).incident(); k++) {
            List<Term> factors = new ArrayList<>(Collections.nCopies(tones, new Term(0, 0)));
            factors.set(k / 2, new Term(0, k % 2 == 0 ? 1 : -1));
            OVER_LOAD.forEach(term -> terms.add(new Monomial(term, factors)));
        }
        return terms;
    }

    private DriveTable table(DriveTable from) {
        double[][] channels = IntStream.range(0, from.basis().size())
                .parallel()
                .mapToObj(node -> channels(from, node))
                .toArray(double[][]::new);
        return new DriveTable(from.conditions(), from.isMeasured(), from.validDrive(), from.basis(), channels);
    }

    private double[] channels(DriveTable from, int node) {
        monitor.checkCancelled();
        double logDrive = from.basis().node(node);
        double[] before = from.values(node);
        Frame frame = Frame.of(logDrive, before);
        ConvexRegion region = plain.at(from.conditions()).validLoads(logDrive);
        XProbe probe = new XProbe(bench, small, from.conditions(), region.centre());
        List<double[]> rows = new ArrayList<>();
        List<Complex> places = new ArrayList<>();
        for (Complex point : LOADS) {
            Complex load = region.fromDisc().apply(point);
            bench.solve(new Stimulus(from.conditions(), Drive.available(Frame.dbmOf(logDrive)), load))
                    .point()
                    .ifPresent(found -> {
                        rows.add(probe.row(StrictMath.exp(logDrive), load));
                        places.add(frame.toDisc(found.incident(2, 1)));
                    });
        }
        double[][] inverse = LeastSquares.pseudoInverse(design(places));
        double[] after = new double[layout.channels()];
        System.arraycopy(before, 0, after, 0, Frame.CHANNELS.size());
        System.arraycopy(before, plain.layout().edgeOffset(), after, layout.edgeOffset(), ConvexRegion.DIRECTIONS);
        for (int index = 0; index < layout.outputs().size(); index++) {
            Output output = layout.outputs().get(index);
            List<Complex> coefficients = new ArrayList<>(List.of(plain.layout().coefficients(index, before)));
            for (int k = 0; k < 2 * layout.tones().size() && !output.incident(); k++) {
                Complex unit = layout.tones().get(k / 2).unit(frame);
                Complex factor = (k % 2 == 0 ? unit : unit.conjugate()).divide(frame.scale(output));
                int place = small.place(XTerms.output(output.port(), output.harmonic()), 1 + k / 2) + 2 * (k % 2);
                double[] values = rows.stream()
                        .flatMapToDouble(row -> Arrays.stream(row, place, place + 2))
                        .toArray();
                for (int term = 0; term < OVER_LOAD.size(); term++) {
                    coefficients.add(factor.multiply(new Complex(
                            Vectors.dot(inverse[2 * term], 0, values, 0, values.length),
                            Vectors.dot(inverse[2 * term + 1], 0, values, 0, values.length))));
                }
            }
            layout.setCoefficients(index, coefficients.toArray(Complex[]::new), after);
        }
        return after;
    }

    /** The complex equations for the coefficients over load, as pairs of real ones. */
    private static double[][] design(List<Complex> places) {
        double[][] design = new double[2 * places.size()][2 * OVER_LOAD.size()];
        for (int i = 0; i < places.size(); i++) {
            for (int k = 0; k < OVER_LOAD.size(); k++) {
                Complex value = Phasors.power(places.get(i), OVER_LOAD.get(k).p())
                        .multiply(Phasors.power(
                                places.get(i).conjugate(), OVER_LOAD.get(k).q()));
                design[2 * i][2 * k] = value.getReal();
                design[2 * i + 1][2 * k] = value.getImaginary();
                design[2 * i][2 * k + 1] = -design[2 * i + 1][2 * k];
                design[2 * i + 1][2 * k + 1] = design[2 * i][2 * k];
            }
        }
        return design;
    }
}
