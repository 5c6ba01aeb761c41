package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Waves;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.WaveExtraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "waves",
        description =
                "Fits the harmonics to the settled part of transient runs, and gives a row of phasors for each. A run that has not settled is refused.",
        footer = {
            "",
            "Examples:",
            "  pinchoff extract waves drive.csv tone_0.csv tone_90.csv --freq 2GHz -o waves.csv",
            "  pinchoff extract waves run.raw --freq 2GHz -o waves.mdf \\",
            "      --columns \"v(g)=v1,i(vg)=-i1,v(d)=v2,i(vd)=-i2\""
        })
final class ExtractWavesCommand extends Subcommand {
    @Parameters(
            paramLabel = "TRACE",
            arity = "1..*",
            description = "CSV, SPICE raw or Sentaurus .plt files with time, v1, i1, v2 and i2.")
    List<Path> traces = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 1,
            description = "The .csv or .mdf to write. Without it, the runs are only judged.")
    Optional<Path> output = Optional.empty();

    @Option(names = "--json", order = 20, description = "Prints the figures as JSON.")
    boolean json;

    @Spec
    void addSettings(CommandSpec command) {
        SettingOptions.add(command, WaveExtraction.SETTINGS);
        SettingOptions.add(command, DataFiles.readSettings());
    }

    @Override
    void run(Monitor outer) {
        List<String> warnings = new ArrayList<>();
        Monitor monitor = Extracting.recording(outer, warnings);
        WaveExtraction extraction = new WaveExtraction(
                traces.stream().map(file -> ReadOptions.source(spec, file)).toList(),
                SettingOptions.given(spec, WaveExtraction.SETTINGS));
        WaveExtraction.Result result =
                output.map(file -> extraction.saveTo(file, monitor)).orElseGet(() -> extraction.run(monitor));
        output.ifPresent(file -> monitor.step("Wrote " + file));
        if (json) {
            List<Map<String, Object>> runs = result.runs().stream()
                    .map(run -> Extracting.entries(
                            "file",
                            run.file(),
                            "periods",
                            run.periods(),
                            "fitted_periods",
                            run.fittedPeriods(),
                            "remaining",
                            run.remaining(),
                            "residual",
                            run.residuals()))
                    .toList();
            Json.print(
                    out(),
                    Extracting.entries(
                            "harmonics", Waves.of(result.waves()).harmonics(), "runs", runs, "warnings", warnings));
        } else {
            result.runs().forEach(run -> out().println(run.file() + ": " + run.summary()));
        }
    }
}
