package org.pinchoff.ui.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Devices;
import org.pinchoff.workflow.ModelFile;

/**
 * All that the model editor shows.
 *
 * @param rival a second model, to compare on the same data
 * @param evidence the data, with that which the fit saw first
 * @param plots the curves that the fit stored
 * @param geometries for a passive part, the data's rows of each geometry, by a name
 * @param tunable whether the model runs between tuners
 */
record Study(
        ModelFile model,
        Optional<ModelFile> rival,
        List<Evidence> evidence,
        Map<String, String> validRange,
        List<Plot> plots,
        Map<String, Table> geometries,
        boolean tunable) {
    /** Reads the model, the checks of the device that built it, and what the user has added. */
    static Study read(Path file, Optional<Path> rivalFile, Map<DataSource, Optional<Size>> added, Monitor monitor) {
        ModelFile model = ModelFile.open(file, monitor);
        Optional<Size> own = model.model().size();
        List<Evidence> evidence = new ArrayList<>();
        model.sample()
                .filter(table -> table.rows() > 0)
                .ifPresent(table -> evidence.add(new Evidence("Fitted data", table, own, true, Monitor.SILENT)));
        Map<DataSource, Optional<Size>> sources = new LinkedHashMap<>(Devices.checksOf(file, monitor));
        sources.putAll(added);
        if (own.isEmpty() && sources.values().stream().anyMatch(Optional::isPresent)) {
            monitor.warn("The model's size is not known, so all data is judged as if it were of the fitted size.");
        }
        sources.forEach((source, size) -> attempt(
                        monitor,
                        () -> new Evidence(
                                Places.name(source.file()),
                                source.readAll(monitor),
                                own.isEmpty() ? own : size.or(() -> own),
                                wasFitted(model, source),
                                monitor))
                .ifPresent(evidence::add));
        return new Study(
                model,
                rivalFile.flatMap(other -> attempt(monitor, () -> ModelFile.open(other, monitor))),
                List.copyOf(evidence),
                model.model().validRange(Optional.empty()),
                model.plots(),
                model.model() instanceof ParametricNetwork part
                        ? PartPage.geometries(part, evidence, monitor)
                        : Map.of(),
                model.model().onTuners(Optional.empty(), Monitor.SILENT).isPresent());
    }

    /** The sizes to offer: those of the model, its shell and the data. */
    List<Size> sizes() {
        return Stream.of(
                        model.model().size().stream(),
                        model.sizes().stream(),
                        evidence.stream().flatMap(each -> each.size().stream()))
                .flatMap(sizes -> sizes)
                .distinct()
                .sorted()
                .toList();
    }

    /** The rival's name, unlike the model's. */
    String rivalName() {
        Path other = rival.orElseThrow().file();
        boolean alike = Places.name(other).equals(Places.name(model.file()));
        return alike ? Places.name(other.resolveSibling("")) + "/" + Places.stem(other) : Places.stem(other);
    }

    private static boolean wasFitted(ModelFile model, DataSource source) {
        String hash = source.sha256();
        return model.document().stream()
                .flatMap(document -> document.getSources().stream())
                .anyMatch(each -> hash.equals(each.getSha256()));
    }

    /** A file beside the model must not keep the model from opening. */
    private static <T> Optional<T> attempt(Monitor monitor, Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InputException e) {
            monitor.warn(e.getMessage());
            return Optional.empty();
        }
    }
}
