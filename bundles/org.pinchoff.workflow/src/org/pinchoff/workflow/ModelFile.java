package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.circuit.BareShell;
import org.pinchoff.bench.network.FixedNetwork;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;

/** A model that is ready to run: a {@code .rfmodel}, or a table of coefficients that was exported from one. */
public final class ModelFile {
    private final Path file;
    private final Optional<FittedModel> document;
    private final Model model;

    private ModelFile(Path file, Optional<FittedModel> document, Model model) {
        this.file = file;
        this.document = document;
        this.model = model;
    }

    /** Tells the kinds apart by content. */
    public static ModelFile open(Path file, Monitor monitor) {
        if (isDocument(file)) {
            return of(file, Documents.open(file, FittedModel.class));
        }
        if (XnpFiles.isOne(file)) {
            return new ModelFile(file, Optional.empty(), XnpFiles.open(file, monitor));
        }
        return ofCoefficients(file, DataFiles.read(file, monitor));
    }

    private static ModelFile ofCoefficients(Path file, Table table) {
        if (!SpectralTable.isIn(table)) {
            throw new InputException(
                    file,
                    "It holds data, not a model. Give a .rfmodel from pinchoff fit, or an .mdf or .xnp from pinchoff export.");
        }
        SpectralMap map = SpectralTable.toMap(table);
        Optional<Size> size = table.has(Names.FINGERS)
                ? Optional.of(new Size(
                        (int) table.real(Names.FINGERS).get(0),
                        table.real(Names.UNIT_WIDTH).get(0)))
                : Optional.empty();
        return new ModelFile(file, Optional.empty(), new SpectralModel(map, size, Optional.empty()));
    }

    /** Whether a table holds the coefficients of a model, and no measurement. */
    public static boolean isIn(Table table) {
        return SpectralTable.isIn(table);
    }

    /** As {@link #open}, but a shell in any form and a sweep of S-parameters are taken too: they can be exported. */
    public static ModelFile openToExport(Path file, Monitor monitor) {
        return openToExport(new DataSource(file), monitor);
    }

    /** The same, for S-parameters that need options to be read. */
    public static ModelFile openToExport(DataSource source, Monitor monitor) {
        Path file = source.file();
        if (source.options().isEmpty() && ShellFiles.isShell(file)) {
            return ofShell(file, ShellFiles.read(file, monitor));
        }
        if (isDocument(file) || XnpFiles.isOne(file)) {
            return open(file, monitor);
        }
        Table table = source.read(monitor);
        return Networks.isIn(table) && !isIn(table)
                ? new ModelFile(file, Optional.empty(), new FixedNetwork(table))
                : ofCoefficients(file, table);
    }

    private static boolean isDocument(Path file) {
        return Documents.isXml(file) || file.toString().toLowerCase(Locale.ROOT).endsWith(".rfmodel");
    }

    /** A shell alone, which can only be exported. */
    public static ModelFile ofShell(Path file, Shell shell) {
        return new ModelFile(file, Optional.empty(), new BareShell(shell));
    }

    /** A document that is kept, or will be kept, in the given file. */
    public static ModelFile of(Path file, FittedModel document) {
        return located(file, () -> new ModelFile(file, Optional.of(document), Model.of(document)));
    }

    public Path file() {
        return file;
    }

    /** Empty for a table of coefficients. */
    public Optional<FittedModel> document() {
        return document;
    }

    public Model model() {
        return model;
    }

    /** The errors on rows that the fit held out. */
    public List<Figure> scores() {
        return document.stream()
                .flatMap(each -> each.getScores().stream())
                .map(Figure::of)
                .toList();
    }

    /** What the fit chose and assumed. */
    public List<String> notes() {
        return Stream.concat(
                        document.stream().flatMap(each -> each.getNotes().stream()), Parts.designNotes(model).stream())
                .toList();
    }

    /** Curves that help to judge the fit. */
    public List<Plot> plots() {
        return located(
                file,
                () -> document.stream()
                        .flatMap(each -> each.getPlots().stream())
                        .map(Plot::of)
                        .toList());
    }

    /** Some of the rows that were fitted, at the fitted size. */
    public Optional<Table> sample() {
        return located(file, () -> document.map(FittedModel::getSample).map(StoredTables::load));
    }

    /** The sizes that the model's shell lists. Others work too. */
    public List<Size> sizes() {
        return document.map(FittedModel::getShell).map(Shells::sizes).orElse(List.of());
    }

    /** Runs each row of the conditions, and writes them with the results in the format of {@code out}'s extension. */
    public Table simulate(DataSource conditions, Optional<Size> size, Path out, Monitor monitor) {
        List<Path> inputs = List.of(file, conditions.file());
        try (Outputs outputs = new Outputs(inputs)) {
            outputs.check(out);
        }
        Table rows = conditions.read(monitor);
        Table results = located(file, () -> model.simulate(rows, size, monitor));
        DataFiles.write(results, out, inputs, monitor);
        return results;
    }

    /** Judges the model on a data file, with a warning if it was fitted to that file. */
    public Comparison compare(DataSource data, Optional<Size> size, Monitor monitor) {
        Table rows = data.readAll(monitor);
        String hash = data.sha256();
        if (document.stream()
                .flatMap(each -> each.getSources().stream())
                .anyMatch(source -> hash.equals(source.getSha256()))) {
            monitor.warn(rows.origin().locate("The model was fitted to this file, so these errors flatter it."));
        }
        return located(file, () -> model.compare(rows, size, monitor));
    }

    /** Where the model came from and how good it is, as sentences. */
    public List<String> origin() {
        List<String> lines = new ArrayList<>();
        lines.add("Model: " + file.getFileName()
                + document.map(each -> " (" + each.getGenerator() + ")").orElse(""));
        document.ifPresent(each -> each.getSources()
                .forEach(source -> lines.add("Data: " + source.getName()
                        + (source.getRows() > 0 ? ", " + Quantities.count(source.getRows(), "row") : "") + ", SHA-256 "
                        + source.getSha256())));
        String heldOut = document.filter(SourceModels::isTrainedOnOne).isPresent()
                ? "Held out, against that model and not against measurements: "
                : model instanceof ParametricNetwork ? "Held out: " : "Held out, at the fitted size: ";
        scores().stream()
                .filter(score -> score.name().contains("_mae_"))
                .forEach(score -> lines.add(heldOut + score.label() + ": " + score.text()));
        return lines;
    }

    /** Places a problem that names no file in the model's. */
    static <T> T located(Path file, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.in(file);
        }
    }
}
