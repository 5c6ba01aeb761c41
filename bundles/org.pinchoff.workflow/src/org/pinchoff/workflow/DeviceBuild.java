package org.pinchoff.workflow;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pinchoff.bench.Comparison;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.Export;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.model.documents.Recipe;
import org.pinchoff.workflow.internal.campaign.Campaign;
import org.pinchoff.workflow.internal.report.Report;

/**
 * What a run of a device's recipes made.
 *
 * @param files every file that was written, the report last
 */
public record DeviceBuild(List<Outcome> recipes, List<Path> files) {
    public DeviceBuild {
        recipes = List.copyOf(recipes);
        files = List.copyOf(files);
    }

    /** One recipe's model, its checks, the files that it exported and the warnings that it drew. */
    public record Outcome(
            String name, ModelFile model, List<Check> checks, List<Path> exports, List<String> warnings) {}

    /** The model judged on a measurement that the fit never saw. */
    public record Check(String name, Optional<Size> size, DataSource data, Comparison comparison) {}

    /** Builds the device in a file. */
    public static DeviceBuild run(Path deviceFile, BuildFolder folder, Monitor monitor) {
        return run(Documents.open(deviceFile, Device.class), deviceFile, folder, monitor);
    }

    /**
     * Writes each recipe's model and exports, and one report. If anything fails or is cancelled, no file changes. The
     * device must not be edited meanwhile: give a copy.
     */
    public static DeviceBuild run(Device device, Path deviceFile, BuildFolder folder, Monitor monitor) {
        return run(device, deviceFile, folder, Set.of(), monitor);
    }

    /** As above, with the outside programs that the user has agreed to. A campaign's finished runs are always kept. */
    public static DeviceBuild run(
            Device device, Path deviceFile, BuildFolder folder, Set<String> programs, Monitor monitor) {
        DeviceProblems.require(device, deviceFile);
        if (device.getRecipes().isEmpty()) {
            throw new InputException(deviceFile, "It has no recipe, so there is nothing to build. Add one.");
        }
        List<Path> inputs = new ArrayList<>(List.of(deviceFile));
        device.getMeasurements()
                .forEach(measurement ->
                        inputs.add(DataSource.of(measurement, deviceFile).file()));
        Optional.ofNullable(device.getShell()).ifPresent(shell -> inputs.add(Documents.resolve(deviceFile, shell)));
        Campaigns.of(device)
                .forEach(recipe ->
                        inputs.addAll(Campaigns.netlist(recipe, deviceFile).files()));
        try (Outputs outputs = new Outputs(inputs)) {
            List<Outcome> outcomes = new ArrayList<>();
            for (Recipe recipe : device.getRecipes()) {
                outcomes.add(fit(device, deviceFile, (FitRecipe) recipe, folder, programs, outputs, monitor));
            }
            monitor.step("Drawing the report");
            outputs.add(folder.report(), Outputs.Content.of(Report.of(device, deviceFile, outcomes, monitor)));
            monitor.checkCancelled();
            return new DeviceBuild(outcomes, outputs.commit());
        }
    }

    private static Outcome fit(
            Device device,
            Path deviceFile,
            FitRecipe recipe,
            BuildFolder folder,
            Set<String> programs,
            Outputs outputs,
            Monitor outer) {
        Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
        Monitor monitor = outer.withWarningsTo(warning -> {
            // The report is passed on, so it names files as the device does.
            if (warnings.add(
                    deviceFile.getParent() == null
                            ? warning
                            : warning.replace(deviceFile.getParent() + File.separator, ""))) {
                outer.warn(warning);
            }
        });
        outputs.check(folder.model(recipe));
        Optional<Path> checkRuns = Optional.empty();
        if (recipe instanceof CampaignRecipe runs) {
            Campaign campaign = Campaigns.campaign(runs, deviceFile, folder);
            campaign.run(programs.contains(Campaigns.PROGRAM), monitor);
            checkRuns = campaign.checks();
        }
        FittedModel fitted =
                Campaigns.fitting(device, deviceFile, recipe, folder).run(monitor);
        outputs.add(folder.model(recipe), Documents.content(fitted));
        ModelFile model = ModelFile.of(folder.model(recipe), fitted);
        List<Check> checks = new ArrayList<>();
        checkRuns
                .map(DataSource::new)
                .ifPresent(data -> checks.add(new Check(
                        "check runs", Optional.empty(), data, model.compare(data, Optional.empty(), monitor))));
        for (Measurement measurement : recipe.getChecks()) {
            monitor.step("Checking on " + measurement.getName());
            DataSource data = DataSource.of(measurement, deviceFile);
            Optional<Size> size = Size.parseOptional(measurement.getSize());
            checks.add(new Check(measurement.getName(), size, data, model.compare(data, size, monitor)));
        }
        List<Path> exports = new ArrayList<>();
        for (Export export : recipe.getExports()) {
            exports.add(folder.export(recipe, export));
            Exporting.of(export).addTo(outputs, model, folder.export(recipe, export), monitor);
        }
        return new Outcome(recipe.getName(), model, List.copyOf(checks), List.copyOf(exports), List.copyOf(warnings));
    }
}
