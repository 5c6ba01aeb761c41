package org.pinchoff.export.internal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.spectral.Regridding;
import org.pinchoff.bench.spectral.Resampling;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.bench.spectral.SpotChecks;
import org.pinchoff.bench.spectral.ToneResampling;
import org.pinchoff.bench.spectral.XSampling;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.export.Exporter;
import org.pinchoff.formats.Formats;

/** A spectral model for ADS-like simulators: an FDD netlist, the MDIF table that it reads, and how to place them. */
public final class AdsExporter implements Exporter {
    /** Close enough for straight interpolation, which every simulator does alike. */
    private static final double STEP_DB = 0.25;

    private static final String BENCH = ".bench.csv";
    private static final String README = ".README.md";
    private static final List<String> CHECKS = List.of(
            "Checked: netlists like this one, with an evaluator in Pinchoff's tests that follows the published syntax.",
            "Not checked: ADS or any other commercial simulator, and whether harmonic balance converges there.",
            "These choices are unconfirmed:",
            "  The FDD line has a node pair for each port and an I[p,h] for each harmonic; a harmonic with none is open.",
            "  _sv and _si are peak phasors, and may be used in the subcircuit's variables and in the DAC's iVal.",
            "  The functions mag, real, conj, exp, min and max, the constant j and the line 'parameters' exist.",
            "  The DAC reads generic MDIF on a full grid, in which a variable may have one value.");

    @Override
    public String name() {
        return "ads";
    }

    @Override
    public String extension() {
        return "net";
    }

    @Override
    public String summary() {
        return "An FDD netlist for harmonic balance, with its MDIF table and a README on how to place it.";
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
        List<Conditions> conditions = single.map(List::of).orElseGet(bench::conditions);
        Resampling resampling = ToneResampling.of(bench, conditions, monitor);
        SpectralMap map = Regridding.onGrid(
                resampling.map(),
                single.isPresent() ? conditions : resampling.map().grid().fullGrid(),
                STEP_DB);
        SpectralModel written = new SpectralModel(map, Optional.empty(), Optional.empty());
        String module = ModuleName.of(job.file(), monitor);
        String tableFile = module + "_fdd.mdf";

        Header header = new Header("Behavioural model as a frequency-domain defined device, written by Pinchoff.", job)
                .addResampling(resampling)
                .addRange(written.validRange(Optional.empty()));
        limits(bench, conditions, map, monitor).forEach(header::add);
        header.add("Terminals d, g, s; volts and amperes. The coefficients are in " + tableFile + ".");
        CHECKS.forEach(header::add);
        String netlist = Stream.concat(
                        header.lines().stream().map(line -> "; " + line),
                        FddNetlist.of(map, typical, module, tableFile).stream())
                .collect(Collectors.joining("\n", "", "\n"));
        ByteArrayOutputStream table = new ByteArrayOutputStream();
        Formats.write(
                SpectralTable.of(map, SpectralTable.Basis.DISC)
                        .withComments(
                                new Header("Coefficients for the subcircuit " + module + ", written by Pinchoff.", job)
                                        .lines()),
                Path.of(tableFile),
                table,
                monitor);

        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(job.file(), netlist.getBytes(StandardCharsets.US_ASCII));
        files.put(job.file().resolveSibling(tableFile), table.toByteArray());
        files.put(
                job.beside(README), readme(job, map, module, tableFile, header).getBytes(StandardCharsets.UTF_8));
        files.put(job.beside(BENCH), BenchResults.of(written, Optional.empty(), BenchCases.of(bench, typical)));
        return files;
    }

    /** Sentences on where the netlist gives less than the model. Those that can mislead are warnings too. */
    private static List<String> limits(
            SpectralBench bench, List<Conditions> conditions, SpectralMap map, Monitor monitor) {
        List<String> limits = new ArrayList<>();
        FixedHarmonics.describe(
                        new SpotChecks(bench, conditions, List.of()).terminations(map.harmonics(), map.tones()),
                        monitor)
                .ifPresent(limits::add);
        if (!map.tones().isEmpty() && bench.explicitMap().isEmpty()) {
            double error = new SpotChecks(bench, conditions, map.tones()).worstErrorDb(map);
            String text = "The netlist is linear in the incident harmonics. With any passive harmonic terminations its "
                    + "output power differs from the model's by up to " + Quantities.digits(error, 2) + " dB.";
            limits.add(text);
            if (!(error <= XSampling.GOOD_DB)) {
                monitor.warn(text);
            }
        }
        if (map.tables().size() > 1) {
            String text =
                    "The table is read in straight lines between its frequencies, temperatures and biases, which may "
                            + "be less accurate than the model. For one set of conditions, give the settings freq, temp, vgs and vds.";
            limits.add(text);
            monitor.warn(text);
        }
        return limits;
    }

    private static String readme(Job job, SpectralMap map, String module, String tableFile, Header header) {
        String netlist = Header.plain(String.valueOf(job.file().getFileName()));
        String parameters = FddNetlist.PARAMETERS.entrySet().stream()
                .filter(entry -> map.grid().levels(entry.getKey()).length > 1)
                .map(entry -> "\n   Set `" + entry.getValue() + "` on the instance to the "
                        + entry.getKey().label() + " in " + entry.getKey().unit()
                        + "; it does not follow the simulator's.")
                .collect(Collectors.joining());
        return String.format(
                Locale.ROOT,
                """
                # Placing %1$s

                These steps have not been tried in a commercial simulator, so run the test bench before you trust a result.

                1. Put `%2$s` where the simulator looks for data files (in ADS, the workspace's `data` folder), or
                   write its full path after `File=` in the netlist.
                2. Include `%3$s` in the design (in ADS, with a NetlistInclude component).
                3. Place the subcircuit `%1$s`. Its terminals are drain, gate and source, in that order:
                   `%1$s:Q1 drain gate 0`.%4$s
                4. Bias it through tees, at a bias in the valid range. It holds its pads and leads already.
                5. Run harmonic balance with one fundamental, at a frequency in the valid range, and order %5$d.
                   The device takes the first fundamental as its own, whatever its frequency, and raises no flag outside
                   the range. It is no model for DC sweeps, S-parameters, noise or transients.
                6. Run the rows of `%3$s%6$s`: a 50 ohm source of `pavs_dbm` into the load `gamma2_1`, with the
                   harmonics at 50 ohm unless the header names other values. Compare `pout_dbm` and `i2_0`.

                If the results are those of a drive 3 dB off, the simulator's phasors are RMS and not peak.

                ## The netlist's header

                    %7$s
                """,
                module,
                tableFile,
                netlist,
                parameters,
                map.harmonics(),
                BENCH,
                String.join("\n    ", header.lines()));
    }
}
