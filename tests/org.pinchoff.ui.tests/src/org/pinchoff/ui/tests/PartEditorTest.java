package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;
import org.pinchoff.workflow.ModelFile;

class PartEditorTest extends WorkbenchCase {
    private static Trace trace(Control root, String chart, String name) {
        Ui.settle();
        return Ui.chart(root, chart).plot().traces().stream()
                .filter(trace -> trace.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double centreOfPolesHz(Control root) {
        Trace poles = trace(root, "Poles", "Now");
        assertEquals(3, poles.size());
        IntStream.range(0, 3).forEach(pole -> assertTrue(poles.y(pole) < 0));
        return IntStream.range(0, 3).mapToDouble(poles::x).average().orElseThrow();
    }

    @Test
    void aFilterFollowsItsSlidersAndIsOptimisedSavedAndExported() throws IOException {
        Path example = copyExample("filter");
        Path model = example.resolve("filter.rfmodel");
        new Fitting(
                        "neuro-tf",
                        List.of(new DataSource(example.resolve("sweep.mdf"))),
                        Optional.empty(),
                        Optional.empty(),
                        Map.of("degree", "2"))
                .saveTo(model, Monitor.SILENT);
        Control root = Ui.open(model).control();
        double centreHz = centreOfPolesHz(root);
        double lowEdgeDb = trace(root, "Magnitude", "s21").y(0);

        // Longer cavities resonate lower.
        Scale slider = Ui.all(root, Scale.class).get(0);
        slider.setSelection(slider.getMaximum());
        Ui.send(slider, SWT.Selection);
        assertEquals("14.26", Ui.value(root, "L1"));
        assertTrue(centreOfPolesHz(root) < centreHz - 50e6);
        assertTrue(trace(root, "Magnitude", "s21").y(0) > lowEdgeDb + 3);
        Ui.enter(root, "W1", "9.3");
        Ui.see(root, "W1 is outside 8.82 to 9.18");
        Ui.enter(root, "Go to data", "Fitted data, 2");
        Ui.see(root, "dots the data");
        Ui.enter(root, "Show", "Smith chart");
        Ui.chart(root, "Reflection");

        Ui.page(root, "Mask");
        Ui.enter(root, "Load", "mask.csv");
        Ui.see(root, "The mask is missed");
        Ui.click(root, "Optimise");
        Ui.see(root, "The mask is met");

        Ui.click(root, "Save Design…");
        Ui.click(Ui.dialog("Save Design"), "Finish");
        Ui.see(root, "filter_design.rfmodel");
        String notes = String.join(
                " ",
                ModelFile.open(example.resolve("filter_design.rfmodel"), Monitor.SILENT)
                        .notes());
        assertTrue(notes.contains("L1 = " + Ui.value(root, "L1") + ",") && notes.contains("The mask is met"), notes);

        Trace drawn = trace(root, "Magnitude", "s21");
        Ui.click(root, "Export…");
        Shell dialog = Ui.dialog("Export Model");
        Ui.enter(dialog, "Format", "touchstone");
        Ui.click(dialog, "Finish");
        Ui.see(root, "Wrote filter.s2p");
        Table exported = DataFiles.read(example.resolve("filter.s2p"), Monitor.SILENT);
        assertEquals(drawn.y(0), 20 * Math.log10(exported.complex("s21").get(0).abs()), 1e-4);
    }

    @Test
    void aNewDeviceOfASweepIsProposedAsAPart() throws IOException {
        Path example = copyExample("filter");
        Ui.command("org.pinchoff.ui.newDevice");
        Shell wizard = Ui.dialog("New Device");
        Ui.enter(wizard, "Folder", example.toString());
        assertTrue(Ui.cells(Ui.row(wizard, "sweep.mdf")).contains("Fit"));
        Ui.click(wizard, "Next >");
        assertEquals("neuro-tf", Ui.value(wizard, "Kind of model"));
    }

    @Test
    void aTouchstoneFileIsExportedAsACircuitWithItsError() throws IOException {
        Control root = Ui.open(copyExample("gan-amplifier/input.s2p")).control();
        Ui.click(root, "Export as Circuit…");
        Ui.click(Ui.dialog("Export Model"), "Finish");
        Ui.see(root, "Largest difference of an S-parameter from the data");
        assertTrue(Files.readString(folder.resolve("input.va")).contains("(p1, p2, ref);"));
    }
}
