package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Side;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.DummyMethod;
import org.pinchoff.workflow.Deembedding;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code deembed} and {@code embed} share: everything but the direction. */
@Command(modelTransformer = ReadOptions.class)
abstract class PlaneCommand extends Subcommand {
    @Parameters(
            paramLabel = "DATA",
            arity = "0..*",
            description = "Waves, S-parameters or DC curves, in any readable format.")
    List<Path> data = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 1,
            description = "The file to write, in the format of its extension. For several DATA files, a folder.")
    @Nullable
    Path output;

    @Option(
            names = "--shell",
            paramLabel = "S",
            order = 2,
            description =
                    "A .shell, a size table, a SPICE subcircuit or a .s4p. Repeat it to stack shells, from the probes inwards.")
    List<Path> shells = new ArrayList<>();

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            order = 3,
            description = "Fingers x unit width in µm, such as 2x80, for a shell that lists several.")
    @Nullable
    Size size;

    @Option(
            names = "--gate-fixture",
            paramLabel = "F",
            order = 4,
            description = "A 2-port before port 1, outside any shell. Its port 1 faces the probe.")
    @Nullable
    Path gateFixture;

    @Option(
            names = "--drain-fixture",
            paramLabel = "F",
            order = 5,
            description = "A 2-port before port 2, outside any shell. Its port 1 faces the probe.")
    @Nullable
    Path drainFixture;

    @Option(names = "--open", paramLabel = "F", order = 6, description = "The open dummy.")
    @Nullable
    Path open;

    @Option(names = "--short", paramLabel = "F", order = 7, description = "The short dummy.")
    @Nullable
    Path shorted;

    @Option(names = "--thru", paramLabel = "F", order = 8, description = "The thru dummy.")
    @Nullable
    Path thru;

    @Option(
            names = "--method",
            paramLabel = "M",
            order = 9,
            description =
                    "open, short, open-short, short-open, split-pi, split-tee, admittance-cancel, impedance-cancel or"
                            + " open-short-thru. Default: the first of these that takes the given dummies.")
    @Nullable
    String method;

    @Option(
            names = "--save-shell",
            paramLabel = "FILE",
            order = 10,
            description = "Also writes the fixture, as .shell or .s4p. DATA may then be left out.")
    @Nullable
    Path savedShell;

    @Option(
            names = "--extension",
            paramLabel = "EXT",
            order = 11,
            description = "The format of the files in a folder, such as csv. Default: that of each input.")
    @Nullable
    String extension;

    abstract Direction direction();

    @Override
    final void run(Monitor monitor) {
        Map<Path, Path> outputs = outputs();
        Map<String, String> settings = ReadOptions.given(spec);
        fixture(settings, monitor)
                .run(outputs, direction(), settings, Optional.ofNullable(savedShell), monitor)
                .forEach(file -> monitor.step("Wrote " + file));
    }

    private Map<Path, Path> outputs() {
        if (data.isEmpty() && output == null && savedShell != null) {
            return Map.of();
        }
        if (data.isEmpty() || output == null) {
            throw wrongCall(data.isEmpty() ? "Name the DATA file." : "Name the file to write with -o.");
        }
        boolean folder = data.size() > 1 || extension != null;
        return folder
                ? Deembedding.inFolder(data, output, Optional.ofNullable(extension))
                : Map.of(data.get(0), output);
    }

    private Deembedding fixture(Map<String, String> settings, Monitor monitor) {
        Map<DummyMethod.Dummy, Path> dummies = given(DummyMethod.Dummy.values(), open, shorted, thru);
        Map<Side, Path> twoPorts = given(Side.values(), gateFixture, drainFixture);
        boolean byShell = !shells.isEmpty() || !twoPorts.isEmpty();
        if (byShell == (!dummies.isEmpty() || method != null)) {
            throw wrongCall("Give either a shell (--shell) or dummies (--open, --short, --thru)"
                    + (byShell ? ", not both." : "."));
        }
        if (byShell) {
            return Deembedding.throughFiles(twoPorts, shells, Optional.ofNullable(size), monitor);
        }
        if (size != null) {
            throw wrongCall("--size goes with --shell. Dummies have the size at which they were measured.");
        }
        DummyMethod chosen;
        try {
            chosen = DummyMethod.choose(Optional.ofNullable(method).map(DummyMethod::parse), dummies.keySet());
        } catch (InputException e) {
            throw wrongCall(e.problem());
        }
        return Deembedding.withDummies(chosen, dummies, settings, monitor);
    }

    private static <K> Map<K, Path> given(K[] keys, @Nullable Path... files) {
        Map<K, Path> given = new LinkedHashMap<>();
        for (int k = 0; k < keys.length; k++) {
            Path file = files[k];
            if (file != null) {
                given.put(keys[k], file);
            }
        }
        return given;
    }
}
