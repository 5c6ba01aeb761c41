package org.pinchoff.ui.internal.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.Recipe;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.Campaigns;

/** What a campaign adds to the device editor: its netlist and plan, and the question before ngspice starts. */
final class CampaignForm {
    private CampaignForm() {}

    /** Adds the fields to a grid of two columns. */
    static void create(Composite parent, Context context, CampaignRecipe recipe) {
        Widgets.heading(parent, "Transient runs");
        Composite grid = Widgets.across(Widgets.grid(parent, 2));
        context.history()
                .text(grid, "Netlist", recipe, DocumentsPackage.Literals.CAMPAIGN_RECIPE__NETLIST)
                .help("The SPICE file that holds the device's subcircuit.");
        Map<String, Field> fields = context.settings(grid, Campaigns.settings(), recipe.getPlan());
        Map.of(
                        "freq",
                        "such as 1GHz, 2GHz",
                        "v1",
                        "such as -2.5",
                        "v2",
                        "such as 20, 28",
                        "drive",
                        "such as -10:2:10",
                        "check-drive",
                        "none")
                .forEach((name, hint) -> Optional.ofNullable(fields.get(name)).ifPresent(field -> field.hint(hint)));
    }

    /** Asks for a netlist, and adds a campaign on it. */
    static Optional<Recipe> add(Control owner, Context context) {
        List<Recipe> recipes = context.device().getRecipes();
        return FileChoice.open(owner, "Choose the Device's Netlist", context.file()).stream()
                .findFirst()
                .map(netlist -> {
                    context.history()
                            .edit("Add Campaign", () -> Campaigns.add(context.device(), context.file(), netlist));
                    return recipes.get(recipes.size() - 1);
                });
    }

    /** Hands on the programs that the user agrees to, unless the user declines. It asks for every build that needs one. */
    static void agree(Control owner, Context context, Device copy, BuildFolder folder, Consumer<Set<String>> build) {
        if (Campaigns.of(copy).isEmpty()) {
            build.accept(Set.of());
            return;
        }
        new Work<>("Reading the netlist", owner, monitor -> Campaigns.question(copy, context.file(), folder))
                .onFailure(context.banner()::error)
                .onDone(question -> {
                    String run = "Run " + Campaigns.PROGRAM;
                    if (question.isEmpty()) {
                        build.accept(Set.of());
                    } else if (new MessageDialog(
                                            owner.getShell(),
                                            run + "?",
                                            null,
                                            Widgets.literal(question.get()),
                                            MessageDialog.QUESTION,
                                            1,
                                            run,
                                            "Cancel")
                                    .open()
                            == 0) {
                        build.accept(Set.of(Campaigns.PROGRAM));
                    }
                })
                .start();
    }
}
