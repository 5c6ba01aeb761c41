package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.workflow.internal.campaign.Campaign;
import org.pinchoff.workflow.internal.campaign.Netlist;
import org.pinchoff.workflow.internal.campaign.SweepPlan;

/** Recipes that make their own data, by transient runs of a user's netlist. */
public final class Campaigns {
    /** The one outside program that a recipe can start, and only if the user agrees to it for that build. */
    public static final String PROGRAM = "ngspice";

    /** The kind of model that a campaign fits unless it names another. */
    public static final String GENERATOR = "xparam";

    private Campaigns() {}

    /** What a recipe's plan may say. */
    public static List<Setting> settings() {
        return SweepPlan.SETTINGS;
    }

    public static List<CampaignRecipe> of(Device device) {
        return device.getRecipes().stream()
                .filter(CampaignRecipe.class::isInstance)
                .map(CampaignRecipe.class::cast)
                .toList();
    }

    /** What the user must agree to before this build, as sentences; nothing if it starts no program. */
    public static Optional<String> question(Device device, Path deviceFile, BuildFolder folder) {
        DeviceProblems.require(device, deviceFile);
        String runs = of(device).stream()
                .filter(recipe -> !campaign(recipe, deviceFile, folder).isComplete())
                .map(recipe -> "The recipe \"" + recipe.getName() + "\" simulates " + recipe.getNetlist() + " in "
                        + Quantities.count(plan(recipe).runs(), "run") + ". ")
                .collect(Collectors.joining());
        return Optional.of(runs)
                .filter(text -> !text.isEmpty())
                .map(text -> text + "That starts the program " + PROGRAM + " on all cores, in " + folder.path()
                        + ". Runs that are finished are kept.");
    }

    /** Adds a campaign on a netlist, named after it, with a plan that is still to be filled in. */
    public static CampaignRecipe add(Device device, Path deviceFile, Path netlist) {
        CampaignRecipe recipe = DocumentsFactory.eINSTANCE.createCampaignRecipe();
        Set<String> taken = device.getRecipes().stream()
                .map(other -> String.valueOf(other.getName()).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        recipe.setName(IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> k == 1 ? "campaign" : "campaign " + k)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow());
        recipe.setGenerator(GENERATOR);
        recipe.setNetlist(Documents.relativize(deviceFile, netlist));
        device.getRecipes().add(recipe);
        return recipe;
    }

    static SweepPlan plan(CampaignRecipe recipe) {
        return new SweepPlan(Choices.toMap(recipe.getPlan()));
    }

    static Netlist netlist(CampaignRecipe recipe, Path deviceFile) {
        if (recipe.getNetlist() == null || recipe.getNetlist().isBlank()) {
            throw new InputException("It names no netlist. Choose the SPICE file that holds the device's subcircuit.");
        }
        return new Netlist(Documents.resolve(deviceFile, recipe.getNetlist()));
    }

    static Campaign campaign(CampaignRecipe recipe, Path deviceFile, BuildFolder folder) {
        return new Campaign(plan(recipe), netlist(recipe, deviceFile), folder.runs(recipe));
    }

    /** The recipe's fit, with a campaign's waves or its source's model among its data. */
    static Fitting fitting(Device device, Path deviceFile, FitRecipe recipe, BuildFolder folder) {
        Fitting fit = Fitting.of(device, deviceFile, recipe);
        if (!(recipe instanceof CampaignRecipe runs)) {
            return Devices.sourceName(recipe)
                    .map(name -> fit.on(List.of(new DataSource(folder.model(name)))))
                    .orElse(fit);
        }
        List<DataSource> data = new ArrayList<>(fit.data());
        data.add(new DataSource(campaign(runs, deviceFile, folder).waves()));
        return new Fitting(generatorOf(recipe), data, fit.shell(), fit.size(), fit.settings());
    }

    static Fitting fittingWithoutRuns(Device device, Path deviceFile, FitRecipe recipe) {
        Fitting fit = Fitting.of(device, deviceFile, recipe);
        return new Fitting(generatorOf(recipe), fit.data(), fit.shell(), fit.size(), fit.settings());
    }

    static String generatorOf(FitRecipe recipe) {
        return Objects.requireNonNullElse(recipe.getGenerator(), recipe instanceof CampaignRecipe ? GENERATOR : "");
    }
}
