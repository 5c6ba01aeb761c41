package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.SurveyedFile;

/** Asks for a measurement on which to judge a model, with its size and how to read it. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class AddDataWizard extends TaskWizard {
    private final Study study;
    private final BiConsumer<DataSource, Optional<Size>> listener;
    private final Reading reading = new Reading();
    private final List<Field> sizeField = new ArrayList<>();
    private Banner banner;
    private String file = "";
    private String size;

    AddDataWizard(Study study, BiConsumer<DataSource, Optional<Size>> listener) {
        super("Add Data", 620, 150);
        this.study = study;
        this.listener = listener;
        size = study.model().model().size().map(Size::toString).orElse("");
        addPage(new Page());
    }

    @Override
    public boolean performFinish() {
        DataSource source = new DataSource(FileChoice.parse(file).orElseThrow(), reading.options());
        Optional<Size> measured = Size.parseOptional(size);
        return finishWith(banner, "Reading", source::readAll, (table, warnings) -> listener.accept(source, measured));
    }

    private final class Page extends WizardPage {
        Page() {
            super("data", "Judge the model on a measurement", null);
            setDescription("It is drawn under the model, and its errors are listed. The model does not change.");
            setPageComplete(false);
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            path(
                    sheet,
                    "File",
                    () -> file,
                    this::name,
                    () -> FileChoice.open(sheet, "Add Data", study.model().file()).stream()
                            .findFirst());
            if (!size.isEmpty()) {
                sizeField.add(Field.suggesting(
                                sheet,
                                "Size",
                                study.sizes().stream().map(Size::toString).toList(),
                                () -> size,
                                text -> {
                                    size = text;
                                    validate();
                                })
                        .eager()
                        .help("Of the measured device: fingers x unit width in µm."));
                Widgets.label(sheet, "");
            }
            reading.create(sheet, "the measurement", () -> {});
            banner = new Banner(sheet);
            setControl(sheet);
        }

        private void name(String text) {
            file = text;
            for (Field field : sizeField) {
                size = FileChoice.parse(text)
                        .map(Places::name)
                        .flatMap(SurveyedFile::sizeIn)
                        .map(Size::toString)
                        .orElse(size);
                field.refresh();
            }
            validate();
        }

        private void validate() {
            Optional<String> problem = Field.objection(() -> Size.parseOptional(size));
            setErrorMessage(problem.orElse(null));
            setPageComplete(problem.isEmpty() && FileChoice.parse(file).isPresent());
        }
    }
}
