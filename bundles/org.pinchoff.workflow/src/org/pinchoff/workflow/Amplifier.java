package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pinchoff.bench.MatchedBench;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.shell.SampledTwoPort;

/**
 * The matching networks that make a model an amplifier. One that is left out is a direct connection.
 *
 * @param inputMatch a two-port with port 1 at the source and port 2 at the device
 * @param outputMatch a two-port with port 1 at the device and port 2 at the load
 */
public record Amplifier(Optional<Path> inputMatch, Optional<Path> outputMatch) {
    /** Reads the networks, and puts them round the model at a size. */
    public MatchedBench around(ModelFile model, Optional<Size> size, Monitor monitor) {
        TunerBench device = ModelFile.located(model.file(), () -> model.model().onTuners(size, monitor))
                .orElseThrow(() -> new InputException(
                        model.file(),
                        "It is no large-signal model of a device, so it cannot be put between matching networks."));
        return new MatchedBench(
                device,
                inputMatch.map(file -> network(file, "The input network", monitor)),
                outputMatch.map(file -> network(file, "The output network", monitor)));
    }

    /** As {@link ModelFile#simulate}, with the conditions and the results at the amplifier's ports. */
    public Table simulate(ModelFile model, DataSource conditions, Optional<Size> size, Path out, Monitor monitor) {
        List<Path> inputs = new ArrayList<>(List.of(model.file(), conditions.file()));
        inputMatch.ifPresent(inputs::add);
        outputMatch.ifPresent(inputs::add);
        try (Outputs outputs = new Outputs(inputs)) {
            outputs.check(out);
        }
        MatchedBench bench = around(model, size, monitor);
        Table rows = conditions.read(monitor);
        Table results = ModelFile.located(model.file(), () -> bench.simulate(rows, monitor));
        DataFiles.write(results, out, inputs, monitor);
        return results;
    }

    private static SampledTwoPort network(Path file, String subject, Monitor monitor) {
        return ModelFile.located(file, () -> new SampledTwoPort(Parts.network(file, monitor), subject, monitor));
    }
}
