package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * An {@link XTable} under fixed conditions. Where the table sweeps the load, w is the load's reflection coefficient. Each
 * other variable is a small wave over the large one at its port, but for a swept harmonic's reflection coefficient.
 */
final class XSlice implements Slice {
    /** The share of the fundamental up to which a tone counts as small. */
    private static final double LINEAR_REACH = 0.5;

    private static final double TUNER_MARGIN = 0.02;
    private static final double LEAST_SWEEP_DB = 0.1;

    private final XTable table;
    private final XTerms terms;
    private final Conditions conditions;
    private final double[] shares;

    XSlice(XTable table, Conditions conditions, double[] shares) {
        this.table = table;
        this.conditions = conditions;
        this.shares = shares;
        terms = table.terms();
    }

    @Override
    public Interval validDrive() {
        double[] ends = blend(range ->
                new double[] {range.drivesDbm().min(), range.drivesDbm().max()});
        return Interval.around(Frame.logDriveOf(ends[0]), Frame.logDriveOf(ends[1]))
                .orElseThrow();
    }

    @Override
    public boolean sweepsDrive() {
        return validDrive().width() * Frame.DB_PER_NEPER > LEAST_SWEEP_DB;
    }

    @Override
    public ConvexRegion validLoads(double logDrive) {
        return new ConvexRegion(
                blend(range -> range.loadsAt(Frame.dbmOf(logDrive)).extents()));
    }

    @Override
    public boolean covers(int tone, Complex z) {
        return table.axes()
                .tuner()
                .filter(tuner -> tone == table.tones().size() - 1)
                .map(tuner -> tuner.valid().excess(z) <= TUNER_MARGIN)
                .orElse(z.abs() <= LINEAR_REACH);
    }

    @Override
    public Section at(double logDrive) {
        return new Section() {
            @Override
            public Complex[] fundamental(Complex w) {
                return Domain.wavesOf(state(w).phasors(1));
            }

            @Override
            public WavePoint state(Complex... variables) {
                return point(StrictMath.exp(logDrive), variables);
            }
        };
    }

    private WavePoint point(double drive, Complex[] variables) {
        int last = table.tones().size();
        Complex tuned =
                table.axes().tunedWave().isPresent() && last < variables.length ? variables[last] : Complex.ZERO;
        double[] row = table.row(shares, drive, variables[0], tuned);
        continueOutside(row, drive);
        double[] scales = {
            drive, Math.max(drive, terms.large(row, XTerms.output(2, 1)).abs())
        };
        int skipped = table.sweepsLoad() ? 1 : 0;
        Complex[] small = new Complex[terms.small().size()];
        Arrays.setAll(
                small,
                k -> k + skipped < variables.length
                        ? variables[k + skipped].multiply(
                                scales[terms.small().get(k).port() - 1])
                        : Complex.ZERO);
        IntFunction<Complex> sum = output -> terms.large(row, output).add(terms.response(row, output, small));
        return new WavePoint(conditions.frequencyHz(), conditions.temperatureC(), terms.harmonics(), harmonic -> {
            Complex out1 = sum.apply(XTerms.output(1, harmonic));
            Complex out2 = sum.apply(XTerms.output(2, harmonic));
            return switch (harmonic) {
                case 0 ->
                    new Complex[] {
                        new Complex(conditions.gateV()),
                        new Complex(conditions.drainV()),
                        new Complex(out1.getReal()),
                        new Complex(out2.getReal())
                    };
                case 1 ->
                    Domain.WAVES.phasors(
                            new Complex(drive),
                            table.sweepsLoad() ? variables[0].multiply(out2) : small[0],
                            out1,
                            out2);
                default ->
                    Domain.WAVES.phasors(
                            incident(new Wave(1, harmonic), out1, small, tuned),
                            incident(new Wave(2, harmonic), out2, small, tuned),
                            out1,
                            out2);
            };
        });
    }

    private Complex incident(Wave wave, Complex reflected, Complex[] small, Complex tuned) {
        if (table.axes().tunedWave().filter(wave::equals).isPresent()) {
            return tuned.multiply(reflected);
        }
        int k = terms.small().indexOf(wave);
        return k >= 0
                ? small[k]
                : table.terminations().getOrDefault(wave, Complex.ZERO).multiply(reflected);
    }

    /** Below the rows harmonic h falls as the drive to the power h. Above them the output stays saturated. */
    private void continueOutside(double[] row, double drive) {
        double ratio = drive / table.axes().driveSpan().clamp(drive);
        int end = ratio < 1 ? terms.outputs() : XTerms.output(1, 1) + 1;
        for (int output = XTerms.output(1, 1); ratio != 1 && output < end; output++) {
            int harmonic = output / 2;
            double factor = StrictMath.pow(ratio, harmonic);
            row[terms.place(output)] *= factor;
            row[terms.place(output) + 1] *= factor;
        }
    }

    private double[] blend(Function<XRange, double[]> values) {
        double[] sum = new double[values.apply(table.sheets().get(0).range()).length];
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] != 0) {
                Vectors.addScaled(
                        sum, shares[i], values.apply(table.sheets().get(i).range()));
            }
        }
        return sum;
    }
}
