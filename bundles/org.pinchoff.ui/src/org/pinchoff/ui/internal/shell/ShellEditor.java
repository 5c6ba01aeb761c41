package org.pinchoff.ui.internal.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Preview;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.SizeTable;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.editor.DocumentEditor;
import org.pinchoff.ui.internal.editor.EditorFrame;
import org.pinchoff.ui.internal.editor.Finding;
import org.pinchoff.ui.internal.editor.History;
import org.pinchoff.ui.internal.editor.PropertyList;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.workflow.Exporting;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.Previews;
import org.pinchoff.workflow.ShellFiles;

/** The editor of a {@code .shell} file, in which a measurement is de-embedded or embedded as the shell changes. */
@SuppressWarnings("NullAway.Init") // The pages are made before anything can ask for them.
public final class ShellEditor extends DocumentEditor<Shell> {
    private static final String CIRCUIT = "Circuit";

    private ShellState state;
    private CircuitPage circuit;
    private List<String> waiting = List.of();

    public ShellEditor() {
        super(Shell.class);
    }

    @Override
    protected void createPages(EditorFrame frame, Shell shell, History history) {
        ShellState opened = new ShellState(shell, history, this::file);
        state = opened;
        Banner banner = frame.banner();
        Button optimise = frame.addButton(
                "Optimise",
                Icons.BUILD,
                "Tune the unlocked elements until the measurement's intrinsic elements are flat",
                () -> {});
        optimise.addListener(SWT.Selection, event -> new Optimising(opened, banner, optimise).start());
        frame.addButton("Apply to Files…", Icons.DATA, "De-embed or embed any number of files with this shell", () -> {
            history.settle();
            new ApplyWizard(opened, circuit.charts().direction(), banner).open();
        });
        frame.addButton(
                "Export…",
                Icons.EXPORT,
                "Write the shell as a size table (.csv), or at the chosen size as a 4-port (.s4p) or a circuit (.cir, .va)",
                () -> export(banner));
        circuit = new CircuitPage(frame.addPage(CIRCUIT), opened, banner);
        frame.addPage("Sizes", page -> new SizesPage(page, opened, banner));
        frame.addPage("Notes", page -> addNotes(page, shell, history));
        warn(waiting);
        AtomicReference<List<Object>> described = new AtomicReference<>(List.of());
        opened.onChange(frame.control(), () -> {
            List<Object> now = List.of(
                    opened.element(),
                    opened.layer(),
                    opened.size(),
                    shell.getLayers().size(),
                    opened.sizes());
            if (!now.equals(described.getAndSet(now))) {
                describe(frame, opened);
            }
        });
    }

    @Override
    protected List<Finding> check(Shell copy, Path path) {
        return findings(copy, path);
    }

    /** What is wrong with a shell in this file. Call it in a job. */
    public static List<Finding> findings(Shell copy, Path path) {
        List<Finding> findings = new ArrayList<>();
        Shells.problems(copy)
                .forEach(problem ->
                        findings.add(new Finding(problem.isError(), problem.message(), problem.where(), null)));
        for (Preview preview : copy.getPreviews()) {
            if (!Files.isRegularFile(Previews.file(preview, path))) {
                findings.add(new Finding(
                        false,
                        "The measurement " + preview.getPath()
                                + " is missing, so it cannot be drawn. The shell does not need it.",
                        preview,
                        null));
            }
        }
        return findings;
    }

    @Override
    protected void reveal(EObject part, @Nullable EStructuralFeature feature) {
        frame().ifPresent(frame -> frame.showPage(CIRCUIT));
        circuit.reveal(part);
    }

    @Override
    protected void relocate(Shell copy, Path from, Path to) {
        Previews.relocate(copy, from, to);
    }

    @Override
    protected void createRemedies(Composite parent) {
        Widgets.across(Widgets.wide(Widgets.link(
                parent,
                "If it is a size table, a SPICE subcircuit or a 4-port, make a shell from it…",
                () -> new ImportWizard(Optional.of(file()), file().resolveSibling("")).open())));
    }

    /** Shows warnings in the banner, as soon as there is one. */
    void warn(List<String> warnings) {
        waiting = frame().isPresent() ? List.of() : warnings;
        frame().ifPresent(frame -> frame.banner().warn(warnings));
    }

    private void describe(EditorFrame frame, ShellState shown) {
        int sizes = Shells.sizes(shown.shell()).size();
        frame.setSummary(
                "shell of " + Quantities.count(shown.shell().getLayers().size(), "layer") + ", "
                        + (sizes == 0 ? "any size" : Quantities.count(sizes, "size")));
        Optional<Element> element = shown.element();
        showProperties(element.flatMap(own -> ElementKind.of(own)
                        .map(kind -> new PropertyList()
                                .with("Element", kind.symbol())
                                .with("Meaning", kind.description())
                                .with("Rule", Shells.rule(own))))
                .orElseGet(() -> PropertyList.of(
                        shown.layer().map(EObject.class::cast).orElse(shown.shell()), shown.history())));
    }

    private void export(Banner banner) {
        state.history().settle();
        Shell copy = EcoreUtil.copy(state.shell());
        copy.getPreviews().clear();
        Path source = file();
        Optional<Size> size = state.size();
        Path suggested = source.resolveSibling(Places.stem(source) + (SizeTable.canHold(copy) ? ".csv" : ".s4p"));
        FileChoice.save(control(), "Export as a Size Table (.csv), a 4-Port (.s4p) or a Circuit (.cir, .va)", suggested)
                .ifPresent(out -> {
                    Optional<Size> only = size.filter(chosen -> Places.name(out).matches("(?i).*\\.(s4p|ts|cir|va)"));
                    banner.run(new Work<>("Exporting", control(), monitor -> {
                                if (Places.name(out).matches("(?i).*\\.(cir|va)")) {
                                    new Exporting(
                                                    Exporting.exporterFor(out)
                                                            .orElseThrow()
                                                            .name(),
                                                    only,
                                                    Map.of())
                                            .saveTo(ModelFile.ofShell(source, copy), out, monitor);
                                } else {
                                    ShellFiles.write(copy, out, only, List.of(source), monitor);
                                }
                                Places.refresh(List.of(out));
                                return "Wrote " + out
                                        + only.map(chosen -> " at " + chosen).orElse("") + ".";
                            })
                            .onDone(message -> banner.show(Banner.Tone.DONE, message)));
                });
    }

    private static void addNotes(Composite page, Shell shell, History history) {
        Widgets.note(
                page,
                "Where the values come from, and what is assumed. The wizards and the optimiser write here, and so can you.");
        Text text = Widgets.fill(new Text(page, SWT.MULTI | SWT.BORDER | SWT.V_SCROLL | SWT.WRAP));
        text.setFont(JFaceResources.getTextFont());
        Supplier<String> stored =
                () -> Objects.requireNonNullElse(shell.getDescription(), "").replace("\r", "");
        Supplier<String> typed = () -> text.getText().replace("\r", "");
        history.onChange(text, () -> {
            if (!typed.get().equals(stored.get())) {
                text.setText(stored.get());
            }
        });
        text.addListener(SWT.Modify, event -> {
            if (text.isFocusControl() && !typed.get().equals(stored.get())) {
                history.gesture("Change Notes", () -> shell.setDescription(typed.get()));
            }
        });
        text.addListener(SWT.FocusOut, event -> history.endGesture());
    }
}
