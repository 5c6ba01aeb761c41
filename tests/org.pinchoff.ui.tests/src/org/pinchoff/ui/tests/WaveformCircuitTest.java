package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Model;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.Fitting;
import org.pinchoff.workflow.ModelFile;

/** From a behavioural model to a circuit with heat and traps, by the wizard and by a recipe. */
class WaveformCircuitTest extends WorkbenchCase {
    @Test
    void theWizardTrainsACircuitWhoseCurvesFollowTheChosenStates() throws IOException {
        Path source = folder.resolve("hemt.rfmodel");
        new Fitting(
                        "cardiff",
                        List.of(new DataSource(copyExample("gan-wafer/loadpull/2x80.mdf"))),
                        Optional.of(copyExample("gan-wafer/shell.csv")),
                        Size.parseOptional("2x80"),
                        Map.of("terms", "6"))
                .saveTo(source, Monitor.SILENT);
        Ui.click(Ui.open(source).control(), "Make Circuit…");
        Shell wizard = Ui.dialog("Make Circuit");
        Map.of("Size", "4x100", "Neurons", "2", "Training steps", "1", "Load lines", "5")
                .forEach((label, value) -> Ui.enter(wizard, label, value));
        Ui.click(wizard, "Finish");
        Ui.see(wizard, "rows must be from 20");
        Ui.enter(wizard, "Load lines", "24");
        Ui.click(wizard, "Finish");

        Path written = folder.resolve("hemt_circuit_4x100.rfmodel");
        Control root = Ui.editorOf(written).control();
        Model model = ModelFile.open(written, Monitor.SILENT).model();
        assertEquals(Size.parseOptional("4x100"), model.size());
        assertTrue(Ui.traces(root, "Voltage plane").containsAll(List.of("Covered", "Chosen traps")));
        for (double[] states : new double[][] {{40, -3, 30}, {150, -6, 55}}) {
            Ui.enter(root, "Junction", String.valueOf(states[0]));
            Ui.enter(root, "Gate trap", String.valueOf(states[1]));
            Ui.enter(root, "Drain trap", String.valueOf(states[2]));
            Ui.settle();
            List<Trace> curves = Ui.chart(root, "Drain current").plot().traces();
            // Each curve is drawn whole and unnamed, and then where it is valid.
            Trace whole = curves.get(curves.indexOf(curves.stream()
                            .filter(curve -> curve.name().equals("-1 V"))
                            .findFirst()
                            .orElseThrow())
                    - 1);
            Table row = Table.of(
                    new RealColumn("tj_c", states[0]),
                    new RealColumn("trap_g", states[1]),
                    new RealColumn("trap_d", states[2]),
                    new RealColumn("vgs", -1),
                    new RealColumn("vds", whole.x(30)));
            double expected = model.simulate(row, Optional.empty(), Monitor.SILENT)
                    .real("id")
                    .get(0);
            assertTrue(expected > 0.05);
            assertEquals(expected, whole.y(30), 1e-9);
        }
    }

    @Test
    void aRecipeChoosesTheModelAndTheSizeThatItTrainsOn() throws IOException {
        Path file = copyExample("gan-wafer").resolve("to-circuit.device");
        Control root = Ui.open(file).control();
        Ui.row(root, "circuit");
        assertEquals("the model of cardiff", Ui.value(root, "Train on"));
        Ui.enter(root, "At size", "8x200");
        assertEquals("8x200", saved(file).getSize());

        Ui.enter(root, "Train on", "the measurements");
        assertFalse(Ui.field(root, "At size").isEnabled());
        assertNull(saved(file).getSource());
        Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals("cardiff", saved(file).getSource());
        assertEquals("8x200", Ui.value(root, "At size"));

        Ui.row(root, "cardiff");
        Ui.enter(root, "Recipe name", "load-pull");
        assertEquals("load-pull", saved(file).getSource());
    }

    private static FitRecipe saved(Path file) {
        Ui.command(IWorkbenchCommandConstants.FILE_SAVE);
        return (FitRecipe) Documents.open(file, Device.class).getRecipes().get(1);
    }
}
