package org.pinchoff.ui.internal.traces;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.Quantities;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.WaveExtraction;

/** Turns transient runs into a file of waves, and opens it. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
public final class ExtractWavesWizard extends TaskWizard {
    private static final String TITLE = "Extract Waves";
    private static final int MOST_LINES = 12;

    private final Set<Path> traces;
    private final Map<String, String> settings = new HashMap<>();
    private final Reading reading = new Reading();
    private final TracesPage page = new TracesPage();
    private String output = "";

    public ExtractWavesWizard(List<Path> files) {
        super(TITLE, 680, 300);
        traces = new LinkedHashSet<>(files);
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Path out = FileChoice.parse(output).orElseThrow();

        WaveExtraction extraction = new WaveExtraction(
                traces.stream()
                        .map(file -> new DataSource(file, reading.options()))
                        .toList(),
                settings);
        return finishWith(
                page.banner,
                "Extracting waves",
                monitor -> {
                    WaveExtraction.Result result = extraction.saveTo(out, monitor);
                    Places.refresh(List.of(out));
                    return result;
                },
                (result, warnings) -> {
                    Editors.open(out);
                    showFigures(result, warnings);
                });
    }

    private static void showFigures(WaveExtraction.Result result, List<String> warnings) {
        String text = Stream.concat(
                        result.runs().stream()
                                .sorted(Comparator.comparingDouble(
                                        run -> -Collections.max(run.residuals().values())))
                                .limit(MOST_LINES)
                                .map(run -> Places.name(run.file()) + ": " + run.summary()),
                        warnings.stream().limit(MOST_LINES))
                .collect(Collectors.joining(
                        "\n",
                        Quantities.count(result.runs().size(), "run")
                                + " settled. The largest residuals come first.\n\n",
                        ""));
        MessageDialog dialog = new MessageDialog(
                Widgets.window(),
                "Waves Extracted",
                null,
                Widgets.literal(text),
                warnings.isEmpty() ? MessageDialog.INFORMATION : MessageDialog.WARNING,
                0,
                "OK");
        dialog.setBlockOnOpen(false);
        dialog.open();
    }

    private final class TracesPage extends WizardPage {
        private Rows<Path> rows;
        private Field target;
        private Banner banner;

        TracesPage() {
            super("traces");
            setTitle("Waves from transient runs");
            setDescription(
                    "Each CSV, SPICE raw or Sentaurus plt file gives one row of phasors, fitted to its settled part.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            rows = new Rows<>(sheet, Path.class, SWT.MULTI).lines(3);
            Widgets.across(rows.table().getParent());
            rows.column("Transient runs: add or drop files", 1, Path::toString);
            Composite buttons = Widgets.across(Widgets.grid(sheet, 2));
            Widgets.button(buttons, "Add Files…", () -> add(FileChoice.open(sheet, "Add Traces", null)));
            Widgets.button(buttons, "Remove", () -> {
                rows.selected().forEach(traces::remove);
                add(List.of());
            });
            FileChoice.onDrop(rows.table(), this::add);
            Map<String, Field> fields =
                    SettingsForm.create(sheet, WaveExtraction.SETTINGS, () -> settings, settings::put);
            fields.values().forEach(field -> ((GridData) field.control().getLayoutData()).horizontalSpan = 2);
            Optional.ofNullable(fields.get(WaveExtraction.FREQUENCY.name()))
                    .ifPresent(field -> field.hint("such as 2GHz").eager());
            reading.create(sheet, "the traces", () -> {});
            target = path(
                    sheet,
                    "Write to",
                    () -> output,
                    text -> {
                        output = text;
                        validate();
                    },
                    () -> FileChoice.save(
                            sheet, "File of Waves", FileChoice.parse(output).orElse(Path.of("waves.csv"))));
            banner = new Banner(sheet);
            setControl(sheet);
            add(List.of());
        }

        private void add(List<Path> files) {
            traces.addAll(files);
            rows.show(List.copyOf(traces));
            if (output.isEmpty() && !traces.isEmpty()) {
                output = traces.iterator().next().resolveSibling("waves.csv").toString();
                target.refresh();
            }
            validate();
        }

        private void validate() {
            warnOfReplacing(this, FileChoice.parse(output));
            setPageComplete(!traces.isEmpty() && FileChoice.parse(output).isPresent());
        }
    }
}
