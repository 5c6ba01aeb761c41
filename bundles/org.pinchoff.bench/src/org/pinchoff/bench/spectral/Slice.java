package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/** A {@link SpectralMap} under fixed conditions: a blend of its tables. Waves are referred to the phase of a11. */
public final class Slice {
    private final Layout layout;
    private final Conditions conditions;
    private final List<DriveTable> tables;
    private final double[] shares;
    private final Interval validDrive;

    Slice(Layout layout, Conditions conditions, List<DriveTable> tables, double[] shares) {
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

    /** In {@code ln|a11|}. */
    public Interval validDrive() {
        return validDrive;
    }

    /** Whether the data swept the drive. */
    public boolean sweepsDrive() {
        return tables.stream().allMatch(table -> table.basis().size() > 1);
    }

    /** The one table that holds here, unless the conditions lie between tables. */
    public Optional<DriveTable> ownTable() {
        return tables.size() == 1 ? Optional.of(tables.get(0)) : Optional.empty();
    }

    /** All channels of the {@link Layout}. */
    public double[] channels(double logDrive) {
        return channels(logDrive, layout.channels());
    }

    public ConvexRegion validLoads(double logDrive) {
        double[] channels = channels(validDrive.clamp(logDrive));
        return new ConvexRegion(Arrays.copyOfRange(channels, layout.edgeOffset(), channels.length));
    }

    public Frame frame(double logDrive) {
        return Frame.of(logDrive, channels(logDrive, Frame.CHANNELS.size()));
    }

    /** {@code {a11, a21, b11, b21}} at a point w of the frame's disc. */
    public Complex[] fundamental(double logDrive, Complex w) {
        double[] channels = channels(logDrive, layout.offset(2));
        Frame frame = Frame.of(logDrive, channels);
        Powers powers = new Powers(w, layout.degree());
        Complex drive = frame.scale(Output.B11);
        Complex gain = frame.gain();
        return new Complex[] {
            drive,
            w.multiply(StrictMath.exp(frame.logRadius())).add(frame.centre()).multiply(gain),
            powers.sum(layout, 0, channels).multiply(drive),
            powers.sum(layout, 1, channels).multiply(gain)
        };
    }

    /** The whole state at a point w of the frame's disc. */
    public WavePoint state(double logDrive, Complex w) {
        double[] channels = channels(logDrive, layout.edgeOffset());
        Frame frame = Frame.of(logDrive, channels);
        Powers powers = new Powers(w, layout.degree());
        IntFunction<Complex> output = i -> powers.sum(layout, i, channels)
                .multiply(frame.scale(layout.outputs().get(i)));
        return new WavePoint(conditions.frequencyHz(), conditions.temperatureC(), layout.harmonics(), harmonic -> {
            if (harmonic == 0) {
                return new Complex[] {
                    new Complex(conditions.gateV()), new Complex(conditions.drainV()), output.apply(2), output.apply(3)
                };
            }
            if (harmonic == 1) {
                return phasors(frame.scale(Output.B11), frame.fromDisc(w), output.apply(0), output.apply(1), 1);
            }
            // Below the data, harmonic h falls as the drive to the power h.
            double fade = StrictMath.exp((harmonic - 1) * Math.min(0, logDrive - validDrive.min()));
            int first = 4 * (harmonic - 1);
            return phasors(
                    output.apply(first + 2),
                    output.apply(first + 3),
                    output.apply(first),
                    output.apply(first + 1),
                    fade);
        });
    }

    private static Complex[] phasors(Complex a1, Complex a2, Complex b1, Complex b2, double factor) {
        return new Complex[] {
            PowerWaves.voltage(a1, b1).multiply(factor),
            PowerWaves.voltage(a2, b2).multiply(factor),
            PowerWaves.current(a1, b1).multiply(factor),
            PowerWaves.current(a2, b2).multiply(factor)
        };
    }

    private double[] channels(double logDrive, int count) {
        double[] channels = new double[count];
        for (int i = 0; i < shares.length; i++) {
            tables.get(i).addChannels(logDrive, shares[i], channels);
        }
        return channels;
    }
}
