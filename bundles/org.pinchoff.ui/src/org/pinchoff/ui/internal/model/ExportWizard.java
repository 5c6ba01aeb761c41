package org.pinchoff.ui.internal.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Size;
import org.pinchoff.export.Exporter;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.EditorFrame;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.Exporting;
import org.pinchoff.workflow.ModelFile;

/** Writes a model for a simulator, in any format that takes it and at any size. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
public final class ExportWizard extends TaskWizard {
    private static final int LABEL_WIDTH = 120;

    private final ModelFile model;
    private final List<Size> sizes;
    private final Map<String, String> presets;
    private final EditorFrame editor;
    private final List<Exporter> exporters;
    private final Map<String, String> settings = new HashMap<>();
    private final Page page;
    private Exporter exporter;
    private String size;
    /** Empty while the name follows the format and the size. */
    private String typedFile = "";

    /** Takes the sizes to offer, and first values for the settings of whichever formats have them. */
    public ExportWizard(
            ModelFile model,
            List<Size> sizes,
            Optional<Size> shownSize,
            Map<String, String> presets,
            EditorFrame editor) {
        super("Export Model", 600, 280);
        this.model = model;
        this.sizes = List.copyOf(sizes);
        this.presets = Map.copyOf(presets);
        this.editor = editor;
        exporters = Exporting.exporters().stream()
                .filter(each -> each.accepts(model.model()))
                .toList();
        exporter = exporters.stream()
                .filter(each -> each.name().equals("verilog-a"))
                .findFirst()
                .or(() -> exporters.stream().findFirst())
                .orElseThrow(() -> new InputException("No format takes this kind of model."));
        size = shownSize.or(() -> model.model().size()).map(Size::toString).orElse("");
        page = new Page();
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Exporting exporting = new Exporting(exporter.name(), Size.parseOptional(size), settings);
        Path out = FileChoice.parse(file()).orElseThrow();
        List<String> findings = new CopyOnWriteArrayList<>();
        return finishWith(
                page.banner,
                "Exporting",
                monitor -> {
                    List<Path> written = exporting.saveTo(model, out, noting(monitor, findings));
                    Places.refresh(written);
                    return written;
                },
                (written, warnings) -> {
                    if (!editor.control().isDisposed()) {
                        String names = written.stream().map(Places::name).collect(Collectors.joining(", "));
                        String message = String.join(
                                "\n",
                                Stream.concat(
                                                Stream.of("Wrote " + names + " in " + out.getParent() + "."),
                                                Stream.concat(findings.stream(), warnings.stream()))
                                        .toList());
                        editor.banner()
                                .show(
                                        warnings.isEmpty() ? Banner.Tone.DONE : Banner.Tone.WARNING,
                                        message,
                                        "Open",
                                        () -> Editors.open(out));
                    }
                });
    }

    /** A step that is a whole sentence states a result, such as a fit's error, and must outlast the progress bar. */
    private static Monitor noting(Monitor monitor, List<String> findings) {
        return new Monitor() {
            @Override
            public void warn(String warning) {
                monitor.warn(warning);
            }

            @Override
            public void step(String description) {
                if (description.endsWith(".")) {
                    findings.add(description);
                } else {
                    monitor.step(description);
                }
            }

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        };
    }

    private String file() {
        Path source = model.file();
        String ending = size.isEmpty() ? "" : "_" + size.replace('.', 'p').replaceAll("\\W", "");
        return typedFile.isEmpty()
                ? source.resolveSibling(Places.stem(source) + ending + "." + exporter.extension(model.model()))
                        .toString()
                : typedFile;
    }

    private final class Page extends WizardPage {
        private Banner banner;
        private Label summary;
        private Composite own;
        private Field file;

        Page() {
            super("export");
            setTitle("Export for a circuit simulator");
            setDescription(
                    model.model().size().isPresent()
                            ? "The file holds the model inside the shell of the chosen size, and needs no other."
                            : "The file holds the whole model, and needs no other.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            Field.choice(
                    sheet, "Format", exporters.stream().map(Exporter::name).toList(), () -> exporter.name(), name -> {
                        exporter = exporters.stream()
                                .filter(each -> each.name().equals(name))
                                .findFirst()
                                .orElseThrow();
                        showFormat();
                    });
            Widgets.label(sheet, "");
            summary = explain(sheet, "");
            if (model.model().size().isPresent()) {
                Field.suggesting(
                                sheet,
                                "Size",
                                sizes.stream().map(Size::toString).toList(),
                                () -> size,
                                text -> {
                                    size = text;
                                    file.refresh();
                                    validate();
                                })
                        .eager();
                Widgets.label(sheet, "");
                explain(sheet, "Fingers x unit width in µm. Any size can be typed.");
            }
            own = Widgets.across(Widgets.grid(sheet, 2));
            ((GridData) own.getLayoutData()).horizontalSpan = 2;
            Widgets.label(sheet, "");
            file = path(
                    sheet,
                    "File",
                    ExportWizard.this::file,
                    text -> {
                        typedFile = text;
                        validate();
                    },
                    () -> FileChoice.save(
                            sheet, "Export Model", FileChoice.parse(file()).orElse(model.file())));
            banner = new Banner(sheet);
            setControl(sheet);
            showFormat();
        }

        private void showFormat() {
            summary.setText(Widgets.literal(exporter.summary()));
            settings.clear();
            exporter.settings().stream()
                    .map(Setting::name)
                    .filter(presets::containsKey)
                    .forEach(name -> settings.put(name, presets.get(name)));
            Widgets.clear(own);
            SettingsForm.create(own, exporter.settings(), () -> settings, settings::put)
                    .values()
                    .forEach(Field::eager);
            file.refresh();
            List<Control> labels = Stream.concat(
                            Stream.of(own.getParent().getChildren()[0]), Arrays.stream(own.getChildren()))
                    .filter(Label.class::isInstance)
                    .toList();
            int width = labels.stream()
                    .mapToInt(label -> label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x)
                    .reduce(LABEL_WIDTH, Math::max);
            labels.forEach(label -> label.setLayoutData(new GridData(width, SWT.DEFAULT)));
            own.getShell().layout(true, true);
            makeRoom(own.getParent());
            validate();
        }

        private void validate() {
            Optional<Path> out = FileChoice.parse(file());
            Optional<String> problem = Field.objection(() -> Size.parseOptional(size))
                    .or(() -> out.isEmpty() ? Optional.of("Name a file to write.") : Optional.empty());
            setErrorMessage(problem.orElse(null));
            warnOfReplacing(this, out);
            setPageComplete(problem.isEmpty());
        }
    }
}
