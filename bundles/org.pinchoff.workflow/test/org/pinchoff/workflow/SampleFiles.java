package org.pinchoff.workflow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.Merger;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.MeasuredLayers;
import org.pinchoff.shell.Shells;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.internal.campaign.Netlist;
import org.pinchoff.workflow.internal.campaign.SweepPlan;

/** Puts a file to the use that one of those in {@code tests/samples} has, and gives what comes of it as text. */
final class SampleFiles {
    /** What is read outside the readers of plain data, or on top of them. */
    static final List<String> TEXTS = List.of(
            "sizes.csv", "package.cir", "transistor.sub", "index.csv", "conditions.csv", "linear.xnp", "trace.csv");

    static final List<String> DOCUMENTS =
            List.of("version-1/layers.shell", "version-1/wafer.device", "version-1/cardiff.rfmodel");

    private static final String GIVEN = "Given:";

    private SampleFiles() {}

    /** The names of the stored models. */
    static List<String> models() {
        try (Stream<Path> files = Files.list(TestFiles.sample("version-1"))) {
            return files.map(file -> "version-1/" + file.getFileName())
                    .filter(name -> name.endsWith(".rfmodel"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String use(String sample, Path file) {
        Monitor silent = Monitor.SILENT;
        return switch (sample.replaceFirst(".*\\.(?=shell|device|rfmodel)", "")) {
            case "sizes.csv", "package.cir", "shell" -> {
                Shell shell = ShellFiles.read(file, silent);
                yield csv(ModelFile.located(file, () -> network(shell)));
            }
            case "transistor.sub" -> {
                new Netlist(file)
                        .requireDevice(new SweepPlan(Map.of("freq", "1G", "v1", "-1", "v2", "5", "drive", "0")));
                yield Formats.wholeText(file, 1).toLowerCase(Locale.ROOT).replaceAll("(?m)^\\s*\\*.*|\\s", "");
            }
            case "index.csv" -> csv(new Merger(Map.of(), silent).byIndex(file).table());
            case "conditions.csv" -> csv(simulate(TestFiles.sample("linear.xnp"), DataFiles.read(file, silent)));
            case "linear.xnp" -> csv(simulate(file, DataFiles.read(TestFiles.sample("conditions.csv"), silent)));
            case "trace.csv" ->
                csv(new WaveExtraction(List.of(new DataSource(file)), Map.of("freq", "2GHz", "harmonics", "2"))
                        .run(silent)
                        .waves());
            case "device" -> {
                FileInfo.of(file, Map.of(), silent);
                yield new String(DocumentXml.write(Documents.open(file, Device.class)), StandardCharsets.UTF_8);
            }
            case "rfmodel" ->
                FileInfo.of(file, Map.of(), silent).facts() + csv(simulate(file, conditions(expected(sample))));
            default -> csv(DataFiles.read(file, silent));
        };
    }

    /** What a stored document gave when it was stored. */
    static Table expected(String document) {
        return DataFiles.read(TestFiles.sample(document + ".csv"), Monitor.SILENT);
    }

    /** The columns that a table of results names as given, in its first comment. */
    static Table conditions(Table results) {
        return Table.of(Arrays.stream(results.comments()
                        .get(0)
                        .substring(GIVEN.length())
                        .strip()
                        .split(" "))
                .map(results::column)
                .toList());
    }

    static Table simulate(Path model, Table conditions) {
        ModelFile opened = ModelFile.open(model, Monitor.SILENT);
        // Another size than the fitted one brings in the shell and the heating.
        Optional<Size> size = opened.sizes().stream().reduce((first, second) -> second);
        return ModelFile.located(model, () -> opened.model().simulate(conditions, size, Monitor.SILENT));
    }

    static Table network(Shell shell) {
        return MeasuredLayers.toNetwork(
                Shells.fixture(shell, Optional.of(new Size(4, 100)), Monitor.SILENT), new double[] {1.5e9, 2e9});
    }

    static byte[] bytes(String sample) {
        try {
            return Files.readAllBytes(TestFiles.sample(sample));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path save(Path file, byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies the files that the index lists. */
    static void copyListed(Path folder) {
        List.of("on.s2p", "off.s2p").forEach(name -> save(folder.resolve(name), bytes(name)));
    }

    private static String csv(Table table) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Formats.write(table, Path.of("table.csv"), text, Monitor.SILENT);
        return text.toString(StandardCharsets.UTF_8);
    }
}
