package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.ui.internal.device.DeviceEditor;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.workflow.DeviceProblems;
import org.pinchoff.workflow.Documents;

class DeviceEditorTest extends WorkbenchCase {
    private Path file;

    @BeforeEach
    void copyTheWafer() throws IOException {
        file = copyExample("gan-wafer").resolve("wafer.device");
    }

    @Test
    void editsAreUndoneRedoneAndSaved() {
        FileEditor<?> editor = Ui.open(file);
        Control root = editor.control();
        Ui.row(root, "4x100 check");
        Ui.click(root, "Remove");
        Ui.enter(root, "Seed", "7");
        assertTrue(editor.isDirty());

        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals("", Ui.value(root, "Seed"));
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals("Check", Ui.row(root, "4x100 check").getText(3));
        assertFalse(editor.isDirty());

        Ui.command(IWorkbenchCommandConstants.EDIT_REDO);
        Ui.command(IWorkbenchCommandConstants.EDIT_REDO);
        // Text that is typed but not entered is saved too.
        ((Text) Ui.field(root, "Name")).setText("Lot <7> & more");
        Ui.command(IWorkbenchCommandConstants.FILE_SAVE);
        assertFalse(editor.isDirty());
        Device saved = Documents.open(file, Device.class);
        FitRecipe recipe = (FitRecipe) saved.getRecipes().get(0);
        assertEquals("Lot <7> & more", saved.getName());
        assertEquals("7", Choices.toMap(recipe.getSettings()).get("seed"));
        assertTrue(
                recipe.getChecks().stream().noneMatch(check -> check.getName().equals("4x100 check")));
    }

    @Test
    void aWrongValueIsRefusedAndChangesNothing() {
        FileEditor<?> editor = Ui.open(file);
        Ui.enter(editor.control(), "Seed", "many");
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);

        assertEquals("", Ui.value(editor.control(), "Seed"));
        assertFalse(editor.isDirty());
    }

    @Test
    void saveAsKeepsThePathsTrue() {
        DeviceEditor editor = (DeviceEditor) Ui.open(file);
        Path moved = folder.resolve("else where/copy.device");
        editor.saveAs(moved);

        assertEquals("../gan-wafer/shell.csv", Ui.value(Ui.editorOf(moved).control(), "Shell"));
        assertEquals(List.of(), DeviceProblems.of(Documents.open(moved, Device.class), moved));
    }

    @Test
    void aProblemLeadsToItsField() throws IOException {
        FileEditor<?> editor = Ui.open(file);
        Ui.page(editor.control(), "Results");
        Files.delete(file.resolveSibling("loadpull/4x200_check.mdf"));
        IFile resource = ((IFileEditorInput) editor.getEditorInput()).getFile();
        IMarker marker = Ui.waitFor("a problem", () -> markers(resource).findFirst());
        assertTrue(marker.getAttribute(IMarker.MESSAGE, "").contains("no such file"));

        IDE.gotoMarker(editor, marker);
        Text cell = Ui.find(
                editor.control(),
                Text.class,
                "the path's cell",
                text -> text.getText().equals("loadpull/4x200_check.mdf"));
        cell.setText("loadpull/8x200_check.mdf");
        Ui.send(cell, SWT.DefaultSelection);
        Ui.waitUntil("the problem to go", () -> markers(resource).findAny().isEmpty());
    }

    @Test
    void aChangeOnDiskIsShownButNeverReplacesEdits() throws IOException {
        Control root = Ui.open(file).control();
        String original = Files.readString(file);
        Files.writeString(file, original.replace("GaN wafer (simulated)", "Second"));
        Ui.see(root, "Second");

        Ui.enter(root, "Name", "Mine");
        Files.writeString(file, original.replace("GaN wafer (simulated)", "The third"));
        Ui.see(root, "has changed on disk");
        assertEquals("Mine", Ui.value(root, "Name"));
        Ui.click(root, "Discard my edits and reload");
        Ui.see(root, "The third");
    }

    @Test
    void cancellingABuildKeepsThePreviousModel() throws IOException {
        Path model = file.resolveSibling("wafer-out/hemt.rfmodel");
        Files.createDirectories(model.getParent());
        Files.writeString(model, "the previous model");
        Control root = Ui.open(file).control();

        Ui.click(root, "Build");
        Ui.see(root, "Fitting");
        Ui.click(root, "Cancel");
        Ui.see(root, "Building was cancelled");
        assertEquals("the previous model", Files.readString(model));
        assertArrayEquals(
                new String[] {"hemt.rfmodel"}, model.getParent().toFile().list());
    }

    @Test
    void brokenNewerAndMissingDocumentsOpenOnAMessage() throws IOException {
        String whole = Files.readString(file);
        opensOn("cut.device", whole.substring(0, whole.length() / 2), "cut.device, line");
        opensOn(
                "newer.device",
                whole.replaceFirst("formatVersion=\"\\d+\"", "formatVersion=\"99\""),
                "Open it with a newer Pinchoff");
        opensOn("other.rfmodel", whole, "It is a device");

        Path missing = file.resolveSibling("missing.device");
        Control root = Ui.open(missing).control();
        Ui.see(root, "there is no such file");
        assertFalse(Files.exists(missing));
        Files.copy(file, missing);
        Ui.see(root, "GaN wafer (simulated)");
    }

    private void opensOn(String name, String content, String message) throws IOException {
        Path broken = Files.writeString(folder.resolve(name), content);
        FileEditor<?> editor = Ui.open(broken);
        Ui.see(editor.control(), message);
        editor.doSave(new NullProgressMonitor());
        assertFalse(editor.isDirty() || editor.isSaveAsAllowed());
        assertEquals(content, Files.readString(broken));
    }

    private static Stream<IMarker> markers(IFile resource) {
        return Arrays.stream(
                assertDoesNotThrow(() -> resource.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO)));
    }
}
