package org.pinchoff.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.DataFile;
import org.pinchoff.formats.Formats;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;

/**
 * What a folder of measurements holds: each file's format, size and bias, and a first guess at its use. The user
 * corrects the guesses before they become a {@link Device}.
 *
 * @param files the data files, in the order of their paths
 * @param shells the files that hold a shell
 */
public record FolderSurvey(Path folder, List<SurveyedFile> files, List<Path> shells) {
    private static final int MOST_FILES = 2000;
    private static final int DEPTH = 4;
    private static final String NO_DATA =
            "(?i).*\\.(device|rfmodel|xnp|bench\\.csv|html?|pdf|png|jpe?g|svg|md|va|zip|gz|xlsx?|docx?|py|m|json|log)|licen[sc]e.*|readme.*";

    public FolderSurvey {
        files = List.copyOf(files);
        shells = List.copyOf(shells);
    }

    /** Reads every file in the folder and its subfolders, but for hidden ones and the results of builds. */
    public static FolderSurvey of(Path folder, Monitor monitor) {
        return of(folder, Map.of(), monitor);
    }

    /** The same, with values of {@link DataFiles#readSettings} for some of the files. The device keeps them. */
    public static FolderSurvey of(Path folder, Map<Path, Map<String, String>> options, Monitor monitor) {
        List<SurveyedFile> files = new ArrayList<>();
        List<Path> shells = new ArrayList<>();
        Map<Path, Map<String, String>> indexed = new HashMap<>();
        Set<Path> runs = new HashSet<>();
        List<Path> candidates = new ArrayList<>();
        list(folder, DEPTH, candidates);
        if (candidates.size() > MOST_FILES) {
            throw new InputException(
                    folder, "It holds more than " + MOST_FILES + " files. Choose the folder of one wafer.");
        }
        candidates.sort(
                Comparator.comparing((Path file) -> !file.endsWith("index.csv")).thenComparing(file -> file));
        for (Path file : candidates) {
            monitor.checkCancelled();
            monitor.step("Reading " + folder.relativize(file));
            try {
                if (ShellFiles.isShell(file)) {
                    shells.add(file);
                    continue;
                }
                List<String> doubts = new ArrayList<>();
                Map<String, String> own = options.getOrDefault(file, Map.of());
                DataFile data = Formats.open(file, own, doubts::add);
                if (data.table().has("file") && data.table().column("file") instanceof TextColumn names) {
                    DataSource index = new DataSource(file, own);
                    if (Parts.mayHoldDimensions(data.table()) && Parts.isSweep(index.readAll(Monitor.SILENT))) {
                        files.add(SurveyedFile.ofGeometries(file, "index").readWith(own, doubts));
                        index.files().stream().skip(1).forEach(run -> runs.add(run.normalize()));
                    } else {
                        readIndex(file, data.table(), names, indexed);
                    }
                } else {
                    files.add(SurveyedFile.of(folder, file, data, indexed.getOrDefault(file.normalize(), Map.of()))
                            .readWith(own, doubts));
                }
            } catch (InputException e) {
                files.add(SurveyedFile.unreadable(file, e.problem()));
            }
        }
        // An index of geometries stands for the files that it lists.
        files.removeIf(file -> runs.contains(file.file().normalize()));
        files.sort(Comparator.comparing(SurveyedFile::file));
        proposeUses(files);
        proposePart(files);
        return new FolderSurvey(folder, files, shells);
    }

    /** Whether the files to be fitted are a passive part's, for {@code neuro-tf}. */
    public boolean fitsPart() {
        return files.stream().anyMatch(file -> file.use() == Devices.Use.FIT && file.holdsGeometries());
    }

