package org.pinchoff.workflow;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Model;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.Choices;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.Export;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.Recipe;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.workflow.internal.build.BuildRecord;
import org.pinchoff.workflow.internal.build.Hashes;

/** The folder that a device is built into: the names of its files, and whether they are up to date. */
public record BuildFolder(Path path) {
    /** Where a build goes unless it is told otherwise: {@code wafer-out} beside {@code wafer.device}. */
    public static BuildFolder beside(Path deviceFile) {
        return new BuildFolder(deviceFile.resolveSibling(stem(deviceFile) + "-out"));
    }

    public Path report() {
        return path.resolve("report.html");
    }

    public Path model(Recipe recipe) {
        return model(recipe.getName());
    }

    public Path model(String recipe) {
        return path.resolve(recipe + ".rfmodel");
    }

    /** The folder of a campaign's decks, traces and waves. */
    public Path runs(Recipe recipe) {
        return path.resolve(recipe.getName() + "-runs");
    }

    /** Such as {@code hemt_4x200.va}. */
    public Path export(Recipe recipe, Export export) {
        return path.resolve(recipe.getName() + ending(Exporting.of(export)));
    }

    /** The same with the extension that the model needs, such as {@code .s3p}. */
    Path export(Recipe recipe, Export export, Model model) {
        return path.resolve(stem(export(recipe, export)) + "."
                + Exporting.of(export).exporterOf(model).extension(model));
    }

    /** Why the recipe needs a build, or nothing if its files are up to date. It reads the data, so it may take long. */
    public Optional<String> staleness(Device device, Path deviceFile, FitRecipe recipe) {
        try {
            if (!Files.exists(model(recipe))) {
                return Optional.of("It has not been built.");
            }
            if (recipe instanceof CampaignRecipe runs
                    && !Campaigns.campaign(runs, deviceFile, this).isComplete()) {
                return Optional.of("Its netlist or plan has changed, or some of its runs failed.");
            }
            FittedModel built = Documents.open(model(recipe), FittedModel.class);
            return changeSince(built, Campaigns.fitting(device, deviceFile, recipe, this))
                    .or(() -> recipe.getExports().stream()
                            .filter(export -> !Files.exists(export(recipe, export)))
                            .map(export -> export(recipe, export, Model.of(built)))
                            .filter(file -> !Files.exists(file))
                            .map(file -> file.getFileName() + " has not been written.")
                            .findFirst())
                    .or(
                            () -> current(device, deviceFile).isPresent()
                                    ? Optional.empty()
                                    : Optional.of(
                                            "The device, a check, a built file or Pinchoff itself has changed since the build."));
        } catch (InputException e) {
            return Optional.of(e.getMessage());
        } catch (InvalidPathException e) {
            return Optional.of("Its name cannot name a file.");
        }
    }

    /** The last build's record, if building again would change nothing. */
    Optional<BuildRecord> current(Device device, Path deviceFile) {
        return BuildRecord.in(path)
                .filter(record -> record.hasInputs(fingerprint(device, deviceFile)))
                .filter(record -> record.files().stream().allMatch(record::vouchesFor))
                .filter(record -> Campaigns.of(device).stream()
                        .allMatch(recipe ->
                                Campaigns.campaign(recipe, deviceFile, this).isComplete()));
    }

    /** Every file that the device names, or that those name in turn. */
    static List<Path> inputs(Device device, Path deviceFile) {
        Set<Path> files = new LinkedHashSet<>();
        device.getMeasurements()
                .forEach(each -> files.addAll(DataSource.of(each, deviceFile).files()));
        device.getRecipes()
                .forEach(recipe -> files.addAll(Campaigns.fittingWithoutRuns(device, deviceFile, (FitRecipe) recipe)
                        .inputs()));
        Campaigns.of(device)
                .forEach(recipe ->
                        files.addAll(Campaigns.netlist(recipe, deviceFile).files()));
        return List.copyOf(files);
    }

    /** By content, so that copying a folder or touching a file builds nothing again. */
    static String fingerprint(Device device, Path deviceFile) {
        String shell = Optional.ofNullable(device.getShell())
                .filter(name -> !name.isBlank())
                .map(name -> text(ShellFiles.read(Documents.resolve(deviceFile, name), Monitor.SILENT)))
                .orElse("");
        return Hashes.of(text(device)
                + shell
                + inputs(device, deviceFile).stream().map(Hashes::of).toList());
    }

    private static String text(EObject document) {
        return new String(DocumentXml.write(document), StandardCharsets.UTF_8);
    }

    static String ending(Exporting exporting) {
        String settings = new TreeMap<>(exporting.settings())
                .values().stream()
                        .filter(value -> !value.isBlank())
                        .map(value ->
                                "_" + value.replace("-", "m").replace('.', 'p').replaceAll("\\W", ""))
                        .collect(Collectors.joining());
        return exporting
                        .size()
                        .map(size -> "_" + size.toString().replace('.', 'p'))
                        .orElse("") + settings + "."
                + Exporting.exporterNamed(exporting.format()).extension();
    }

    static Optional<String> changeSince(FittedModel built, Fitting wanted) {
        Generator generator = Fitting.generatorNamed(wanted.generator());
        Map<String, String> settings = Choices.toMap(wanted.recordedSettings());
        if (!generator.name().equals(built.getGenerator()) || !settings.equals(Choices.toMap(built.getSettings()))) {
            return Optional.of("Its settings have changed.");
        }
        // A model that stands in for the data brings its own size and shell.
        Optional<ModelFile> trainer = wanted.data().stream()
                .map(DataSource::file)
                .filter(SourceModels::isOne)
                .map(file -> ModelFile.open(file, Monitor.SILENT))
                .findFirst();
        Optional<Size> size =
                wanted.size().or(() -> trainer.flatMap(each -> each.model().size()));
        List<String> hashes = wanted.files().stream()
                .map(source -> source.sha256() + Choices.toMap(Choices.of(new TreeMap<>(source.options()))))
                .toList();
        if (!hashes.equals(built.getSources().stream()
                        .map(source -> source.getSha256() + Choices.toMap(source.getOptions()))
                        .toList())
                || (size.isPresent() && !size.equals(Size.parseOptional(built.getSize())))) {
            return Optional.of("Its data has changed.");
        }
        Shell shell = wanted.shell()
                .map(file -> ShellFiles.read(file, Monitor.SILENT))
                .or(() -> trainer.flatMap(ModelFile::document).map(FittedModel::getShell))
                .orElse(null);
        return EcoreUtil.equals(shell, built.getShell()) ? Optional.empty() : Optional.of("The shell has changed.");
    }

    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
