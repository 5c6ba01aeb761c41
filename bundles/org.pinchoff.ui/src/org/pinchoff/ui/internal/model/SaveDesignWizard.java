package org.pinchoff.ui.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.editor.EditorFrame;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.parts.Designs;

/** Writes a copy of a part whose design is the geometry on show. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class SaveDesignWizard extends TaskWizard {
    private final ModelFile model;
    private final double[] geometry;
    private final Mask mask;
    private final EditorFrame editor;
    private Banner banner;
    private String file;

    SaveDesignWizard(ModelFile model, PartSetup setup, EditorFrame editor) {
        super("Save Design", 620, 120);
        this.model = model;
        this.editor = editor;
        geometry = setup.geometry();
        mask = setup.mask();
        file = model.file()
                .resolveSibling(Places.stem(model.file()) + "_design.rfmodel")
                .toString();
        addPage(new Page(setup.part.dimensions().text(geometry)));
    }

    @Override
    public boolean performFinish() {
        Path out = FileChoice.parse(file).orElseThrow();
        return finishWith(
                banner,
                "Saving",
                monitor -> {
                    Designs.saveDesign(model, geometry, mask, out, List.of(model.file()), monitor);
                    Places.refresh(List.of(out));
                    return out;
                },
                (written, warnings) -> {
                    if (!editor.control().isDisposed()) {
                        editor.banner()
                                .show(
                                        warnings.isEmpty() ? Banner.Tone.DONE : Banner.Tone.WARNING,
                                        ("Wrote " + written + ". " + String.join(" ", warnings)).strip(),
                                        "Open",
                                        () -> Editors.open(written));
                    }
                });
    }

    private final class Page extends WizardPage {
        Page(String design) {
            super("design", "Save the model with this geometry and mask", null);
            setDescription(design);
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            path(
                    sheet,
                    "File",
                    () -> file,
                    this::name,
                    () -> FileChoice.save(
                            sheet, "Save Design", FileChoice.parse(file).orElse(model.file())));
            explain(
                    sheet,
                    "The new model stands for this geometry wherever it is used: in an export, as a layer of a shell, or as a matching network.");
            banner = new Banner(sheet);
            setControl(sheet);
            name(file);
        }

        private void name(String text) {
            file = text;
            Optional<Path> out = FileChoice.parse(text);
            warnOfReplacing(this, out);
            setPageComplete(out.isPresent());
        }
    }
}
