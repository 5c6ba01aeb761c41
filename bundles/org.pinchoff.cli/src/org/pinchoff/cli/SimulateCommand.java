package org.pinchoff.cli;

import java.nio.file.Path;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.workflow.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a model on a table of conditions. */
@Command(
        name = "simulate",
        description = "Runs a model on each row of a table of conditions.",
        modelTransformer = ReadOptions.class,
        footer = {
            "",
            "A large-signal row has freq_hz, v1_0, v2_0, and pavs_dbm or compression_db. It may have temp_c, the load "
                    + "(gamma2_1_re, gamma2_1_im) and the source (gamma1_1_re, gamma1_1_im).",
            "",
            "Example:",
            "  pinchoff simulate 2x80.rfmodel sweep.csv --size 4x200 -o results.csv"
        })
final class SimulateCommand extends ModelCommand {
    @Parameters(index = "1", paramLabel = "CONDITIONS", description = "A row for each point, such as a CSV file.")
    Path conditions = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "The results; the extension chooses the format.")
    Path output = Path.of("");

    @Override
    void run(Monitor monitor) {
        Table results =
                ModelFile.open(model, monitor).simulate(ReadOptions.source(spec, conditions), size, output, monitor);
        monitor.step("Wrote " + Quantities.count(results.rows(), "row") + " to " + output);
    }
}
