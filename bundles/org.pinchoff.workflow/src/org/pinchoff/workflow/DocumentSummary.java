package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FittedModel;

/** What {@code info} tells of a device or a model. */
public final class DocumentSummary {
    private DocumentSummary() {}

    /** Whether the file is one of those two kinds of document, by its content or else by its name. */
    public static boolean describes(Path file) {
        return isDevice(file) || Documents.holds(file, FittedModel.class) || hasExtension(file, ".rfmodel");
    }

    /** Values are texts, numbers, and lists and maps of those. */
    public static Map<String, Object> of(Path file, Monitor monitor) {
        return isDevice(file) ? ofDevice(file, monitor) : of(ModelFile.open(file, monitor));
    }

    public static Map<String, Object> of(ModelFile model) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("kind", "model");
        model.document().ifPresent(document -> {
            facts.put("generator", String.valueOf(document.getGenerator()));
            facts.put(
                    "data",
                    document.getSources().stream()
                            .map(source -> String.valueOf(source.getName()))
                            .toList());
            facts.put("settings", Choices.toMap(document.getSettings()));
        });
        model.model().size().ifPresent(size -> facts.put("size", size.toString()));
        facts.put("shell_sizes", model.sizes().stream().map(Size::toString).toList());
        facts.put(
                "valid_range",
                ModelFile.located(model.file(), () -> model.model().validRange(Optional.empty())));
        facts.put("held_out", byName(model.scores()));
        facts.put("notes", model.notes());
        return facts;
    }

    /** Each figure's value under its name; counts as whole numbers. */
    public static Map<String, Object> byName(List<Figure> figures) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Figure figure : figures) {
            boolean count = figure.unit().isEmpty() && figure.value() == Math.rint(figure.value());
            values.put(figure.name(), count ? (Object) Math.round(figure.value()) : (Object) figure.value());
        }
        return values;
    }

    private static Map<String, Object> ofDevice(Path file, Monitor monitor) {
        Device device = Documents.open(file, Device.class);
        DeviceProblems.of(device, file)
                .forEach(problem -> monitor.warn(InputException.locate(file, 0, problem.message())));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("kind", "device");
        facts.put("name", Objects.requireNonNullElse(device.getName(), ""));
        facts.put("description", Objects.requireNonNullElse(device.getDescription(), ""));
        facts.put("shell", Objects.requireNonNullElse(device.getShell(), ""));
        facts.put(
                "measurements",
                device.getMeasurements().stream()
                        .map(each -> String.valueOf(each.getPath()))
                        .toList());
        facts.put(
                "recipes",
                device.getRecipes().stream()
                        .map(each -> String.valueOf(each.getName()))
                        .toList());
        return facts;
    }

    private static boolean isDevice(Path file) {
        return Documents.holds(file, Device.class)
                || (hasExtension(file, ".device") && !Documents.holds(file, FittedModel.class));
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
