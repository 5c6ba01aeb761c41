package org.pinchoff.ui.internal.device;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.pinchoff.bench.Generator;
import org.pinchoff.data.Setting;
import org.pinchoff.export.Exporter;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.Export;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.History;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.workflow.Devices;
import org.pinchoff.workflow.Exporting;
import org.pinchoff.workflow.Fitting;

/** One recipe: its kind of model, the settings that the generator declares, and its exports. */
final class RecipeForm {
    private static final String FITTED_SIZE = "as fitted";

    private final Context context;
    private final FitRecipe recipe;
    private final Field name;
    private final Field generator;
    private final Composite settings;
    private final Rows<Export> exports;
    private final Composite exportSettings;
    private final Button remove;
    private Optional<String> shownGenerator = Optional.empty();
    private List<Object> shownExport = List.of();

    RecipeForm(Composite parent, Context context, FitRecipe recipe) {
        this.context = context;
        this.recipe = recipe;
        History history = context.history();
        name = history.bind(Field.text(parent, "Recipe name", recipe::getName, this::rename))
                .help("It names the files that the recipe writes.");
        generator = history.bind(Field.choice(
                parent,
                "Kind of model",
                Fitting.generators().stream().map(Generator::name).toList(),
                recipe::getGenerator,
                kind -> history.edit("Change Kind of Model", () -> {
                    recipe.setGenerator(kind);
                    if (!Fitting.generatorNamed(kind).trainsOnModels()) {
                        Devices.setSource(recipe, Optional.empty());
                    }
                    Set<String> known = Fitting.generatorNamed(kind).settings().stream()
                            .map(Setting::name)
                            .collect(Collectors.toSet());
                    recipe.getSettings().removeIf(choice -> !known.contains(choice.getName()));
                })));
        if (recipe instanceof CampaignRecipe campaign) {
            CampaignForm.create(parent, context, campaign);
        }
        if (!(recipe instanceof CampaignRecipe)) {
            SourceForm.create(parent, context, recipe);
        }
        Widgets.heading(parent, "Exports");
        exports = new Rows<>(parent, Export.class, SWT.SINGLE).lines(3).onRefusal(context.banner()::error);
        exports.column("Format", 1, Export::getFormat)
                .choosable(
                        Exporting.exporters().stream()
                                .map(Exporter::name)
                                .distinct()
                                .toList(),
                        (export, format) -> history.edit("Change Format", () -> {
                            export.setFormat(format);
                            export.getSettings().clear();
                        }));
        exports.column("Size", 1, export -> Objects.requireNonNullElse(export.getSize(), FITTED_SIZE))
                .editable((export, size) -> context.setSize(
                        export, DocumentsPackage.Literals.EXPORT__SIZE, size.equals(FITTED_SIZE) ? "" : size));
        Composite buttons = Widgets.across(Widgets.grid(parent, 2));
        Widgets.button(buttons, "Add Export", this::addExport);
        remove = Widgets.button(buttons, "Remove Export", () -> {
            List<Export> selected = exports.selected();
            history.edit("Remove Export", () -> recipe.getExports().removeAll(selected));
        });
        exportSettings = Widgets.across(Widgets.grid(parent, 2));
        Widgets.heading(parent, "Settings of the fit");
        settings = Widgets.across(Widgets.grid(parent, 2));
        exports.onSelect(selected -> showExport());
        history.onChange(settings, () -> {
            exports.show(recipe.getExports());
            showExport();
            showGenerator();
        });
    }

    FitRecipe recipe() {
        return recipe;
    }

    void reveal(EObject part, @Nullable EStructuralFeature feature) {
        if (part instanceof Export export) {
            exports.edit(export, DocumentsPackage.Literals.EXPORT__SIZE.equals(feature) ? 1 : 0);
        } else if (DocumentsPackage.Literals.FIT_RECIPE__SETTINGS.equals(feature)) {
            settings.setFocus();
        } else {
            (DocumentsPackage.Literals.FIT_RECIPE__GENERATOR.equals(feature) ? generator : name)
                    .control()
                    .setFocus();
        }
    }

    private void rename(String text) {
        context.history().edit("Rename Recipe", () -> Devices.rename(context.device(), recipe, text));
    }

    private void addExport() {
        Export export = DocumentsFactory.eINSTANCE.createExport();
        export.setFormat("verilog-a");
        context.history().edit("Add Export", () -> recipe.getExports().add(export));
        exports.edit(export, 1);
    }

    private void showExport() {
        Optional<Export> export = exports.selected().stream().findFirst();
        remove.setEnabled(export.isPresent());
        List<Object> wanted = List.of(export, export.map(Export::getFormat));
        if (!wanted.equals(shownExport)) {
            shownExport = wanted;
            Widgets.clear(exportSettings);
            export.ifPresent(chosen -> context.settings(exportSettings, settingsOf(chosen), chosen.getSettings()));
            Widgets.show(exportSettings, exportSettings.getChildren().length > 0);
        }
    }

    /** Exporters of one name may share a setting, which is then one field. */
    private static List<Setting> settingsOf(Export export) {
        Map<String, Setting> byName = new LinkedHashMap<>();
        Exporting.exporters().stream()
                .filter(exporter -> exporter.name().equalsIgnoreCase(export.getFormat()))
                .flatMap(exporter -> exporter.settings().stream())
                .forEach(setting -> byName.putIfAbsent(setting.name(), setting));
        return List.copyOf(byName.values());
    }

    private void showGenerator() {
        Optional<String> wanted = Optional.of(String.valueOf(recipe.getGenerator()));
        if (!wanted.equals(shownGenerator)) {
            shownGenerator = wanted;
            Widgets.clear(settings);
            Fitting.generators().stream()
                    .filter(kind -> kind.name().equalsIgnoreCase(recipe.getGenerator()))
                    .forEach(kind -> {
                        Widgets.note(settings, kind.summary() + " The defaults suit most data.");
                        context.settings(settings, kind.settings(), recipe.getSettings());
                    });
            Widgets.reflow(settings);
        }
    }
}
