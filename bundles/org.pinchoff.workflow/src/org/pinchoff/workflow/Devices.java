package org.pinchoff.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.model.documents.Recipe;

/** The edits that keep a {@link Device} whole, and the way from a model back to the device that built it. */
public final class Devices {
    /** What a recipe does with a measurement. */
    public enum Use {
        FIT,
        CHECK,
        /** The device lists it, but the recipe does not use it. */
        KEEP,
        /** The device does not list it. */
        LEAVE_OUT
    }

    private Devices() {}

    /** Adds a file under a name of its own, with the size that its name holds. */
    public static Measurement addMeasurement(Device device, Path deviceFile, Path file) {
        Measurement measurement = DocumentsFactory.eINSTANCE.createMeasurement();
        measurement.setName(
                freeName(stem(file), device.getMeasurements().stream().map(Measurement::getName)));
        measurement.setPath(Documents.relativize(deviceFile, file));
        SurveyedFile.sizeIn(stem(file)).ifPresent(size -> measurement.setSize(size.toString()));
        device.getMeasurements().add(measurement);
        return measurement;
    }

    /** Adds a recipe with no data yet. */
    public static FitRecipe addRecipe(Device device, String generator) {
        FitRecipe recipe = DocumentsFactory.eINSTANCE.createFitRecipe();
        recipe.setName(freeName(generator, device.getRecipes().stream().map(Recipe::getName)));
        recipe.setGenerator(generator);
        device.getRecipes().add(recipe);
        return recipe;
    }

    /** Recipes refer to measurements by name, so a blank or a taken one is refused. */
    public static void rename(Device device, Measurement measurement, String name) {
        if (name.isBlank()
                || device.getMeasurements().stream()
                        .anyMatch(other -> !other.equals(measurement) && name.equals(other.getName()))) {
            throw new InputException("Each measurement needs a name of its own.");
        }
        measurement.setName(name);
    }

    /** The recipes that train on this one's model keep doing so. */
    public static void rename(Device device, Recipe recipe, String name) {
        List<FitRecipe> trained = device.getRecipes().stream()
                .filter(FitRecipe.class::isInstance)
                .map(FitRecipe.class::cast)
                .filter(other -> sourceName(other)
                        .filter(source -> source.equals(recipe.getName()))
                        .isPresent())
                .toList();
        if (name.isBlank() && !trained.isEmpty()) {
            throw new InputException("Another recipe trains on this one's model, so it needs a name.");
        }
        trained.forEach(other -> other.setSource(name));
        recipe.eSet(DocumentsPackage.Literals.RECIPE__NAME, name.isEmpty() ? null : name);
    }

    public static Use use(FitRecipe recipe, Measurement measurement) {
        if (recipe.getData().contains(measurement)) {
            return Use.FIT;
        }
        return recipe.getChecks().contains(measurement) ? Use.CHECK : Use.KEEP;
    }

    public static void setUse(FitRecipe recipe, Measurement measurement, Use use) {
        recipe.getData().remove(measurement);
        recipe.getChecks().remove(measurement);
        if (use == Use.FIT) {
            setSource(recipe, Optional.empty());
            recipe.getData().add(measurement);
        } else if (use == Use.CHECK) {
            recipe.getChecks().add(measurement);
        }
    }

    /** The name of the recipe whose model this one trains on, if it does. */
    public static Optional<String> sourceName(FitRecipe recipe) {
        return Optional.ofNullable(recipe.getSource()).filter(name -> !name.isBlank());
    }

    /** A recipe trains on another's model or on measurements, so a source replaces its data. */
    public static void setSource(FitRecipe recipe, Optional<Recipe> source) {
        if (source.isPresent()) {
            recipe.setSource(source.get().getName());
            recipe.getData().clear();
        } else {
            recipe.eUnset(DocumentsPackage.Literals.FIT_RECIPE__SOURCE);
            recipe.eUnset(DocumentsPackage.Literals.FIT_RECIPE__SIZE);
        }
    }

    /** Rewrites the paths of a device that moves to another file, so that they name the same files. */
    public static void relocate(Device device, Path from, Path to) {
        UnaryOperator<String> moved = path -> Documents.relativize(to, Documents.resolve(from, path));
        Optional.ofNullable(device.getShell())
                .filter(path -> !path.isBlank())
                .map(moved)
                .ifPresent(device::setShell);
        for (CampaignRecipe recipe : Campaigns.of(device)) {
            Optional.ofNullable(recipe.getNetlist())
                    .filter(path -> !path.isBlank())
                    .map(moved)
                    .ifPresent(recipe::setNetlist);
        }
        for (Measurement measurement : device.getMeasurements()) {
            Optional.ofNullable(measurement.getPath())
                    .filter(path -> !path.isBlank())
                    .map(moved)
                    .ifPresent(measurement::setPath);
        }
    }

    /** The measurements that check a model, if it lies in the default {@link BuildFolder} of a device that can be read. */
    public static Map<DataSource, Optional<Size>> checksOf(Path modelFile, Monitor monitor) {
        Path folder = modelFile.toAbsolutePath().resolveSibling("");
        Path deviceFile =
                folder.resolveSibling(String.valueOf(folder.getFileName()).replaceFirst("-out$", ".device"));
        Map<DataSource, Optional<Size>> checks = new LinkedHashMap<>();
        try {
            List<Recipe> recipes = Files.isRegularFile(deviceFile)
                    ? Documents.open(deviceFile, Device.class).getRecipes()
                    : List.of();
            for (Recipe recipe : recipes) {
                if (recipe instanceof FitRecipe fit && stem(modelFile).equals(recipe.getName())) {
                    fit.getChecks()
                            .forEach(check ->
                                    checks.put(DataSource.of(check, deviceFile), Size.parseOptional(check.getSize())));
                }
            }
        } catch (InputException e) {
            monitor.warn("The model's checks are not shown. " + e.in(deviceFile).getMessage());
        }
        return checks;
    }

    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static String freeName(String wanted, Stream<String> names) {
        Set<String> taken = names.collect(Collectors.toCollection(HashSet::new));
        String name = wanted;
        for (int count = 2; taken.contains(name); count++) {
            name = wanted + "-" + count;
        }
        return name;
    }
}
