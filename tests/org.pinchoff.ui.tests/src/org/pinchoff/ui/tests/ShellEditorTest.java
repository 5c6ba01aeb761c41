package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.Shells;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.ui.internal.shell.ShellEditor;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.Previews;

class ShellEditorTest extends WorkbenchCase {
    private Path file;
    private FileEditor<?> editor;
    private Control root;

    @BeforeEach
    void openTheExample() throws IOException {
        copyExample("gan-wafer/hot");
        copyExample("gan-wafer/cold");
        copyExample("gan-wafer/loadpull");
        file = copyExample("gan-wafer/wafer.shell");
        editor = Ui.open(file);
        root = editor.control();
    }

    @Test
    void saveAsGoesOnWithTheCopyWhereverTheFocusIs() throws IOException {
        Path file = copyExample("gan-wafer").resolve("wafer.shell");
        ShellEditor editor = (ShellEditor) Ui.open(file);
        Ui.enter(editor.control(), "Lg", "120p");
        Ui.all(editor.control(), Link.class).get(0).forceFocus();
        editor.saveAs(folder.resolve("copy.shell"));
        Control root = Ui.editorOf(folder.resolve("copy.shell")).control();
        assertEquals("120 pH", Ui.value(root, "Lg"));
        assertFalse(Ui.traces(root, "Reflections").isEmpty());
        assertEquals(-1, Files.mismatch(file, examples().resolve("gan-wafer/wafer.shell")));
    }

    @Test
    void aMeasurementFollowsItsOptionsAndItsFile() throws IOException {
        Path data = Files.writeString(
                folder.resolve("a.s2p"), "# GHz S RI\n1 0.9 0 0.1 0 0.1 0 0.3 0\n2 0.9 0 0.1 0 0.1 0 0.3 0\n");
        Path other = folder.resolve("a.shell");
        Shell empty = Shells.of();
        empty.getPreviews().add(Previews.of(other, data, Optional.empty()));
        Documents.save(empty, other);
        root = Ui.open(other).control();
        DoubleConsumer await = s11 -> Ui.waitUntil(
                "S11 = " + s11,
                () -> Math.abs(Ui.chart(root, "Reflections")
                                        .plot()
                                        .traces()
                                        .get(0)
                                        .x(0)
                                - s11)
                        < 1e-9);
        await.accept(0.9);
        Ui.read(root, "Reading…", "Port order", "2,1");
        await.accept(0.3);
        Widgets.window().forceActive();
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        await.accept(0.9);
        Files.writeString(data, Files.readString(data).replace("0.9", "0.75"));
        await.accept(0.75);
    }

    @Test
    void aDragBendsTheIntrinsicElementsAndIsOneUndoStep() {
        String before = Ui.value(root, "Lg");
        Ui.waitUntil("a flat Cgs", () -> drift() < 0.02);
        Control schematic = Ui.schematic(root);
        Point place = Ui.pointAt(schematic, "Lg");
        Ui.mouse(schematic, SWT.MouseDown, place.x, place.y);
        for (int way = 20; way <= 100; way += 20) {
            Ui.mouse(schematic, SWT.MouseMove, place.x + way, place.y);
        }
        Ui.waitUntil("a bent Cgs, before the button is let go", () -> drift() > 0.1);
        Ui.mouse(schematic, SWT.MouseUp, place.x + 100, place.y);
        assertEquals("159.7 pH", Ui.value(root, "Lg"));

        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals(before, Ui.value(root, "Lg"));
        assertFalse(editor.isDirty());
        Ui.command(IWorkbenchCommandConstants.EDIT_REDO);
        assertEquals("159.7 pH", Ui.value(root, "Lg"));
    }

    @Test
    void theOptimiserMendsWhatIsUnlockedAndNothingElse() {
        double source = ShellWalkTest.saved(file, "Rs");
        Ui.enter(root, "Lg", "140p");
        choose(Ui.schematic(root).getMenu(), "Lock All");
        Ui.click(root, "Optimise");
        Ui.see(root, "No element of the shell is unlocked");
        Ui.click(root, "Lock");
        Ui.click(root, "Optimise");
        Ui.see(root, "Optimised 1 element");
        editor.doSave(new NullProgressMonitor());
        assertEquals(106.5e-12, ShellWalkTest.saved(file, "Lg"), 0.5e-12);
        assertEquals(source, ShellWalkTest.saved(file, "Rs"));
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals("140 pH", Ui.value(root, "Lg"));
    }

