package org.pinchoff.ui.internal.device;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.data.DataViewer;
import org.pinchoff.ui.internal.editor.History;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Devices;

/** The device's data files, and what the chosen recipe does with each. */
final class MeasurementsPart {
    private static final List<EStructuralFeature> COLUMNS = List.of(
            DocumentsPackage.Literals.MEASUREMENT__NAME,
            DocumentsPackage.Literals.MEASUREMENT__PATH,
            DocumentsPackage.Literals.MEASUREMENT__SIZE);

    private final Context context;
    private final Rows<Measurement> rows;
    private final Button showOptions;
    private final Composite options;
    private final List<Button> needSelection = new ArrayList<>();
    private Optional<FitRecipe> recipe = Optional.empty();

    MeasurementsPart(Composite parent, Context context, Consumer<EObject> selected) {
        this.context = context;
        History history = context.history();
        Widgets.heading(parent, "Measurements");
        Widgets.note(
                parent,
                "Drop files here, and click a cell to change it. The recipe fits some files and is checked on others.");
        rows = new Rows<>(parent, Measurement.class, SWT.MULTI).onRefusal(context.banner()::error);
        Widgets.across(rows.table().getParent());
        rows.column("Name", 5, Measurement::getName)
                .editable((measurement, name) ->
                        history.edit("Rename", () -> Devices.rename(context.device(), measurement, name)));
        rows.column("File", 8, Measurement::getPath)
                .editable((measurement, path) -> history.edit("Change File", () -> measurement.setPath(path)));
        rows.column("Size", 3, Measurement::getSize)
                .editable((measurement, size) ->
                        context.setSize(measurement, DocumentsPackage.Literals.MEASUREMENT__SIZE, size));
        rows.column(
                        "Use",
                        4,
                        measurement -> recipe.map(fit -> Context.word(Devices.use(fit, measurement)))
                                .orElse(""))
                .choosable(Context.uses().subList(0, 3), this::setUse);
        Composite buttons = Widgets.across(Widgets.grid(parent, 4));
        Widgets.button(buttons, "Add Files…", () -> add(FileChoice.open(parent, "Add Measurements", context.file())));
        needSelection.add(Widgets.button(buttons, "View", () -> rows.selected().forEach(this::view)));
        needSelection.add(Widgets.button(buttons, "Remove", this::remove));
        showOptions = Widgets.check(buttons, "How to read it", false, shown -> showOptions());
        options = Widgets.scrolling(parent, 2);
        Widgets.across(options.getParent());
        rows.onSelect(chosen -> {
            chosen.stream().findFirst().ifPresent(selected);
            showOptions();
        });
        rows.table().addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.DEL) {
                remove();
            }
        });
        history.onChange(rows.table(), () -> rows.show(context.device().getMeasurements()));
        showOptions();
    }

    /** The recipe whose use of the files is shown. */
    void showRecipe(Optional<FitRecipe> shown) {
        recipe = shown;
        rows.show(context.device().getMeasurements());
    }

    /** A recipe that has no data yet gets the first of the files. */
    void add(List<Path> files) {
        context.history()
                .edit(
                        "Add Measurements",
                        () -> files.forEach(file -> {
                            Measurement added = Devices.addMeasurement(context.device(), context.file(), file);
                            recipe.filter(fit -> fit.getData().isEmpty()
                                            && Devices.sourceName(fit).isEmpty())
                                    .ifPresent(fit -> Devices.setUse(fit, added, Devices.Use.FIT));
                        }));
    }

    void reveal(Measurement measurement, @Nullable EStructuralFeature feature) {
        rows.select(measurement);
        if (feature != null && COLUMNS.contains(feature)) {
            rows.edit(measurement, COLUMNS.indexOf(feature));
        } else {
            showOptions.setSelection(true);
            showOptions();
            options.setFocus();
        }
    }

    void focus() {
        rows.table().setFocus();
    }

    private void setUse(Measurement measurement, String use) {
        FitRecipe fit = recipe.orElseThrow(
                () -> new InputException("Add a recipe first: it is the recipe that fits and checks."));
        context.history().edit("Change Use", () -> Devices.setUse(fit, measurement, Context.use(use)));
    }

    private void view(Measurement measurement) {
        context.attempt(() -> DataViewer.open(DataSource.of(measurement, context.file())));
    }

    private void remove() {
        List<Measurement> chosen = rows.selected();
        context.history().edit("Remove Measurements", () -> chosen.forEach(EcoreUtil::delete));
    }

    private void showOptions() {
        List<Measurement> chosen = rows.selected();
        needSelection.forEach(button -> button.setEnabled(!chosen.isEmpty()));
        showOptions.setEnabled(chosen.size() == 1);
        boolean shown = chosen.size() == 1 && showOptions.getSelection();
        Widgets.clear(options);
        if (shown) {
            context.settings(options, DataFiles.readSettings(), chosen.get(0).getOptions());
        }
        Widgets.show(options.getParent(), shown);
        Widgets.reflow(options);
    }
}
