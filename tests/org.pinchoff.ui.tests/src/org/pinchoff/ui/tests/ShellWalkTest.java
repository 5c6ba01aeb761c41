package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.extraction.ShellOptimiser;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.ShellFiles;

/** The ways from a user's files to a shell, and from there to de-embedded data. */
class ShellWalkTest extends WorkbenchCase {
    private static final Optional<Size> SMALLEST = Size.parseOptional("2x80");

    @Test
    void fromAColdFolderToAShellThatIsEditedSavedAndReopened() throws IOException, ReflectiveOperationException {
        Path cold = copyExample("gan-wafer/cold");
        Ui.command("org.pinchoff.ui.newShellCold");
        Control wizard = Ui.dialog("New Shell from Cold-FET Data");
        Ui.enter(wizard, "Folder", cold.toString());
        Ui.see(wizard, "42 measurements");
        Ui.click(wizard, "Next >");
        Ui.row(wizard, "Lg, 4x100");
        assertEquals(List.of("Fitted line", "Measured", "Intercept"), Ui.traces(wizard, "Lg, 4x100"));
        Ui.click(wizard, "Next >");
        Ui.see(wizard, "Assumed: ");
        Ui.click(wizard, "Finish");

        Path file = cold.resolve("cold.shell");
        FileEditor<?> editor = Ui.editorOf(file);
        Path expected = folder.resolve("expected.shell");
        CommandLine.run("extract", "shell", cold, "-o", expected);
        assertTrue(EcoreUtil.equals(ShellFiles.read(expected, Monitor.SILENT), ShellFiles.read(file, Monitor.SILENT)));
        // The examples were simulated with 106.5 pH.
        assertEquals(106.5e-12, saved(file, "Lg"), 0.5e-12);
        assertTrue(Ui.traces(editor.control(), "Capacitances").contains("Cgs"));

        double drain = saved(file, "Ld");
        Ui.enter(editor.control(), "Lg", "110p");
        Ui.enter(editor.control(), "Ld", "80 pH");
        assertTrue(editor.isDirty());
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        Ui.command(IWorkbenchCommandConstants.FILE_SAVE);
        assertFalse(editor.isDirty());
        assertEquals(110e-12, saved(file, "Lg"));
        assertEquals(drain, saved(file, "Ld"));

        Editors.page().closeAllEditors(false);
        assertEquals("110 pH", Ui.value(Ui.open(file).control(), "Lg"));
    }

    @Test
    void fromTheIhpTransistorAndItsDummiesToADeembeddedFile() {
        Path data = publicData("ihp-hbt/spar_vce.mdm");
        Path file = folder.resolve("pads.shell");
        Ui.command("org.pinchoff.ui.newShellDummies");
        Control wizard = Ui.dialog("New Shell from Dummies");
        Ui.enter(wizard, "Open", data.resolveSibling("dummy_open_D54.mdm").toString());
        Ui.enter(wizard, "Short", data.resolveSibling("dummy_short_D64.mdm").toString());
        assertEquals("open-short", Ui.all(wizard, Combo.class).get(0).getText());
        Ui.click(wizard, "Next >");
        Ui.enter(wizard, "Device", data.toString());
        Ui.enter(wizard, "Save as", file.toString());
        Ui.click(wizard, "Finish");

        Control editor = Ui.editorOf(file).control();
        Ui.chart(editor, "Reflections");
        Ui.click(editor, "Apply to Files…");
        Ui.click(Ui.dialog("Apply Shell"), "Finish");
        Ui.see(editor, "Wrote 1 file");

        // The file holds IC-CAP's own result beside the raw data.
        Table found = DataFiles.read(folder.resolve("de-embedded/spar_vce.mdm"), Monitor.SILENT);
        assertEquals(148 * 74, found.rows());
        List<String> theirs = found.names().stream()
                .filter(name -> name.startsWith("S_deemb"))
                .sorted()
                .toList();
        List<String> ours = List.of("s11", "s12", "s21", "s22");
        for (int k = 0; k < ours.size(); k++) {
            ComplexColumn reference = found.complex(theirs.get(k));
            ComplexColumn result = found.complex(ours.get(k));
            for (int row = 0; row < found.rows(); row++) {
                assertEquals(
                        0,
                        Math.hypot(
                                reference.real(row) - result.real(row),
                                reference.imaginary(row) - result.imaginary(row)),
                        5e-4);
            }
        }
    }

    @Test
    void aSizeTableBecomesAShellAndAnOldFileIsKept() throws IOException {
        Path table = copyExample("gan-wafer/shell.csv");
        Path taken = Files.writeString(folder.resolve("shell.shell"), "mine");
        Ui.command("org.pinchoff.ui.newShell");
        Control wizard = Ui.dialog("New Shell");
        Ui.enter(wizard, "Start from", table.toString());
        Ui.click(wizard, "Finish");
        Ui.see(wizard, "It exists already");
        assertEquals("mine", Files.readString(taken));

        Ui.enter(wizard, "Save as", folder.resolve("other").toString());
        Ui.click(wizard, "Finish");
        Control editor = Ui.editorOf(folder.resolve("other.shell")).control();
        assertEquals("3.4375 Ω", Ui.value(editor, "Rs"));
        Ui.see(editor, "Choose a measurement");
    }

    /** The value at 2x80 in a file. */
    static double saved(Path file, String name) {
        return ShellOptimiser.elements(Documents.open(file, Shell.class)).stream()
                .filter(element -> element.getName().equals(name))
                .mapToDouble(element -> Shells.value(element, SMALLEST).value())
                .findFirst()
                .orElseThrow();
    }

    /** Other people's data lies beside the checkout. Without it the test is skipped, or with CI=true it fails. */
    private static Path publicData(String name) {
        Path file = examples().resolve("../../shared/data/public").resolve(name).normalize();
        if (!Files.exists(file)) {
            String reason = "The public data file " + file + " is absent.";
            assertNotEquals("true", System.getenv("CI"), reason);
            System.err.println("SKIPPED: " + reason);
            Assumptions.abort(reason);
        }
        return file;
    }
}
