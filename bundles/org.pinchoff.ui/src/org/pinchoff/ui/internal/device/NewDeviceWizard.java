package org.pinchoff.ui.internal.device;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.bench.Generator;
import org.pinchoff.data.InputException;
import org.pinchoff.model.documents.Device;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.Fitting;

/** Makes a device from a folder of measurements. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class NewDeviceWizard extends TaskWizard {
    private final SurveyPage files;
    private final DevicePage device = new DevicePage();

    NewDeviceWizard(Optional<Path> folder) {
        super("New Device", 860, 400);
        files = new SurveyPage(folder);
        addPage(files);
        addPage(device);
    }

    /** The kind of model that a new recipe starts with. */
    static String usualGenerator() {
        return "cardiff";
    }

    @Override
    public boolean canFinish() {
        return super.canFinish() && device.equals(getContainer().getCurrentPage());
    }

    @Override
    public boolean performFinish() {
        Path file = device.target().orElseThrow();
        Device made = files.survey().toDevice(file, FileChoice.parse(device.shell), device.generator);
        return finishWith(
                device.banner,
                "Saving the device",
                monitor -> {
                    if (Files.exists(file)) {
                        throw new InputException(file, "It exists already. Choose another name.");
                    }
                    Documents.save(made, file);
                    return Places.folder(file.resolveSibling(""));
                },
                (folder, warnings) -> Editors.open(file));
    }

    private final class DevicePage extends WizardPage {
        private final List<Field> fields = new ArrayList<>();
        private String file = "";
        private String shell = "";
        private String generator = usualGenerator();
        private Optional<Path> proposedFor = Optional.empty();
        private Label summary;
        private Banner banner;

        DevicePage() {
            super("device");
            setTitle("Choose the shell and the kind of model");
            setDescription("All of this can be changed later, in the device's editor.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            fields.add(path(
                            sheet,
                            "Shell",
                            () -> shell,
                            text -> shell = text,
                            () -> FileChoice.open(sheet, "Choose the Shell", null).stream()
                                    .findFirst())
                    .hint("none"));
            explain(sheet, "The pads and leads around the transistor. The model needs it to scale to other sizes.");
            Field kind = Field.choice(
                    sheet,
                    "Kind of model",
                    Fitting.generators().stream().map(Generator::name).toList(),
                    () -> generator,
                    name -> {
                        generator = name;
                        validate();
                    });
            fields.add(kind);
            ((GridData) kind.control().getLayoutData()).horizontalSpan = 2;
            summary = explain(sheet, "");
            fields.add(path(
                    sheet,
                    "Device file",
                    () -> file,
                    text -> {
                        file = text;
                        validate();
                    },
                    () -> FileChoice.save(
                            sheet, "Device File", target().orElse(files.survey().folder()))));
            explain(sheet, "It names the measurements, which stay where they are and are never changed.");
            banner = new Banner(sheet);
            setControl(sheet);
        }

        @Override
        public void setVisible(boolean visible) {
            if (visible && !proposedFor.equals(Optional.of(files.survey().folder()))) {
                Path folder = files.survey().folder();
                proposedFor = Optional.of(folder);
                file = folder.resolve(Places.name(folder) + ".device").toString();
                shell = files.survey().shells().stream()
                        .findFirst()
                        .map(Path::toString)
                        .orElse("");
                generator = files.survey().fitsPart() ? "neuro-tf" : usualGenerator();
                fields.forEach(Field::refresh);
                validate();
            }
            super.setVisible(visible);
        }

        private Optional<Path> target() {
            return FileChoice.parse(file.isBlank() || file.endsWith(".device") ? file : file + ".device");
        }

        private void validate() {
            summary.setText(Widgets.literal(Fitting.generatorNamed(generator).summary()));
            summary.requestLayout();
            setErrorMessage(target().isEmpty() ? "Name the device's file." : null);
            setPageComplete(target().isPresent());
        }
    }
}
