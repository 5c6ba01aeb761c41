package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Services;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.Choices;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.Choice;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.Source;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;

/**
 * One fit of a model to data files.
 *
 * @param generator the kind of model, such as {@code cardiff}
 * @param shell a file that {@link ShellFiles} reads
 * @param size the size that was measured
 * @param settings values for the generator's settings; the rest take their defaults
 */
public record Fitting(
        String generator,
        List<DataSource> data,
        Optional<Path> shell,
        Optional<Size> size,
        Map<String, String> settings) {
    public Fitting {
        data = data.stream().map(DataSource::indexed).toList();
        settings = Map.copyOf(settings);
    }

    /** Every kind of model that can be fitted. */
    public static List<Generator> generators() {
        return Services.load(Generator.class);
    }

    public static Generator generatorNamed(String name) {
        List<Generator> known = generators();
        return known.stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no kind of model named \"" + name + "\". The kinds are "
                        + known.stream().map(Generator::name).collect(Collectors.joining(", ")) + "."));
    }

    /** The fit that a recipe of the device in the given file asks for. */
    public static Fitting of(Device device, Path deviceFile, FitRecipe recipe) {
        List<Size> sizes = recipe.getData().stream()
                .flatMap(each -> Size.parseOptional(each.getSize()).stream())
                .distinct()
                .toList();
        if (sizes.size() > 1) {
            throw new InputException("The data of one fit must be of one size, but is of " + sizes.get(0) + " and "
                    + sizes.get(1) + ". Use the other sizes as checks.");
        }
        return new Fitting(
                Objects.requireNonNullElse(recipe.getGenerator(), ""),
                recipe.getData().stream()
                        .map(each -> DataSource.of(each, deviceFile))
                        .toList(),
                Optional.ofNullable(device.getShell())
                        .filter(path -> !path.isBlank())
                        .map(path -> Documents.resolve(deviceFile, path)),
                Size.parseOptional(recipe.getSize()).or(() -> sizes.stream().findFirst()),
                withPathsResolved(recipe, deviceFile));
    }

    /** The same fit to other data. */
    Fitting on(List<DataSource> other) {
        return new Fitting(generator, other, shell, size, settings);
    }

    /** The files that the fit reads. */
    public List<Path> inputs() {
        return Stream.concat(files().stream().map(DataSource::file), shell.stream())
                .toList();
    }

    /** The data, then the files that settings name, with those that an index lists. */
    List<DataSource> files() {
        Stream<Path> listed =
                data.stream().flatMap(source -> source.files().stream().skip(1));
        return Stream.concat(
                        data.stream(),
                        Stream.concat(listed, attachments(Monitor.SILENT).files().stream())
                                .map(DataSource::new))
                .toList();
    }

    /** Every setting as the model records it: a file by its name alone. */
    List<Choice> recordedSettings() {
        Generator kind = generatorNamed(generator);
        Map<String, String> values = new LinkedHashMap<>(new Settings(kind.settings(), settings).asMap());
        kind.settings().stream()
                .filter(setting -> setting.kind() == Setting.Kind.FILE)
                .forEach(setting ->
                        values.computeIfPresent(setting.name(), (name, path) -> path.replaceFirst(".*[/\\\\]", "")));
        return Choices.of(values);
    }

    private SettingFiles attachments(Monitor monitor) {
        return new SettingFiles(generatorNamed(generator).settings(), settings, monitor);
    }

    private static Map<String, String> withPathsResolved(FitRecipe recipe, Path deviceFile) {
        Map<String, String> values = Choices.toMap(recipe.getSettings());
        generators().stream()
                .filter(kind -> kind.name().equalsIgnoreCase(recipe.getGenerator()))
                .flatMap(kind -> kind.settings().stream())
                .filter(setting -> setting.kind() == Setting.Kind.FILE)
                .forEach(setting -> values.computeIfPresent(
                        setting.name(),
                        (name, path) -> path.isBlank()
                                ? ""
                                : Documents.resolve(deviceFile, path).toString()));
        return values;
    }

    /** Fits, and saves the model. An old file stays as it is until the new one is whole. */
    public ModelFile saveTo(Path out, Monitor monitor) {
        try (Outputs outputs = new Outputs(inputs())) {
            outputs.check(out);
            Documents.checkExtension(out, "rfmodel", monitor);
            FittedModel model = run(monitor);
            monitor.checkCancelled();
            outputs.add(out, Documents.content(model));
            outputs.commit();
            return ModelFile.of(out, model);
        }
    }

    /** Fits, and writes nothing. Where the generator allows it, the one data file may be a model to train on. */
    public FittedModel run(Monitor monitor) {
        Generator kind = generatorNamed(generator);
        Settings checked = new Settings(kind.settings(), settings);
        if (data.isEmpty()) {
            throw new InputException("A fit needs at least one data file.");
        }
        Optional<Shell> layers = shell.map(file -> ShellFiles.read(file, monitor));
        Optional<DataSource> modelFile =
                data.stream().filter(each -> SourceModels.isOne(each.file())).findFirst();
        List<Table> tables = new ArrayList<>();
        for (int k = 0; k < data.size() && modelFile.isEmpty(); k++) {
            tables.add(data.get(k).readAll(monitor));
            if (kind.trainsOnModels() && SpectralTable.isIn(tables.get(k))) {
                modelFile = Optional.of(data.get(k));
            }
        }
        if (modelFile.isPresent()) {
            SourceModels.requireAlone(kind, modelFile.get().file(), data.size());
            return train(ModelFile.open(modelFile.get().file(), monitor), layers, monitor);
        }
        Optional<Size> measured = measuredSize(layers, size, monitor);
        monitor.step("Fitting the " + kind.name() + " model to "
                + Quantities.count(tables.stream().mapToLong(Table::rows).sum(), "row"));
        return fit(new Generator.Input(tables, layers, measured, checked, attachments(monitor)), monitor);
    }

    /** Trains on a model that need not be in a file yet, such as another recipe's. This fit must have no data. */
    FittedModel runOn(ModelFile source, Monitor monitor) {
        SourceModels.requireAlone(generatorNamed(generator), source.file(), 1 + data.size());
        FittedModel model = train(source, shell.map(file -> ShellFiles.read(file, monitor)), monitor);
        model.getSources().add(0, SourceModels.record(source));
        return model;
    }

    /** The source's own shell and size serve unless others are given. */
    private FittedModel train(ModelFile source, Optional<Shell> given, Monitor monitor) {
        Generator kind = generatorNamed(generator);
        Optional<Shell> layers =
                given.or(() -> source.document().map(FittedModel::getShell).map(EcoreUtil::copy));
        monitor.step(
                "Training the " + kind.name() + " model on " + source.file().getFileName());
        Settings checked = new Settings(kind.settings(), settings);
        FittedModel model = ModelFile.located(
                source.file(),
                () -> fit(
                        new Generator.Input(
                                List.of(),
                                layers,
                                measuredSize(layers, size.or(source.model()::size), monitor),
                                checked,
                                attachments(monitor),
                                Optional.of(source.model())),
                        monitor));
        // The source's measured rows are what the new model is drawn over, if they are of its size.
        boolean sameSize =
                source.model().size().isEmpty() || source.model().size().equals(Size.parseOptional(model.getSize()));
        model.eUnset(DocumentsPackage.Literals.FITTED_MODEL__SAMPLE);
        source.document()
                .map(FittedModel::getSample)
                .filter(sample -> sameSize)
                .ifPresent(sample -> model.setSample(EcoreUtil.copy(sample)));
        return model;
    }

    private FittedModel fit(Generator.Input input, Monitor monitor) {
        Generator kind = generatorNamed(generator);
        List<Table> tables = input.data();
        Generator.Result result = kind.fit(input, monitor);

        FittedModel model = DocumentsFactory.eINSTANCE.createFittedModel();
        model.setGenerator(kind.name());
        input.size().ifPresent(known -> model.setSize(known.toString()));
        List<DataSource> files = files();
        for (int i = 0; i < files.size(); i++) {
            Source source = DocumentsFactory.eINSTANCE.createSource();
            source.setName(String.valueOf(files.get(i).file().getFileName()).replaceAll("\\p{Cntrl}", " "));
            source.setSha256(files.get(i).sha256());
            source.setRows(i < tables.size() ? tables.get(i).rows() : 0);
            source.getOptions().addAll(Choices.of(new TreeMap<>(files.get(i).options())));
            model.getSources().add(source);
        }
        model.getSettings().addAll(recordedSettings());
        result.plots().forEach(plot -> model.getPlots().add(plot.store()));
        model.getNotes().addAll(result.notes());
        result.scores().forEach(score -> model.getScores().add(score.toScore()));
        input.shell().ifPresent(model::setShell);
        model.setForm(result.form());
        model.setSample(StoredTables.store(result.sample()));
        return model;
    }

    /** The given size, or the shell's only one. A shell that cannot serve it is refused now, not at the first export. */
    private Optional<Size> measuredSize(Optional<Shell> layers, Optional<Size> given, Monitor monitor) {
        List<Size> listed = layers.map(Shells::sizes).orElse(List.of());
        Optional<Size> measured = given.or(() -> listed.size() == 1 ? Optional.of(listed.get(0)) : Optional.empty());
        try {
            layers.ifPresent(known -> Shells.fixture(known, measured, monitor));
        } catch (InputException e) {
            throw shell.map(e::in).orElse(e);
        }
        return measured;
    }
}
