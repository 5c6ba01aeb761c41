package org.pinchoff.ui.internal.model;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.HeldStates;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.Choices;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.EditorFrame;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.ui.internal.editor.PropertyList;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.SurveyedFile;

/** A fitted model over its data. Its pages follow from what the model's form can do. */
public final class ModelEditor extends FileEditor<Study> {
    private final Map<DataSource, Optional<Size>> added = new LinkedHashMap<>();
    private final Map<String, String> picks = new HashMap<>();
    private final Tuning tuning = new Tuning();
    private final AmplifierPage.Setup amplifier = new AmplifierPage.Setup();
    private volatile Optional<Path> rival = Optional.empty();
    private Optional<Study> study = Optional.empty();
    private Optional<PartSetup> part = Optional.empty();

    /** Takes a model as the one to compare with, and any other file as data of the size that its name holds. */
    public void add(List<Path> files) {
        for (Path path : files) {
            if (Places.name(path).matches("(?i).*\\.(rfmodel|xnp)")) {
                rival = Optional.of(path);
            } else {
                addData(new DataSource(path), SurveyedFile.sizeIn(Places.name(path)));
            }
        }
        reload();
    }

    @Override
    protected Study read(Path path, Monitor monitor) {
        Map<DataSource, Optional<Size>> data;
        synchronized (added) {
            data = new LinkedHashMap<>(added);
        }
        return Study.read(path, rival, data, monitor);
    }

    @Override
    protected void createContent(EditorFrame frame, Study content) {
        study = Optional.of(content);
        ModelFile model = content.model();
        String kind = model.document()
                .map(document -> document.getGenerator() + " model")
                .orElse("table of coefficients");
        frame.setSummary(kind + model.model().size().map(size -> " of " + size).orElse(""));
        frame.addButton("Add Data…", Icons.DATA, "Judge the model on another measurement.", () -> askData(content));
        if (content.rival().isEmpty()) {
            frame.addButton("Compare…", Icons.MODEL, "Draw and judge a second model on the same data.", () -> {
                rival = FileChoice.open(control(), "Compare with a Model", file()).stream()
                        .findFirst();
                reload();
            });
        } else {
            frame.addButton("Stop Comparing", Icons.MODEL, "Take " + content.rivalName() + " away.", () -> {
                rival = Optional.empty();
                reload();
            });
        }
        addPartPages(frame, content);
        frame.addButton("Export…", Icons.EXPORT, "Write the model for a circuit simulator.", this::export);
        FileChoice.onDrop(frame.control(), this::add);
        if (model.model() instanceof CircuitModel circuit) {
            addCircuitPages(frame, content, circuit);
        } else if (content.tunable()) {
            frame.addButton(
                    "Make Circuit…",
                    Icons.BUILD,
                    "Train a circuit on this model, for a simulator that has only Verilog-A or SPICE.",
                    () -> new CircuitWizard(content, tuning.size).open());
        }
        if (content.tunable()) {
            frame.addPage("Load-pull", page -> new LoadPullPage(page, content, tuning, picks));
            frame.addPage("Amplifier", page -> new AmplifierPage(page, content, amplifier));
        }
        if (model.model() instanceof CurveModel curve) {
            frame.addPage("Curves", page -> new CurvesPage(page, content, curve, picks));
            frame.addPage("Learners", page -> new LearnersPage(page, content, picks));
        }
        if (!content.plots().isEmpty()) {
            frame.addPage("Fit Plots", page -> PlotsPage.create(page, content.plots()));
        }
        frame.addPage("Errors", page -> new ErrorsPage(page, content, picks));
        frame.addPage("Range and Origin", page -> createFacts(Widgets.scrolling(page, 2), content));
        PropertyList properties = new PropertyList().with("File", file()).with("Kind", kind);
        content.validRange().forEach(properties::with);
        showProperties(properties);
    }

    /** The sliders of a passive part stay where they are when the file is read again. */
    private void addPartPages(EditorFrame frame, Study content) {
        ModelFile model = content.model();
        Optional<PartSetup> before = part;
        part = model.model() instanceof ParametricNetwork network
                ? Optional.of(before.map(old -> old.carriedTo(network)).orElseGet(() -> new PartSetup(network)))
                : Optional.empty();
        part.ifPresent(setup -> {
            frame.addButton(
                    "Save Design…",
                    Icons.MODEL,
                    "Write a copy of the model with this geometry and mask.",
                    () -> new SaveDesignWizard(model, setup, frame).open());
            frame.addPage("Response", page -> new PartPage(page, content, setup, picks));
            frame.addPage("Mask", page -> new MaskPage(page, model, setup, frame.banner()));
        });
    }

    /** A model that was trained on load lines has no I-V curves to be drawn over, so it opens on its own. */
    private void addCircuitPages(EditorFrame frame, Study content, CircuitModel circuit) {
        Runnable states = () -> frame.addPage("Heat and Traps", page -> new StatesPage(page, content, circuit, picks));
        boolean trained = circuit.circuit().range().loadLines().isPresent();
        if (trained) {
            states.run();
        }
        if (!trained
                || content.evidence().stream().anyMatch(each -> each.table().has(Bias.GATE))) {
            frame.addPage("I-V Curves", page -> new CircuitPage(page, content, circuit, false, picks));
            frame.addPage("S-parameters", page -> new CircuitPage(page, content, circuit, true, picks));
        }
        if (!trained && HeldStates.areIn(circuit.circuit())) {
            states.run();
        }
    }

    /** Opens the export wizard at the size or the geometry that is on show. */
    void export() {
        Map<String, String> presets = part.map(
                        setup -> Map.of("geometry", setup.part.dimensions().text(setup.geometry())))
                .orElse(Map.of());
        frame().ifPresent(frame -> study.ifPresent(shown -> Field.objection(
                        () -> new ExportWizard(shown.model(), shown.sizes(), tuning.size, presets, frame).open())
                .ifPresent(frame.banner()::error)));
    }

    private void askData(Study content) {
        new AddDataWizard(content, (source, size) -> {
                    addData(source, size);
                    reload();
                })
                .open();
    }

    private void addData(DataSource source, Optional<Size> size) {
        synchronized (added) {
            added.keySet().removeIf(old -> old.file().equals(source.file()));
            added.put(source, size);
        }
        picks.put("Data", Places.name(source.file()));
        tuning.size = size.filter(
                known -> study.flatMap(shown -> shown.model().model().size()).isPresent());
    }

    private static void createFacts(Composite parent, Study content) {
        Widgets.heading(parent, "Valid range");
        content.validRange().forEach((name, range) -> Widgets.fact(parent, name, range));
        Widgets.note(parent, "Outside this range the model still answers, and says so.");
        if (!content.model().scores().isEmpty()) {
            Widgets.heading(parent, "Errors on rows that the fit held out");
            content.model().scores().forEach(score -> Widgets.fact(parent, score.label(), score.text()));
        }
        Widgets.heading(parent, "Origin");
        content.model().document().ifPresent(document -> {
            document.getSources()
                    .forEach(source -> Widgets.fact(
                            parent, "Data", source.getName() + ", " + Quantities.count(source.getRows(), "row")));
            Choices.toMap(document.getSettings()).forEach((name, value) -> Widgets.fact(parent, name, value));
        });
        content.model().notes().forEach(note -> Widgets.paragraph(parent, note));
        Widgets.reflow(parent);
    }
}
