package org.pinchoff.ui.internal.device;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.workflow.Devices;
import org.pinchoff.workflow.Fitting;

/** Which earlier recipe's model a recipe trains on, and at what size. It shows only for kinds that can do that. */
final class SourceForm {
    private static final String MEASUREMENTS = "the measurements";

    private final Context context;
    private final FitRecipe recipe;
    private final Composite box;
    /** That of the labels above the box, so that all fields start in one line. */
    private final int labelWidth;

    private List<Field> fields = List.of();
    private List<Object> shown = List.of();

    private SourceForm(Composite parent, Context context, FitRecipe recipe) {
        this.context = context;
        this.recipe = recipe;
        labelWidth = labels(parent)
                .mapToInt(label -> label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x)
                .max()
                .orElse(SWT.DEFAULT);
        box = Widgets.across(Widgets.grid(parent, 2));
    }

    static void create(Composite parent, Context context, FitRecipe recipe) {
        SourceForm form = new SourceForm(parent, context, recipe);
        context.history().onChange(form.box, form::show);
    }

    private void show() {
        boolean can = Fitting.generators().stream()
                .anyMatch(kind -> kind.trainsOnModels() && kind.name().equalsIgnoreCase(recipe.getGenerator()));
        List<String> options = Stream.concat(
                        Stream.of(MEASUREMENTS),
                        context.device().getRecipes().stream()
                                .takeWhile(other -> !other.equals(recipe))
                                .map(other -> label(other.getName())))
                .toList();
        boolean offered = Devices.sourceName(recipe).isPresent() || (can && options.size() > 1);
        if (!shown.equals(List.of(offered, options))) {
            shown = List.of(offered, options);
            Widgets.clear(box);
            fields = offered ? List.of(source(options), size()) : List.of();
            labels(box).forEach(label -> label.setLayoutData(new GridData(labelWidth, SWT.DEFAULT)));
            Widgets.show(box, offered);
            Widgets.reflow(box);
        }
        fields.forEach(Field::refresh);
        fields.stream()
                .skip(1)
                .forEach(size ->
                        size.control().setEnabled(Devices.sourceName(recipe).isPresent()));
    }

    private Field source(List<String> options) {
        return Field.choice(
                box,
                "Train on",
                options,
                () -> Devices.sourceName(recipe).map(SourceForm::label).orElse(MEASUREMENTS),
                chosen -> context.history()
                        .edit(
                                "Change Source",
                                () -> Devices.setSource(
                                        recipe,
                                        context.device().getRecipes().stream()
                                                .filter(other ->
                                                        label(other.getName()).equals(chosen))
                                                .findFirst())));
    }

    private Field size() {
        return Field.text(
                        box,
                        "At size",
                        () -> Objects.requireNonNullElse(recipe.getSize(), ""),
                        text -> context.setSize(recipe, DocumentsPackage.Literals.FIT_RECIPE__SIZE, text))
                .hint("as fitted")
                .help("The size at which the other recipe's model is run, as fingers x unit width in µm.");
    }

    private static Stream<Control> labels(Composite grid) {
        return Stream.of(grid.getChildren()).filter(Label.class::isInstance);
    }

    private static String label(@Nullable String name) {
        return "the model of " + name;
    }
}
