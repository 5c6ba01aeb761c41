package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.spectral.Slice;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/**
 * Fits the intrinsic currents in terms of the intrinsic voltages, with coefficients {@code G + jωC + (jω)²·D}, to the
 * rows of all frequencies at once.
 */
public final class AdmittanceGenerator extends SpectralGenerator {
    private static final int PLOT_POINTS = 40;

    @Override
    public String name() {
        return "admittance";
    }

    @Override
    public String summary() {
        return "One model over frequency and size, from load-pulls at a few frequencies and the shell.";
    }

    @Override
    public String example() {
        return "2GHz.mdf 4GHz.mdf 8GHz.mdf --shell shell.csv --size 2x200 -o band.rfmodel";
    }

    @Override
    List<Setting> ownSettings() {
        return List.of();
    }

    @Override
    Approach approach(Work work) {
        if (work.input().shell().isEmpty()) {
            work.doubt(
                    "There is no shell, so the data is taken as intrinsic. With pads or leads in it, the model is poor between frequencies.");
        }
        Fixture fixture = work.input()
                .shell()
                .map(shell -> Shells.fixture(shell, work.input().size(), work.monitor()))
                .orElse(Fixture.NONE);
        return new Approach(new AdmittanceMethod(fixture, work.harmonics(), work.monitor()), work.data());
    }

    @Override
    void describe(Spectrum spectrum, Work work) {
        work.notes()
                .add(
                        0,
                        "The resistance in series with the gate capacitance is "
                                + Quantities.format(
                                        ((SpectralMap) spectrum)
                                                .layout()
                                                .domain()
                                                .gateOhm(),
                                        "Ω") + ".");
        Conditions conditions = work.bench(spectrum).typicalConditions();
        Slice slice = spectrum.at(conditions);
        double[] drives = Vectors.evenly(
                slice.validDrive().min(), slice.validDrive().max(), slice.sweepsDrive() ? PLOT_POINTS : 1);
        List<WavePoint> centres = Arrays.stream(drives)
                .mapToObj(drive -> slice.at(drive).state(Complex.ZERO))
                .toList();
        Map<String, IntFunction<Complex>> admittances = new LinkedHashMap<>();
        admittances.put(
                "I11/V11",
                k -> centres.get(k).current(1, 1).divide(centres.get(k).voltage(1, 1)));
        admittances.put(
                "I21/V11",
                k -> centres.get(k).current(2, 1).divide(centres.get(k).voltage(1, 1)));
        admittances.put("dI21/dV21", k -> outputAdmittance(slice.at(drives[k])));
        Table across = Table.of(RealColumn.of(
                "v11", drives.length, k -> centres.get(k).voltage(1, 1).abs()));
        Function<ToDoubleFunction<Complex>, Table> curves = part -> across.with(admittances.entrySet().stream()
                .map(entry -> RealColumn.of(
                        entry.getKey(),
                        drives.length,
                        k -> part.applyAsDouble(entry.getValue().apply(k))))
                .toList());
        String where = " over drive, at the middle load and " + Quantities.format(conditions.frequencyHz(), "Hz");
        String drive = "Intrinsic |V11| in V";
        work.plots()
                .add(new Plot("G" + where, drive, "Conductance in mS", curves.apply(value -> 1e3 * value.getReal())));
        work.plots()
                .add(new Plot(
                        "C" + where,
                        drive,
                        "Capacitance in fF",
                        curves.apply(value -> 1e15 * value.getImaginary() / (2 * Math.PI * conditions.frequencyHz()))));
    }

    /** The mean slope over two directions of V21, in which the conjugate terms cancel. */
    private static Complex outputAdmittance(Slice.Section section) {
        WavePoint centre = section.state(Complex.ZERO);
        return Stream.of(new Complex(1e-4), new Complex(0, 1e-4))
                .map(step -> section.state(step))
                .map(near -> near.current(2, 1)
                        .subtract(centre.current(2, 1))
                        .divide(near.voltage(2, 1).subtract(centre.voltage(2, 1))))
                .reduce(Complex.ZERO, Complex::add)
                .divide(2);
    }
}
