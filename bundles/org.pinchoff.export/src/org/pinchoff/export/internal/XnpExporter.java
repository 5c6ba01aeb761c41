package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.spectral.ConditionGrid;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.XNotes;
import org.pinchoff.bench.spectral.XSampling;
import org.pinchoff.bench.spectral.XTable;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Size;
import org.pinchoff.export.Exporter;

/** A spectral model as X-parameters, in the generic MDIF of an {@code .xnp} file of version 2.0. */
public final class XnpExporter implements Exporter {
    private static final String BENCH = ".bench.csv";
    private static final Setting HARMONIC = Setting.choice(
            "harmonic-sweep",
            "Sweep of a harmonic",
            "Whether the file sweeps a harmonic's termination where S and T would not do. Without that it is smaller, and linear in the harmonic.",
            "auto",
            "none");

    @Override
    public String name() {
        return "xnp";
    }

    @Override
    public String extension() {
        return "xnp";
    }

    @Override
    public String summary() {
        return "X-parameters over drive and load, which simulate reads back.";
    }

    @Override
    public List<Setting> settings() {
        return Stream.concat(ConditionSettings.all().stream(), Stream.of(HARMONIC))
                .toList();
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
        XSampling sampling = new XSampling(
                bench,
                single.map(List::of).orElseGet(() -> atOneTemperature(bench, typical, monitor)),
                job.settings().text(HARMONIC).equals("auto"),
                monitor);
        XTable table = sampling.table();
        Optional<Size> size = job.size().or(job.model()::size);
        SpectralModel written = new SpectralModel(table, size, Optional.empty());

        Header header =
                new Header("X-parameters, written by Pinchoff.", job).addRange(written.validRange(Optional.empty()));
        header.add("The grid reaches past the valid range, and its rows there are extrapolated.");
        FixedHarmonics.describe(table.terminations(), monitor).ifPresent(header::add);
        List<String> doubts = addErrors(header, sampling);
        doubts.forEach(monitor::warn);
        addChoices(header, table);
        header.add(
                "Test bench: " + job.beside(BENCH).getFileName() + " holds settings and the results they should give.");
        header.add("Pinchoff reads the next lines back; other programs need none of them.");
        List<String> comments = new ArrayList<>(header.lines());
        comments.addAll(XNotes.of(table, size, doubts));

        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(job.file(), XnpText.of(table, comments).getBytes(StandardCharsets.US_ASCII));
        files.put(job.beside(BENCH), BenchResults.of(written, Optional.empty(), BenchCases.of(bench, typical)));
        return files;
    }

    /** The format has no variable for temperature. */
    private static List<Conditions> atOneTemperature(SpectralBench bench, Conditions typical, Monitor monitor) {
        ConditionGrid grid = bench.spectrum().grid();
        if (grid.levels(Conditions.Axis.TEMPERATURE).length > 1) {
            monitor.warn("An .xnp file holds one temperature, here " + Quantities.format(typical.temperatureC(), "°C")
                    + ". Choose another with the setting temp.");
        }
        List<Conditions> conditions = grid.fullGrid().stream()
                .filter(each -> each.temperatureC() == typical.temperatureC())
                .toList();
        long filled = conditions.stream()
                .filter(each -> !grid.measured().contains(each))
                .count();
        if (filled > 0) {
            monitor.warn("The file needs a full grid, so " + filled + " of its " + conditions.size()
                    + " combinations of frequency and bias are interpolated, and were not measured.");
        }
        return conditions;
    }

    /** Returns a sentence for each error that is too large. */
    private static List<String> addErrors(Header header, XSampling sampling) {
        Map<String, Double> errors = new LinkedHashMap<>();
        errors.put("with cubic interpolation, as in Pinchoff", sampling.errorDb());
        if (!sampling.table().tones().isEmpty()) {
            errors.put(
                    "with any passive harmonic terminations"
                            + (sampling.table().axes().tunedWave().isPresent()
                                    ? ""
                                    : ", in which X-parameters are linear"),
                    sampling.tunedErrorDb());
        }
        if (sampling.table().sheets().size() > 1) {
            errors.put("half-way between the listed frequencies or biases", sampling.betweenErrorDb());
        }
        header.add("Largest difference from the model's output power, at random valid drives and loads:");
        errors.forEach((how, error) -> header.add("  " + Quantities.digits(error, 2) + " dB " + how));
        header.add("  " + Quantities.digits(sampling.straightErrorDb(), 2)
                + " dB with straight interpolation over the swept drive and terminations");
        return errors.entrySet().stream()
                .filter(entry -> !(entry.getValue() <= XSampling.GOOD_DB))
                .map(entry -> "The X-parameters differ from the model's output power by up to "
                        + Quantities.digits(entry.getValue(), 2) + " dB " + entry.getKey() + ".")
                .toList();
    }

    private static void addChoices(Header header, XTable table) {
        header.add("Waves are RMS power waves at 50 ohm in sqrt(W), and so is AN_1_1 = |a11|. With P = a11/|a11|:")
                .add("  b(p,m) = FB_p_m*P^m + sum of S_p_m_q_n*P^(m-n)*a(q,n) + T_p_m_q_n*P^(m+n)*conj(a(q,n))")
                .add("Checked: files like this one, with Pinchoff's reader and with a separate one in its tests.")
                .add(
                        "Not checked: any commercial simulator, or any file written by one. These choices are unconfirmed:")
                .add(
                        table.sweepsLoad()
                                ? "  FB is the response at the load GX_2_1 + j*GY_2_1 = a21/b21. S and T are taken with that load "
                                        + "held, and their columns for a(2,1) are zero."
                                : "  No load is swept: FB is the response at a21 = 0, and a21 is a small wave.")
                .add("  The DC current into port p is FI_p + sum of Re(XY_p_q_n*a(q,n)*P^-n), in A.")
                .add(
                        "  There are no S and T columns for the drive a(1,1), or for a harmonic in which the model has no terms.");
        table.axes()
                .tunedWave()
                .ifPresent(
                        wave -> header.add(
                                "  The termination of " + wave
                                        + " is swept too, as GM and GP in degrees. FB is the response at it, and its S and T are zero."));
    }
}
