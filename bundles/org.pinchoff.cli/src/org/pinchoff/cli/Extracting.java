package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.shell.extraction.Estimate;
import org.pinchoff.workflow.Extraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the commands that extract from S-parameters share. */
@Command(modelTransformer = ReadOptions.class)
abstract class Extracting extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 1,
            description = "The file to write. Without it, the result is only printed.")
    @Nullable
    Path output;

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            order = 3,
            description = "Fingers x unit width in µm, such as 2x80, for data that states no size.")
    @Nullable
    Size size;

    @Option(names = "--json", order = 20, description = "Prints the figures as JSON, in SI units.")
    boolean json;

    final Map<String, String> readOptions() {
        return ReadOptions.given(spec);
    }

    final Extraction.Request request(Path data, @Nullable Path shell) {
        return new Extraction.Request(data, readOptions(), Optional.ofNullable(shell), Optional.ofNullable(size));
    }

    static Map<String, Object> figures(Estimate estimate) {
        return entries(
                "value", estimate.value(), "uncertainty", estimate.uncertainty(), "fixed_by_data", estimate.isFixed());
    }

    /** Keys and values in turn, kept in their order. */
    static Map<String, Object> entries(Object... pairs) {
        Map<String, Object> entries = new LinkedHashMap<>();
        for (int k = 0; k < pairs.length; k += 2) {
            entries.put(pairs[k].toString(), pairs[k + 1]);
        }
        return entries;
    }

    /** The monitor, with its warnings also added to the list. */
    static Monitor recording(Monitor monitor, List<String> warnings) {
        return monitor.withWarningsTo(warning -> {
            warnings.add(warning);
            monitor.warn(warning);
        });
    }
}
