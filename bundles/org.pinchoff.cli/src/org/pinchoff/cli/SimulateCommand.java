package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.workflow.Amplifier;
import org.pinchoff.workflow.DataSource;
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
            "With matching networks, the drive, the source, the load and the results are at the amplifier's ports. The bias stays at the device. A network is a file of S-parameters, or a passive part's model at its design.",
            "",
            "Example:",
            "  pinchoff simulate 2x80.rfmodel sweep.csv --size 4x200 -o results.csv",
            "  pinchoff simulate band.rfmodel sweep.csv --size 4x200 --input-match in.s2p --output-match out.s2p -o amp.csv"
        })
final class SimulateCommand extends ModelCommand {
    @Parameters(index = "1", paramLabel = "CONDITIONS", description = "A row for each point, such as a CSV file.")
    Path conditions = Path.of("");

    @Option(
            names = "--input-match",
            paramLabel = "FILE",
            description = "A two-port before the device: port 1 is at the source, port 2 at the device.")
    Optional<Path> inputMatch = Optional.empty();

    @Option(
            names = "--output-match",
            paramLabel = "FILE",
            description = "A two-port after the device: port 1 is at the device, port 2 at the load.")
    Optional<Path> outputMatch = Optional.empty();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "The results; the extension chooses the format.")
    Path output = Path.of("");

    @Override
    void run(Monitor monitor) {
        ModelFile opened = ModelFile.open(model, monitor);
        DataSource rows = ReadOptions.source(spec, conditions);
        Table results = inputMatch.isEmpty() && outputMatch.isEmpty()
                ? opened.simulate(rows, size, output, monitor)
                : new Amplifier(inputMatch, outputMatch).simulate(opened, rows, size, output, monitor);
        monitor.step("Wrote " + Quantities.count(results.rows(), "row") + " to " + output);
    }
}
