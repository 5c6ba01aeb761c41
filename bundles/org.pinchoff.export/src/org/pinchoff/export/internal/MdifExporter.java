package org.pinchoff.export.internal;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.spectral.Regridding;
import org.pinchoff.bench.spectral.Resampling;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;
import org.pinchoff.formats.Formats;

/** A spectral map's published Cardiff coefficients as generic MDIF on a full grid. */
public final class MdifExporter implements Exporter {
    private static final double[] STEPS_DB = {0.5, 0.25, 0.125};

    @Override
    public String name() {
        return "mdif";
    }

    @Override
    public String extension() {
        return "mdf";
    }

    @Override
    public String summary() {
        return "The table of Cardiff coefficients, which simulate reads back.";
    }

    @Override
    public List<Setting> settings() {
        return ConditionSettings.all();
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof SpectralModel;
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        SpectralBench bench = ((SpectralModel) job.model()).at(job.size(), monitor);
        Optional<Conditions> single = ConditionSettings.given(job, bench, monitor);
        Conditions typical = single.orElseGet(bench::typicalConditions);
        Resampling resampling = Resampling.of(bench, single.map(List::of).orElseGet(bench::conditions), true, monitor);
        List<Conditions> conditions =
                single.map(List::of).orElseGet(() -> resampling.map().grid().fullGrid());
        double step = STEPS_DB[0];
        double linearError = Double.POSITIVE_INFINITY;
        for (int i = 0; i < STEPS_DB.length && linearError > Resampling.GOOD_DB; i++) {
            step = STEPS_DB[i];
            linearError =
                    Regridding.linearErrorDb(Regridding.onGrid(resampling.map(), List.of(typical), step), typical);
        }
        Table coefficients =
                SpectralTable.of(Regridding.onGrid(resampling.map(), conditions, step), SpectralTable.Basis.PUBLISHED);
        Optional<Size> size = job.size().or(job.model()::size);
        if (size.isPresent()) {
            coefficients = coefficients.with(
                    RealColumn.of(
                            Names.FINGERS,
                            coefficients.rows(),
                            row -> size.get().fingers()),
                    RealColumn.of(
                            Names.UNIT_WIDTH,
                            coefficients.rows(),
                            row -> size.get().unitWidthUm()));
        }
        Model written = new SpectralModel(SpectralTable.toMap(coefficients), size, Optional.empty());
        Table expected =
                written.simulate(BenchCases.table(BenchCases.of(bench, typical)), Optional.empty(), Monitor.SILENT);

        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(
                job.file(),
                bytes(
                        coefficients.withComments(
                                header(job, resampling, linearError).lines()),
                        "mdf",
                        monitor));
        files.put(job.beside(".bench.csv"), bytes(expected, "csv", Monitor.SILENT));
        return files;
    }

    private static Header header(Job job, Resampling resampling, double linearError) {
        return new Header("Cardiff model coefficients, written by Pinchoff.", job)
                .addResampling(resampling)
                .addRange(job.model().validRange(job.size()))
                .add(
                        "Waves are RMS power waves at 50 ohm in sqrt(W); a11 is the drive's magnitude. With P = a11/|a11| and Q = a21/|a21|:")
                .add("  b(p,h) = P^h * sum of M_p_h_m_n * |a21|^(2m+|n|) * (Q/P)^n, where the index m1 stands for -1.")
                .add(
                        "For h = 0 the real part of the sum is the DC current into port p, in A. A_p_h_m_n gives in the same way the "
                                + "incident harmonic that the measurement had.")
                .add(
                        "A name that goes on with _aqk_m_n has the further factor |aqk|^(2m+|n|) * (aqk/|aqk|/P^k)^n, for port q and harmonic k.")
                .add("Keep every digit, and stay inside the valid loads: outside them these polynomials grow fast.")
                .add("Straight interpolation over a11 adds an error of up to " + Quantities.digits(linearError, 2)
                        + " dB; a spline adds less.")
                .add(
                        "The other columns hold the valid range and the scaling that Pinchoff needs to read the file back.")
                .add("Test bench: " + job.beside(".bench.csv").getFileName()
                        + " holds settings and the results they should give.");
    }

    static byte[] bytes(Table table, String extension, Monitor monitor) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        // The name only chooses the writer, and would mean nothing to the reader of a warning.
        String name = "table." + extension;
        Formats.write(
                table, Path.of(name), out, monitor.withWarningsTo(text -> monitor.warn(text.replace(name + ": ", ""))));
        return out.toByteArray();
    }
}
