package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/** A {@link SpectralMap} under fixed conditions: a blend of its tables. */
public final class TableSlice implements Slice {
    /** A map that is linear in a tone is meant to reach past its small test tones, up to this share of the fundamental. */
    private static final double LINEAR_REACH = 0.5;

    private final Layout layout;
    private final Conditions conditions;
    private final List<DriveTable> tables;
    private final double[] shares;
    private final Interval validDrive;

    TableSlice(Layout layout, Conditions conditions, List<DriveTable> tables, double[] shares) {
        this.layout = layout;
        this.conditions = conditions;
        this.tables = tables;
        this.shares = shares;
        double low = 0;
        double high = 0;
        for (int i = 0; i < shares.length; i++) {
            low += shares[i] * tables.get(i).validDrive().min();
            high += shares[i] * tables.get(i).validDrive().max();
        }
        validDrive = new Interval(Math.min(low, high), high);
    }

    @Override
    public Interval validDrive() {
        return validDrive;
    }

    @Override
    public boolean sweepsDrive() {
        return tables.stream().allMatch(table -> table.basis().size() > 1);
    }

    @Override
    public ConvexRegion validLoads(double logDrive) {
        double[] extents = new double[ConvexRegion.DIRECTIONS];
        for (int i = 0; i < shares.length; i++) {
            tables.get(i).addExtents(validDrive.clamp(logDrive), shares[i], extents);
        }
        return new ConvexRegion(extents);
    }

    @Override
    public Complex place(Complex w, Complex a21, Complex b21) {
        return layout.domain().admittance() ? w : a21.divide(b21);
    }

    /** The measured voltages fill only a part of the disc, and the rest can hold false roots. */
    @Override
    public double beyond(double logDrive, Complex w) {
        return layout.domain().admittance() ? validLoads(logDrive).excess(w) : Slice.super.beyond(logDrive, w);
    }

    @Override
    public boolean covers(int tone, Complex z) {
        return z.abs() <= 1
                || (z.abs() * layout.tones().get(tone).radius() <= LINEAR_REACH
                        && layout.terms(1).stream().allMatch(term -> term.toneDegree() <= 1));
    }

    @Override
    public Section at(double logDrive) {
        return new TableSection(logDrive);
    }

    /** The one table that holds here, unless the conditions lie between tables. */
    public Optional<DriveTable> ownTable() {
        return tables.size() == 1 ? Optional.of(tables.get(0)) : Optional.empty();
    }

    /** All channels of the {@link Layout}. */
    public double[] channels(double logDrive) {
        return channels(logDrive, layout.channels());
    }

    public Frame frame(double logDrive) {
        return Frame.of(logDrive, channels(logDrive, Frame.CHANNELS.size()));
    }

    Layout layout() {
        return layout;
    }

    /** Fills the array with the channels of the layout's {@link PowerSeries}. */
    void series(double logDrive, double[] channels) {
        Arrays.fill(channels, 0);
        for (int i = 0; i < shares.length; i++) {
            tables.get(i).addSeries(layout.series(), logDrive, shares[i], channels);
        }
    }

    private double[] channels(double logDrive, int count) {
        double[] channels = new double[count];
        for (int i = 0; i < shares.length; i++) {
            tables.get(i).addChannels(logDrive, shares[i], channels);
        }
        return channels;
    }

    private final class TableSection implements Section {
        private final double logDrive;
        private final Frame frame;
        private final Complex drive;
        private final Complex turn;
        private final Complex gain;
        private final double radius;
        /** Only as many as have been needed. */
        private double[] channels;

        TableSection(double logDrive) {
            this.logDrive = logDrive;
            channels = channels(logDrive, Frame.CHANNELS.size());
            frame = Frame.of(logDrive, channels);
            // The frame's own methods give the same, but by StrictMath, which is too slow for a solver.
            drive = new Complex(Math.exp(logDrive));
            double size = Math.exp(logDrive + frame.logGain());
            turn = new Complex(Math.cos(frame.phase()), Math.sin(frame.phase()));
            gain = turn.multiply(size);
            radius = Math.exp(frame.logRadius());
        }

        @Override
        public Complex[] fundamental(Complex w) {
            if (channels.length < layout.offset(2)) {
                channels = channels(logDrive, layout.offset(2));
            }
            double[] values = layout.values(w);
            return layout.domain()
                    .waves(
                            drive,
                            load(w),
                            layout.sum(0, values, channels, drive),
                            layout.sum(1, values, channels, gain));
        }

        @Override
        public WavePoint state(Complex... variables) {
            if (channels.length < layout.edgeOffset()) {
                channels = channels(logDrive, layout.edgeOffset());
            }
            double[] values = layout.values(variables);
            return new WavePoint(
                    conditions.frequencyHz(),
                    conditions.temperatureC(),
                    layout.harmonics(),
                    harmonic -> switch (harmonic) {
                        case 0 ->
                            new Complex[] {
                                new Complex(conditions.gateV()),
                                new Complex(conditions.drainV()),
                                layout.sum(2, values, channels, Complex.ONE),
                                layout.sum(3, values, channels, Complex.ONE)
                            };
                        case 1 ->
                            layout.domain()
                                    .phasors(
                                            drive,
                                            load(variables[0]),
                                            layout.sum(0, values, channels, drive),
                                            layout.sum(1, values, channels, gain));
                        default -> harmonic(harmonic, values, variables);
                    });
        }

        private Complex load(Complex w) {
            return w.multiply(radius).add(frame.centre()).multiply(gain);
        }

        private Complex[] harmonic(int harmonic, double[] values, Complex[] variables) {
            // Below the data, harmonic h falls as the drive to the power h.
            double below = Math.min(0, logDrive - validDrive.min());
            double fade = below == 0 ? 1 : StrictMath.exp((harmonic - 1) * below);
            Complex[] scales = {drive.multiply(fade), gain.multiply(fade)};
            for (int k = 1; k < harmonic; k++) {
                scales[1] = scales[1].multiply(turn);
            }
            Complex[] waves = new Complex[4];
            for (int k = 0; k < waves.length; k++) {
                waves[k] = layout.sum(4 * (harmonic - 1) + k, values, channels, scales[k % 2]);
            }
            for (int k = 0; k < layout.tones().size(); k++) {
                Tone tone = layout.tones().get(k);
                if (tone.wave().harmonic() == harmonic) {
                    Complex z = k + 1 < variables.length ? variables[k + 1] : Complex.ZERO;
                    waves[1 + tone.wave().port()] = z.multiply(tone.radius())
                            .multiply(scales[tone.wave().port() - 1]);
                }
            }
            return layout.domain().phasors(waves[2], waves[3], waves[0], waves[1]);
        }
    }
}
