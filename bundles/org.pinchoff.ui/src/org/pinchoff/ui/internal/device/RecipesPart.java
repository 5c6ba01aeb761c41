package org.pinchoff.ui.internal.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Recipe;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.workflow.Devices;

/** The device's recipes, each with what is out of date, and the form of the one that is selected. */
final class RecipesPart {
    private final Context context;
    private final Rows<Recipe> rows;
    private final Composite details;
    private final Button remove;
    private final Consumer<Optional<FitRecipe>> chosen;
    private Map<String, Optional<String>> staleness = Map.of();
    private Optional<RecipeForm> form = Optional.empty();

    RecipesPart(Composite parent, Context context, Consumer<Optional<FitRecipe>> chosen) {
        this.context = context;
        this.chosen = chosen;
        Widgets.heading(parent, "Recipes");
        rows = new Rows<>(parent, Recipe.class, SWT.SINGLE)
                .lines(Math.max(2, Math.min(5, context.device().getRecipes().size())));
        rows.column("Recipe", 2, Recipe::getName);
        rows.column(
                        "State",
                        5,
                        recipe -> state(recipe)
                                .map(reason -> reason.orElse("Up to date"))
                                .orElse(""))
                .image(recipe ->
                        state(recipe).map(reason -> reason.isEmpty() ? Icons.DONE.image() : Icons.STALE.image()));
        Composite buttons = Widgets.across(Widgets.grid(parent, 3));
        Widgets.button(buttons, "Add Recipe", this::add);
        Widgets.button(
                buttons,
                "Add Campaign…",
                () -> CampaignForm.add(parent, context).ifPresent(rows::select));
        remove = Widgets.button(buttons, "Remove Recipe", () -> {
            List<Recipe> selected = rows.selected();
            context.history()
                    .edit("Remove Recipe", () -> context.device().getRecipes().removeAll(selected));
        });
        details = Widgets.scrolling(parent, 2);
        rows.onSelect(selected -> showDetails());
        context.history().onChange(rows.table(), () -> {
            rows.show(context.device().getRecipes());
            if (rows.selected().isEmpty()) {
                context.device().getRecipes().stream().findFirst().ifPresent(rows::select);
            }
            showDetails();
        });
    }

    /** By the recipes' names: why each needs a build, or nothing if it does not. */
    void showStaleness(Map<String, Optional<String>> reasons) {
        staleness = reasons;
        rows.update();
    }

    void reveal(Recipe recipe, EObject part, @Nullable EStructuralFeature feature) {
        rows.select(recipe);
        form.ifPresent(shown -> shown.reveal(part, feature));
    }

    private Optional<Optional<String>> state(Recipe recipe) {
        return Optional.ofNullable(staleness.get(String.valueOf(recipe.getName())));
    }

    private void add() {
        List<Recipe> recipes = context.device().getRecipes();
        context.history().edit("Add Recipe", () -> {
            FitRecipe added = Devices.addRecipe(context.device(), NewDeviceWizard.usualGenerator());
            form.map(RecipeForm::recipe).ifPresent(like -> {
                added.getData().addAll(like.getData());
                added.getChecks().addAll(like.getChecks());
            });
        });
        rows.select(recipes.get(recipes.size() - 1));
    }

    private void showDetails() {
        Optional<FitRecipe> recipe = rows.selected().stream()
                .filter(FitRecipe.class::isInstance)
                .map(FitRecipe.class::cast)
                .findFirst();
        remove.setEnabled(!rows.selected().isEmpty());
        if (recipe.equals(form.map(RecipeForm::recipe)) && details.getChildren().length > 0) {
            return;
        }
        Widgets.clear(details);
        form = recipe.map(fit -> new RecipeForm(details, context, fit));
        if (form.isEmpty()) {
            Widgets.note(details, "A recipe says what to fit, check and export. Add one.");
        }
        Widgets.reflow(details);
        chosen.accept(recipe);
    }
}
