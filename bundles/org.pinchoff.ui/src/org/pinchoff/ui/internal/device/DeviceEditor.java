package org.pinchoff.ui.internal.device;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.model.documents.Recipe;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Preferences;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.editor.DocumentEditor;
import org.pinchoff.ui.internal.editor.EditorFrame;
import org.pinchoff.ui.internal.editor.FileWatch;
import org.pinchoff.ui.internal.editor.Finding;
import org.pinchoff.ui.internal.editor.History;
import org.pinchoff.ui.internal.editor.PropertyList;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.BuildOptions;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.DeviceBuild;
import org.pinchoff.workflow.DeviceProblems;
import org.pinchoff.workflow.Devices;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.ShellFiles;

/** A device's measurements, shell and recipes on one form, with one Build button. */
public final class DeviceEditor extends DocumentEditor<Device> {
    private static final String DEVICE_PAGE = "Device";
    private static final String RESULTS_PAGE = "Results";

    private Optional<Pages> pages = Optional.empty();

    public DeviceEditor() {
        super(Device.class);
    }

    /** Adds measurements, as a drop does. */
    public void add(List<Path> files) {
        pages.ifPresent(shown -> shown.measurements.add(files));
    }

    @Override
    protected void createPages(EditorFrame frame, Device device, History history) {
        pages = Optional.of(new Pages(frame, new Context(device, file(), history, frame.banner())));
    }

    @Override
    protected List<Finding> check(Device copy, Path path) {
        return findings(copy, path);
    }

    /** What would stop the build of a device in this file. Call it in a job. */
    public static List<Finding> findings(Device copy, Path path) {
        return DeviceProblems.of(copy, path).stream()
                .map(problem -> new Finding(true, problem.message(), problem.object(), problem.field()))
                .toList();
    }

    @Override
    protected void relocate(Device copy, Path from, Path to) {
        Devices.relocate(copy, from, to);
    }

    @Override
    protected void reveal(EObject part, @Nullable EStructuralFeature feature) {
        pages.ifPresent(shown -> shown.reveal(part, feature));
    }

    void build() {
        pages.filter(shown -> !shown.build.isDisposed() && shown.build.isEnabled())
                .ifPresent(Pages::build);
    }

    private record State(Map<String, Optional<String>> staleness, List<Path> built) {}

    private final class Pages {
        private final EditorFrame frame;
        private final Context context;
        private final BuildFolder folder;
        private final Button build;
        private final Field shell;
        private final MeasurementsPart measurements;
        private final RecipesPart recipes;
        private final ResultsPage results;
        private final FileWatch inputs;
        private final Latest looks;
        private Optional<DeviceBuild> last = Optional.empty();
        private Optional<List<Path>> listed = Optional.empty();

        Pages(EditorFrame frame, Context context) {
            this.frame = frame;
            this.context = context;
            folder = BuildFolder.beside(context.file());
            build = frame.addButton(
                    "Build", Icons.BUILD, "Save, then fit, check and export every recipe (Ctrl+B).", this::build);
            SashForm halves = Widgets.fill(new SashForm(frame.addPage(DEVICE_PAGE), SWT.HORIZONTAL));
            halves.setSashWidth(16);
            Composite left = Widgets.grid(halves, 3);
            shell = createIdentity(left);
            measurements = new MeasurementsPart(
                    left, context, part -> showProperties(PropertyList.of(part, context.history())));
            recipes = new RecipesPart(Widgets.grid(halves, 1), context, measurements::showRecipe);
            halves.setWeights(11, 9);
            results = new ResultsPage(frame.addPage(RESULTS_PAGE), folder);
            FileChoice.onDrop(frame.control(), this::dropped);
            looks = new Latest(frame.control());
            inputs = new FileWatch(frame.control(), () -> {
                recheck();
                look();
            });
            context.history().onChange(frame.control(), this::look);
        }

        private Field createIdentity(Composite parent) {
            Device device = context.device();
            History history = context.history();
            Field name = history.text(parent, "Name", device, DocumentsPackage.Literals.DEVICE__NAME);
            Field description =
                    history.text(parent, "Description", device, DocumentsPackage.Literals.DEVICE__DESCRIPTION);
            Stream.of(name, description)
                    .forEach(field -> ((GridData) field.control().getLayoutData()).horizontalSpan = 2);
            history.onChange(parent, () -> description.help(Objects.requireNonNullElse(device.getDescription(), "")));
            Field field = history.text(parent, "Shell", device, DocumentsPackage.Literals.DEVICE__SHELL)
                    .hint("none")
                    .help(
                            "The pads and leads around the transistor: a .shell file, a size table, a SPICE subcircuit or a 4-port.");
            Composite buttons = Widgets.grid(parent, 2);
            buttons.setLayoutData(new GridData());
            Widgets.button(
                    buttons,
                    "Browse…",
                    () -> FileChoice.open(parent, "Choose the Shell", context.file()).stream()
                            .findFirst()
                            .ifPresent(this::setShell));
            Button open = Widgets.button(
                    buttons,
                    "Open",
                    () -> context.attempt(() -> Editors.open(Documents.resolve(context.file(), device.getShell()))));
            history.onChange(open, () -> open.setEnabled(device.getShell() != null));
            return field;
        }

