package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pinchoff.bench.Model;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Services;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;
import org.pinchoff.export.Exporter;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Export;

/**
 * One export of a model for a simulator.
 *
 * @param format an exporter's name, such as {@code verilog-a}
 * @param size empty for the fitted one
 * @param settings values for the exporter's settings
 */
public record Exporting(String format, Optional<Size> size, Map<String, String> settings) {
    public Exporting {
        settings = Map.copyOf(settings);
    }

    public static Exporting of(Export export) {
        return new Exporting(
                Objects.requireNonNullElse(export.getFormat(), ""),
                Size.parseOptional(export.getSize()),
                Choices.toMap(export.getSettings()));
    }

    /** Every format. */
    public static List<Exporter> exporters() {
        return Services.load(Exporter.class);
    }

    public static Exporter exporterNamed(String name) {
        return exporters().stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no format named \"" + name + "\". The formats are " + names(each -> true) + "."));
    }

    /** The format that a file's extension stands for. */
    public static Optional<Exporter> exporterFor(Path file) {
        // Touchstone has an extension for each count of ports.
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.s\\d+p$", ".s2p");
        return exporters().stream()
                .filter(each -> name.endsWith("." + each.extension()))
                .findFirst();
    }

    /** Writes the export and the test bench beside it, and returns their names. */
    public List<Path> saveTo(ModelFile model, Path out, Monitor monitor) {
        try (Outputs outputs = new Outputs(List.of(model.file()))) {
            addTo(outputs, model, out, monitor);
            monitor.checkCancelled();
            return outputs.commit();
        }
    }

    /** Refuses an unknown format, and a setting that no exporter of that name has. The model decides among them later. */
    void checkSettings() {
        String name = exporterNamed(format).name();
        new Settings(
                        exporters().stream()
                                .filter(each -> each.name().equals(name))
                                .flatMap(each -> each.settings().stream())
                                .toList(),
                        settings)
                .asMap();
    }

    /** Each form of model may have an exporter of its own under one name. */
    Exporter exporterOf(Model model) {
        return exporters().stream()
                .filter(each -> each.name().equalsIgnoreCase(format) && each.accepts(model))
                .findFirst()
                .orElseGet(() -> exporterNamed(format));
    }

    void addTo(Outputs outputs, ModelFile model, Path out, Monitor monitor) {
        Exporter exporter = exporterOf(model.model());
        if (!exporter.accepts(model.model())) {
            throw new InputException(
                    model.file(),
                    "This kind of model cannot be written as " + exporter.name() + ". Its formats are "
                            + names(each -> each.accepts(model.model())) + ".");
        }
        outputs.check(out);
        Documents.checkExtension(out, exporter.extension(model.model()), monitor);
        monitor.step("Exporting " + out.getFileName());
        Exporter.Job job =
                new Exporter.Job(model.model(), size, out, new Settings(exporter.settings(), settings), model.origin());
        ModelFile.located(model.file(), () -> exporter.export(job, monitor))
                .forEach((file, bytes) -> outputs.add(file, stream -> stream.write(bytes)));
    }

    private static String names(Predicate<Exporter> wanted) {
        return exporters().stream()
                .filter(wanted)
                .map(Exporter::name)
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