    @Test
    void layersAreAddedMovedAndRemoved() {
        choose(
                Ui.find(root, Button.class, "Add", button -> button.getText().equals("Add…"))
                        .getMenu(),
                "Line at the Drain");
        Ui.enter(root, "Delay", "2.5 ps");
        Ui.click(root, "Out");
        Ui.click(root, "Out");
        Ui.enter(root, "Layer", "2  pads");
        Ui.click(root, "Remove");
        assertEquals(List.of(LayerKind.LINE, LayerKind.SERIES_TEE), savedLayers());
        assertEquals(2.5e-12, ShellWalkTest.saved(file, "Delay"));
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals(List.of(LayerKind.SHUNT_PI, LayerKind.LINE, LayerKind.SERIES_TEE), savedLayers());
    }

    @Test
    void sizesBringTheirMeasurementsAndNewOnesFollowTheRules() {
        Ui.enter(root, "Size", "8x200");
        assertEquals("hot/8x200.s2p", Ui.value(root, "File"));
        Ui.enter(root, "Size", "4x150");
        Ui.see(root, "The measurement is of a 8x200 device, and the shell is taken at 4x150.");
        String ruled = Ui.value(root, "Rs");
        assertEquals(0.55 / 0.6, Quantities.parse(ruled, "Ω"), 0.01);
        assertFalse(editor.isDirty());

        Ui.page(root, "Sizes");
        Ui.enter(root, "New size", "4x150");
        Ui.click(root, "Add Size");
        Ui.see(root, "7 sizes");
        assertTrue(Ui.cells(Ui.row(root, "Rs")).contains(Quantities.format(Quantities.parse(ruled, "Ω"), "Ω")));
        assertEquals(List.of("2 fingers", "4 fingers", "8 fingers"), Ui.traces(root, "Rs over size"));
    }

    @Test
    void wavesAreDrawnAndWrittenAsTheCommandLineDoes() throws IOException, ReflectiveOperationException {
        Ui.enter(root, "File", "loadpull/2x80.mdf");
        assertEquals(List.of("As read", "De-embedded"), Ui.traces(root, "Load line"));
        Ui.click(root, "Apply to Files…");
        Ui.click(Ui.dialog("Apply Shell"), "Finish");
        Ui.see(root, "Wrote 1 file");
        Path expected = folder.resolve("expected.mdf");
        CommandLine.run(
                "deembed", folder.resolve("loadpull/2x80.mdf"), "--shell", file, "--size", "2x80", "-o", expected);
        assertEquals(dataLines(expected), dataLines(folder.resolve("de-embedded/2x80.mdf")));

        Ui.enter(root, "Show", "Embedded");
        Ui.waitUntil("the embedded waves", () -> Ui.traces(root, "Load line").contains("Embedded"));
    }

    @Test
    void aBadValueIsRefusedAndADoubtfulOneLeadsBackFromProblems() {
        String before = Ui.value(root, "Rs");
        Ui.enter(root, "Rs", "-3");
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals(before, Ui.value(root, "Rs"));
        assertFalse(editor.isDirty());

        Ui.enter(root, "Ls", "-5p");
        Ui.enter(root, "Size", "8x80");
        Ui.enter(root, "Layer", "1  pads");
        Ui.settle();
        IDE.gotoMarker(editor, Ui.waitFor("the problem", this::problem));
        assertEquals("2x80", Ui.value(root, "Size"));
        assertEquals("-5 pH", Ui.value(root, "Ls"));
    }

    private Optional<IMarker> problem() {
        try {
            IFile resource = ((IFileEditorInput) editor.getEditorInput()).getFile();
            return Arrays.stream(resource.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
                    .findFirst();
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }

    /** By what share the drawn Cgs changes over the upper part of the band. */
    private double drift() {
        Trace upper = Ui.chart(root, "Capacitances").plot().traces().get(1);
        assertEquals("Cgs", upper.name());
        return Math.abs(upper.y(upper.size() - 1) / upper.y(0) - 1);
    }

    private List<LayerKind> savedLayers() {
        editor.doSave(new NullProgressMonitor());
        return Documents.open(file, Shell.class).getLayers().stream()
                .map(LayerKind::of)
                .toList();
    }

    private static List<String> dataLines(Path data) throws IOException {
        return Files.readAllLines(data).stream()
                .filter(line -> !line.startsWith("!"))
                .toList();
    }

    private static void choose(Menu menu, String text) {
        Ui.send(
                Arrays.stream(menu.getItems())
                        .filter(item -> item.getText().equals(text))
                        .findFirst()
                        .orElseThrow(),
                SWT.Selection);
    }
}
