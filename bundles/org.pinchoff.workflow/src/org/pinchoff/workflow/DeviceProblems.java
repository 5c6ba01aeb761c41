package org.pinchoff.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.Export;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.model.documents.Recipe;
import org.pinchoff.workflow.internal.campaign.Netlist;
import org.pinchoff.workflow.internal.campaign.SweepPlan;

/** Finds what would stop a device's build, before any work is done. */
public final class DeviceProblems {
    private static final Pattern FILE_STEM = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .+()-]{0,99}");

    private final Path deviceFile;
    private final List<Problem> found = new ArrayList<>();

    /** A fault, and the field that holds it. */
    public record Problem(EObject object, EStructuralFeature field, String message) {}

    private DeviceProblems(Path deviceFile) {
        this.deviceFile = deviceFile;
    }

    /** Looks for the files that the device names, but reads only netlists. */
    public static List<Problem> of(Device device, Path deviceFile) {
        DeviceProblems problems = new DeviceProblems(deviceFile);
        if (device.getShell() != null && !device.getShell().isBlank()) {
            problems.checkFile(device, DocumentsPackage.Literals.DEVICE__SHELL, "The shell", device.getShell());
        }
        Set<String> names = new HashSet<>();
        device.getMeasurements().forEach(measurement -> problems.checkMeasurement(measurement, names));
        Set<String> stems = new HashSet<>();
        for (Recipe recipe : device.getRecipes()) {
            String name = Objects.requireNonNullElse(recipe.getName(), "");
            if (!FILE_STEM.matcher(name).matches()) {
                problems.add(
                        recipe,
                        DocumentsPackage.Literals.RECIPE__NAME,
                        "The recipe name \"" + name
                                + "\" cannot name its files. Use letters, digits, blanks and _ . + - ( ).");
            } else if (!stems.add(name.toLowerCase(Locale.ROOT))) {
                problems.add(
                        recipe,
                        DocumentsPackage.Literals.RECIPE__NAME,
                        "Two recipes are named \"" + name + "\". Rename one.");
            }
            if (recipe instanceof FitRecipe fit) {
                problems.checkFit(device, fit, "The recipe \"" + name + "\"");
            }
        }
        return List.copyOf(problems.found);
    }

    /** Refuses a device that has any problem. */
    static void require(Device device, Path deviceFile) {
        List<Problem> problems = of(device, deviceFile);
        if (!problems.isEmpty()) {
            throw new InputException(
                    deviceFile, problems.stream().map(Problem::message).collect(Collectors.joining("\n  ")));
        }
    }

    private void checkCampaign(CampaignRecipe recipe, String subject) {
        Optional<SweepPlan> plan =
                attempt(recipe, DocumentsPackage.Literals.CAMPAIGN_RECIPE__PLAN, subject, () -> Campaigns.plan(recipe));
        try {
            Netlist netlist = Campaigns.netlist(recipe, deviceFile);
            plan.ifPresent(checked -> netlist.requireDevice(checked));
        } catch (InputException e) {
            // The netlist's own file and line belong in the message.
            add(recipe, DocumentsPackage.Literals.CAMPAIGN_RECIPE__NETLIST, subject + ": " + e.getMessage());
        }
    }

    private void checkMeasurement(Measurement measurement, Set<String> names) {
        String name = Objects.requireNonNullElse(measurement.getName(), "");
        String subject = "The measurement \"" + name + "\"";
        if (name.isBlank() || !names.add(name)) {
            add(measurement, DocumentsPackage.Literals.MEASUREMENT__NAME, subject + " needs a name of its own.");
        }
        checkFile(
                measurement,
                DocumentsPackage.Literals.MEASUREMENT__PATH,
                subject,
                Objects.requireNonNullElse(measurement.getPath(), ""));
        attempt(
                measurement,
                DocumentsPackage.Literals.MEASUREMENT__SIZE,
                subject,
                () -> Size.parseOptional(measurement.getSize()));
        attempt(
                measurement,
                DocumentsPackage.Literals.MEASUREMENT__OPTIONS,
                subject,
                () -> new Settings(DataFiles.readSettings(), Choices.toMap(measurement.getOptions())));
    }

    private void checkFit(Device device, FitRecipe recipe, String subject) {
        attempt(
                        recipe,
                        DocumentsPackage.Literals.FIT_RECIPE__GENERATOR,
                        subject,
                        () -> Fitting.generatorNamed(Campaigns.generatorOf(recipe)))
                .ifPresent(generator -> attempt(
                        recipe,
                        DocumentsPackage.Literals.FIT_RECIPE__SETTINGS,
                        subject,
                        () -> new Settings(generator.settings(), Choices.toMap(recipe.getSettings()))));
        checkSource(device, recipe, subject);
        if (recipe instanceof CampaignRecipe campaign) {
            checkCampaign(campaign, subject);
        } else if (recipe.getData().isEmpty() && Devices.sourceName(recipe).isEmpty()) {
            add(
                    recipe,
                    DocumentsPackage.Literals.FIT_RECIPE__DATA,
                    subject + " has no data. Choose the measurements to fit.");
        }
        if (recipe.getChecks().stream().anyMatch(recipe.getData()::contains)) {
            add(
                    recipe,
                    DocumentsPackage.Literals.FIT_RECIPE__CHECKS,
                    subject
                            + " checks on a measurement that it also fits. A check must be data that the fit never saw.");
        }
        if (found.stream().noneMatch(problem -> problem.object() instanceof Measurement)) {
            attempt(
                    recipe,
                    DocumentsPackage.Literals.FIT_RECIPE__DATA,
                    subject,
                    () -> Fitting.of(device, deviceFile, recipe));
        }
        Set<Path> files = new HashSet<>();
        for (Export export : recipe.getExports()) {
            attempt(export, DocumentsPackage.Literals.EXPORT__SIZE, subject, () -> Exporting.of(export))
                    .flatMap(exporting -> attempt(export, DocumentsPackage.Literals.EXPORT__FORMAT, subject, () -> {
                        exporting.checkSettings();
                        return BuildFolder.ending(exporting);
                    }))
                    .filter(ending -> !files.add(Path.of(ending)))
                    .ifPresent(ending ->
                            add(export, DocumentsPackage.Literals.EXPORT__FORMAT, subject + " has this export twice."));
        }
    }

    private void checkSource(Device device, FitRecipe recipe, String subject) {
        EStructuralFeature field = DocumentsPackage.Literals.FIT_RECIPE__SOURCE;
        Optional<String> name = Devices.sourceName(recipe);
        if (name.isEmpty()) {
            if (recipe.getSize() != null && !recipe.getSize().isBlank()) {
                add(recipe, field, subject + " has a size but no source. The size of data belongs to its measurement.");
            }
            return;
        }
        Optional<FitRecipe> source = device.getRecipes().stream()
                .takeWhile(other -> !other.equals(recipe))
                .filter(other -> name.get().equals(other.getName()))
                .map(FitRecipe.class::cast)
                .findFirst();
        if (source.isEmpty()) {
            add(
                    recipe,
                    field,
                    subject + " trains on the model of \"" + name.get() + "\", but no recipe before it has that name.");
        } else if (recipe instanceof CampaignRecipe || !recipe.getData().isEmpty()) {
            add(recipe, field, subject + " has both data and a source. Train on the one or the other.");
        } else if (Fitting.generators().stream()
                .anyMatch(kind -> kind.name().equalsIgnoreCase(recipe.getGenerator()) && !kind.trainsOnModels())) {
            add(recipe, field, subject + " is of a kind that needs data. " + SourceModels.kindsThatCan());
        } else if (recipe.getChecks().stream().anyMatch(source.get().getData()::contains)) {
            add(
                    recipe,
                    DocumentsPackage.Literals.FIT_RECIPE__CHECKS,
                    subject
                            + " checks on a measurement that its source fits. A check must be data that neither fit saw.");
        }
    }

    private void checkFile(EObject object, EStructuralFeature field, String subject, String path) {
        attempt(object, field, subject, () -> Documents.resolve(deviceFile, path))
                .filter(file -> !Files.isRegularFile(file))
                .ifPresent(file -> add(
                        object,
                        field,
                        subject
                                + (path.isBlank()
                                        ? " names no file."
                                        : " names " + path + ", but there is no such file.")));
    }

    private <T> Optional<T> attempt(EObject object, EStructuralFeature field, String subject, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (InputException e) {
            add(object, field, subject + ": " + e.problem());
            return Optional.empty();
        }
    }

    private void add(EObject object, EStructuralFeature field, String message) {
        found.add(new Problem(object, field, message));
    }
}