    /** A device to be saved in the given file, with one recipe if any file is to be fitted. Used files come first. */
    public Device toDevice(Path deviceFile, Optional<Path> shell, String generator) {
        Device device = DocumentsFactory.eINSTANCE.createDevice();
        device.setName(Devices.stem(deviceFile));
        shell.ifPresent(file -> device.setShell(Documents.relativize(deviceFile, file)));
        FitRecipe recipe = Devices.addRecipe(device, generator);
        for (SurveyedFile file :
                files.stream().sorted(Comparator.comparing(SurveyedFile::use)).toList()) {
            if (file.use() != Devices.Use.LEAVE_OUT) {
                Measurement measurement = Devices.addMeasurement(device, deviceFile, file.file());
                measurement.eUnset(DocumentsPackage.Literals.MEASUREMENT__SIZE);
                file.size().ifPresent(size -> measurement.setSize(size.toString()));
                measurement.getOptions().addAll(Choices.of(file.options()));
                Devices.setUse(recipe, measurement, file.use());
            }
        }
        if (recipe.getData().isEmpty()) {
            device.getRecipes().clear();
        }
        return device;
    }

    /** Fits the wave files of the smallest size, in the folder that has most wave files, and checks on its others. */
    private static void proposeUses(List<SurveyedFile> files) {
        List<SurveyedFile> waves =
                files.stream().filter(SurveyedFile::holdsWaves).toList();
        Function<SurveyedFile, List<SurveyedFile>> beside = one -> waves.stream()
                .filter(file ->
                        Objects.equals(file.file().getParent(), one.file().getParent()))
                .toList();
        waves.stream()
                .filter(file -> !file.isNamedAsCheck())
                .min(Comparator.comparingDouble((SurveyedFile file) ->
                                file.size().map(Size::totalWidthUm).orElse(Double.MAX_VALUE))
                        .thenComparingInt(file -> -beside.apply(file).size()))
                .ifPresent(first -> beside.apply(first)
                        .forEach(file -> file.setUse(
                                file.size().equals(first.size()) && !file.isNamedAsCheck()
                                        ? Devices.Use.FIT
                                        : Devices.Use.CHECK)));
    }

    /** With no waves to fit, it fits the first sweep over geometry, and checks on those that are named so. */
    private static void proposePart(List<SurveyedFile> files) {
        List<SurveyedFile> sweeps =
                files.stream().filter(SurveyedFile::holdsGeometries).toList();
        sweeps.stream()
                .filter(file -> !file.isNamedAsCheck() && files.stream().noneMatch(SurveyedFile::holdsWaves))
                .findFirst()
                .ifPresent(first -> {
                    first.setUse(Devices.Use.FIT);
                    List<SurveyedFile> checks =
                            sweeps.stream().filter(SurveyedFile::isNamedAsCheck).toList();
                    List<SurveyedFile> own = checks.stream()
                            .filter(file -> Devices.stem(file.file()).startsWith(Devices.stem(first.file())))
                            .toList();
                    (own.isEmpty() ? checks : own).forEach(file -> file.setUse(Devices.Use.CHECK));
                });
    }

    private static void readIndex(Path file, Table index, TextColumn names, Map<Path, Map<String, String>> indexed) {
        for (int row = 0; row < index.rows(); row++) {
            Map<String, String> values = new HashMap<>();
            for (Column column : index.columns()) {
                if (column instanceof RealColumn real && Double.isFinite(real.get(row))) {
                    values.put(column.name(), Quantities.exact(real.get(row)));
                }
            }
            indexed.put(Documents.resolve(file, names.get(row)).normalize(), values);
        }
    }

    private static void list(Path folder, int depth, List<Path> found) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "There is no such folder.");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = String.valueOf(entry.getFileName());
                if (name.startsWith(".") || found.size() > MOST_FILES) {
                    continue;
                }
                if (Files.isRegularFile(entry) && !name.matches(NO_DATA)) {
                    found.add(entry);
                } else if (depth > 1
                        && Files.isDirectory(entry)
                        && Files.isReadable(entry)
                        && !Files.exists(new BuildFolder(entry).report())) {
                    list(entry, depth - 1, found);
                }
            }
        } catch (IOException e) {
            throw InputException.of(folder, "read", e);
        }
    }
}
