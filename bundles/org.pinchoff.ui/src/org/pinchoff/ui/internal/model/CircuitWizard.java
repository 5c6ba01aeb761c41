package org.pinchoff.ui.internal.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;

/** Trains a circuit on a behavioural model, at any size, and opens it. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class CircuitWizard extends TaskWizard {
    private static final String GENERATOR = "waveform";
    private static final int LABEL_WIDTH = 170;

    private final Study study;
    private final Map<String, String> settings = new HashMap<>();
    private final Page page = new Page();
    private String size;
    /** Empty while the name follows the size. */
    private String typedFile = "";

    CircuitWizard(Study study, Optional<Size> shownSize) {
        super("Make Circuit", 620, 420);
        this.study = study;
        size = shownSize
                .or(() -> study.model().model().size())
                .map(Size::toString)
                .orElse("");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Fitting fitting = new Fitting(
                GENERATOR,
                List.of(new DataSource(study.model().file())),
                Optional.empty(),
                Size.parseOptional(size),
                settings);
        Path out = FileChoice.parse(file()).orElseThrow();
        return finishWith(
                page.banner,
                "Training the circuit",
                monitor -> {
                    fitting.saveTo(out, monitor);
                    Places.refresh(List.of(out));
                    return out;
                },
                (written, warnings) -> Editors.open(written, editor -> {
                    if (editor instanceof ModelEditor opened) {
                        opened.warnOnceRead(warnings);
                    }
                }));
    }

    private String file() {
        Path model = study.model().file();
        String ending = size.isEmpty() ? "" : "_" + size.replace('.', 'p').replaceAll("\\W", "");
        return typedFile.isEmpty()
                ? model.resolveSibling(Places.stem(model) + "_circuit" + ending + ".rfmodel")
                        .toString()
                : typedFile;
    }

    private final class Page extends WizardPage {
        private Banner banner;
        private Field file;

        Page() {
            super("circuit");
            setTitle("Make a circuit for Verilog-A and SPICE");
            setDescription(
                    "It is trained on load lines drawn from this model, and holds for the same bias, band and loads.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            file = path(
                    sheet,
                    "File",
                    CircuitWizard.this::file,
                    text -> {
                        typedFile = text;
                        validate();
                    },
                    () -> FileChoice.save(
                            sheet,
                            "Make Circuit",
                            FileChoice.parse(file()).orElse(study.model().file())));
            sheet.getChildren()[0].setLayoutData(new GridData(LABEL_WIDTH, SWT.DEFAULT));
            if (study.model().model().size().isPresent()) {
                Field.suggesting(
                                sheet,
                                "Size",
                                study.sizes().stream().map(Size::toString).toList(),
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
            Composite own = Widgets.across(Widgets.grid(sheet, 2));
            ((GridData) own.getLayoutData()).horizontalSpan = 2;
            SettingsForm.create(own, Fitting.generatorNamed(GENERATOR).settings(), () -> settings, settings::put)
                    .values()
                    .forEach(Field::eager);
            Arrays.stream(own.getChildren())
                    .filter(Label.class::isInstance)
                    .forEach(label -> label.setLayoutData(new GridData(LABEL_WIDTH, SWT.DEFAULT)));
            Widgets.label(sheet, "");
            explain(sheet, "The defaults suit most models, and take about a minute.");
            banner = new Banner(sheet);
            setControl(sheet);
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
