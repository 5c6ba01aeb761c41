package org.pinchoff.workflow;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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
import org.pinchoff.workflow.internal.build.BuildRecord;
import org.pinchoff.workflow.internal.build.DataHeadlines;
import org.pinchoff.workflow.internal.build.FolderLock;
import org.pinchoff.workflow.internal.campaign.Campaign;
import org.pinchoff.workflow.internal.report.Report;

/** One build of one device. */
final class RecipeRunner {
    /** The topic of all warnings in the record. No recipe can have this name. */
    static final String ALL = "*";

    private final Device device;
    private final Path deviceFile;
    private final BuildFolder folder;
    private final BuildOptions options;
    private final Monitor monitor;
    private final List<Path> inputs;
    private final BuildRecord record;

    /** By the recipes' names. Their files are not replaced until all are built. */
    private final Map<String, ModelFile> built = new HashMap<>();

    /** Refuses a device that cannot be built. */
    RecipeRunner(Device device, Path deviceFile, BuildFolder folder, BuildOptions options, Monitor monitor) {
        DeviceProblems.require(device, deviceFile);
        if (device.getRecipes().isEmpty()) {
            throw new InputException(deviceFile, "It has no recipe, so there is nothing to build. Add one.");
        }
        this.device = device;
        this.deviceFile = deviceFile;
        this.folder = folder;
        this.options = options;
        this.monitor = monitor;
        inputs = Stream.concat(Stream.of(deviceFile), BuildFolder.inputs(device, deviceFile).stream())
                .toList();
        // Before the work, so that a file which changes meanwhile leaves the build out of date.
        record = new BuildRecord(folder.path(), BuildFolder.fingerprint(device, deviceFile));
    }

    BuildRecord record() {
        return record;
    }

    DeviceBuild run() {
        FolderLock lock = FolderLock.take(folder.path(), monitor);
        try (lock;
                Outputs outputs = Outputs.inside(folder.path(), inputs)) {
            Outputs.removeDrafts(folder.path());
            Optional<BuildRecord> last = options.isForced() ? Optional.empty() : BuildRecord.in(folder.path());
            List<DeviceBuild.Outcome> outcomes = new ArrayList<>();
            for (Recipe recipe : device.getRecipes()) {
                outcomes.add(build((FitRecipe) recipe, last, outputs));
            }
            monitor.step("Drawing the report");
            outputs.add(folder.report(), Outputs.Content.of(Report.of(device, deviceFile, outcomes, monitor)));
            outputs.hashes().forEach(record::addFile);
            outputs.add(record.file(), Outputs.Content.of(record.text()));
            monitor.checkCancelled();
            outputs.commit();
            return new DeviceBuild(outcomes, record.files());
        }
    }

    private DeviceBuild.Outcome build(FitRecipe recipe, Optional<BuildRecord> last, Outputs outputs) {
        Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
        Monitor noting = monitor.withWarningsTo(warning -> {
            if (warnings.add(portable(warning))) {
                monitor.warn(warning);
            }
        });
        outputs.check(folder.model(recipe));
        Map<String, DataSource> checkRuns = new LinkedHashMap<>();
        if (recipe instanceof CampaignRecipe runs) {
            Campaign campaign = Campaigns.campaign(runs, deviceFile, folder);
            campaign.run(options.allows(Campaigns.PROGRAM), options.cluster(), noting);
            campaign.checks().ifPresent(file -> checkRuns.put("check runs", new DataSource(file)));
        }
        FittedModel fitted = fit(recipe, last, noting);
        outputs.add(folder.model(recipe), Documents.content(fitted));
        ModelFile model = ModelFile.of(folder.model(recipe), fitted);
        built.put(recipe.getName(), model);
        List<DeviceBuild.Check> checks = new ArrayList<>();
        checkRuns.forEach((name, data) -> checks.add(check(model, name, data, Optional.empty(), noting)));
        for (Measurement measurement : recipe.getChecks()) {
            checks.add(check(
                    model,
                    measurement.getName(),
                    DataSource.of(measurement, deviceFile),
                    Size.parseOptional(measurement.getSize()),
                    noting));
        }
        List<Path> exports = new ArrayList<>();
        for (Export export : recipe.getExports()) {
            Path file = folder.export(recipe, export, model.model());
            exports.add(file);
            Exporting.of(export).addTo(outputs, model, file, noting);
        }
        DeviceBuild.Outcome outcome = new DeviceBuild.Outcome(
                recipe.getName(), model, List.copyOf(checks), List.copyOf(exports), List.copyOf(warnings));
        note(recipe, outcome);
        return outcome;
    }

    /** The report is passed on, so it names files from the output folder or the device, not from this machine's root. */
    private String portable(String warning) {
        String text = warning.replace(folder.path() + File.separator, "");
        return deviceFile.getParent() == null ? text : text.replace(deviceFile.getParent() + File.separator, "");
    }

    /** The folder's model if it is up to date, with the warnings that its fit drew. */
    private FittedModel fit(FitRecipe recipe, Optional<BuildRecord> last, Monitor noting) {
        Fitting fitting = Campaigns.fitting(device, deviceFile, recipe, folder);
        Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
        Monitor kept = noting.withWarningsTo(warning -> {
            warnings.add(warning);
            noting.warn(warning);
        });
        Optional<ModelFile> source = Devices.sourceName(recipe).map(built::get);
        Optional<FittedModel> old = last.filter(found -> found.vouchesFor(folder.model(recipe)))
                .filter(found -> source.map(SourceModels::isSaved).orElse(true))
                .map(found -> Documents.open(folder.model(recipe), FittedModel.class))
                .filter(model -> BuildFolder.changeSince(model, fitting).isEmpty());
        if (old.isPresent()) {
            monitor.step(folder.model(recipe).getFileName() + " is up to date");
            last.orElseThrow().warnings(recipe.getName()).forEach(kept::warn);
        }
        FittedModel model =
                old.orElseGet(() -> source.map(trainer -> fitting.on(List.of()).runOn(trainer, kept))
                        .orElseGet(() -> fitting.run(kept)));
        record.addWarnings(recipe.getName(), warnings);
        return model;
    }

    private static DeviceBuild.Check check(
            ModelFile model, String name, DataSource data, Optional<Size> size, Monitor noting) {
        noting.step("Checking on " + name);
        return new DeviceBuild.Check(name, size, data, model.compare(data, size, noting));
    }

    private void note(FitRecipe recipe, DeviceBuild.Outcome outcome) {
        record.addWarnings(ALL, outcome.warnings());
        for (Measurement measurement : recipe.getData()) {
            DataSource data = DataSource.of(measurement, deviceFile);
            if (!Documents.isXml(data.file()) && !SourceModels.isOne(data.file())) {
                record.addFigures(new BuildSummary.Figures(
                        outcome.name(),
                        BuildSummary.Basis.DATA,
                        measurement.getName(),
                        DataHeadlines.of(data.readAll(Monitor.SILENT))));
            }
        }
        record.addFigures(new BuildSummary.Figures(
                outcome.name(),
                BuildSummary.Basis.HELD_OUT,
                "held out in the fit",
                outcome.model().scores()));
        outcome.checks()
                .forEach(check -> record.addFigures(new BuildSummary.Figures(
                        outcome.name(),
                        BuildSummary.Basis.CHECK,
                        check.name(),
                        check.comparison().figures())));
    }
}