        private void setShell(Path path) {
            context.history()
                    .edit("Change Shell", () -> context.device().setShell(Documents.relativize(context.file(), path)));
        }

        private void dropped(List<Path> files) {
            new Work<>(
                            "Reading",
                            frame.control(),
                            monitor -> files.stream().collect(Collectors.partitioningBy(ShellFiles::isShell)))
                    .onDone(split -> {
                        split.getOrDefault(true, List.of()).forEach(this::setShell);
                        measurements.add(split.getOrDefault(false, List.of()));
                    })
                    .onFailure(frame.banner()::error)
                    .start();
        }

        private void reveal(EObject part, @Nullable EStructuralFeature feature) {
            frame.showPage(DEVICE_PAGE);
            if (part instanceof Measurement measurement) {
                measurements.reveal(measurement, feature);
            } else if ((part instanceof Recipe ? part : part.eContainer()) instanceof Recipe recipe) {
                recipes.reveal(recipe, part, feature);
                if (feature instanceof EReference reference && !reference.isContainment()) {
                    measurements.focus();
                }
            } else {
                shell.control().setFocus();
            }
        }

        /** Finds what is out of date, and watches the files on which that depends. */
        private void look() {
            Device copy = EcoreUtil.copy(context.device());
            boolean edited = isDirty();
            frame.setSummary(Quantities.count(copy.getMeasurements().size(), "measurement") + ", "
                    + Quantities.count(copy.getRecipes().size(), "recipe"));
            looks.request(new Work<>("Looking for changes", frame.control(), monitor -> state(copy, edited))
                    .onFailure(frame.banner()::error)
                    .onDone(state -> {
                        recipes.showStaleness(state.staleness());
                        if (!listed.equals(Optional.of(state.built()))) {
                            listed = Optional.of(state.built());
                            results.show(state.built(), last);
                        }
                    }));
        }

        private State state(Device copy, boolean edited) {
            List<Path> watched = new ArrayList<>(List.of(folder.path(), context.file()));
            Stream.concat(
                            Stream.concat(
                                    Stream.ofNullable(copy.getShell()),
                                    Campaigns.of(copy).stream().flatMap(each -> Stream.ofNullable(each.getNetlist()))),
                            copy.getMeasurements().stream().flatMap(each -> Stream.ofNullable(each.getPath())))
                    .forEach(path -> Field.objection(() -> watched.add(Documents.resolve(context.file(), path))));
            inputs.watch(watched);
            Map<String, Optional<String>> staleness = new HashMap<>();
            for (Recipe recipe : copy.getRecipes()) {
                if (recipe instanceof FitRecipe fit) {
                    staleness.put(
                            String.valueOf(recipe.getName()),
                            folder.staleness(copy, context.file(), fit)
                                    .map(reason ->
                                            reason.replace(context.file().resolveSibling("") + File.separator, ""))
                                    .or(() -> Optional.of("The device has unsaved edits.")
                                            .filter(reason -> edited)));
                }
            }
            File[] files = folder.path()
                    .toFile()
                    .listFiles(file -> file.isFile() && !file.getName().startsWith("."));
            return new State(
                    staleness,
                    files == null
                            ? List.of()
                            : Arrays.stream(files).map(File::toPath).sorted().toList());
        }

        private void build() {
            context.history().settle();
            Optional<String> refusal = Field.refusalIn(frame.control());
            refusal.ifPresent(frame.banner()::error);
            if (refusal.isPresent()) {
                return;
            }
            if (isDirty() && !Editors.page().saveEditor(DeviceEditor.this, false)) {
                return;
            }
            Device copy = EcoreUtil.copy(context.device());
            CampaignForm.agree(frame.control(), context, copy, folder, programs -> build(copy, programs));
        }

        private void build(Device copy, Set<String> programs) {
            if (build.isDisposed() || !build.isEnabled()) {
                return;
            }
            build.setEnabled(false);
            frame.banner()
                    .run(new Work<>("Building", frame.control(), monitor -> {
                                DeviceBuild built = DeviceBuild.run(
                                        copy, context.file(), folder, BuildOptions.PLAIN.agreeingTo(programs), monitor);
                                Places.refresh(built.files());
                                return built;
                            })
                            .onEnd(() -> build.setEnabled(true))
                            .onDone(this::built));
        }

        private void built(DeviceBuild built) {
            last = Optional.of(built);
            listed = Optional.empty();
            frame.banner()
                    .show(
                            Banner.Tone.DONE,
                            "Built " + Quantities.count(built.recipes().size(), "model") + ", and wrote "
                                    + Quantities.count(built.files().size(), "file") + ".");
            frame.showPage(RESULTS_PAGE);
            look();
            if (Preferences.opensModelsAfterBuild()) {
                Editors.open(built.recipes().stream()
                        .map(outcome -> outcome.model().file())
                        .toList());
            }
        }
    }
}
