package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Control;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;

class AmplifierPageTest extends WorkbenchCase {
    @Test
    void aPadLowersTheGainByItsLossAndTheFitsPlotsAreDrawn() throws IOException {
        Path model = folder.resolve("hemt.rfmodel");
        DataSource data = new DataSource(copyExample("gan-wafer/loadpull/2x80_check.mdf"));
        new Fitting("cardiff", List.of(data), Optional.empty(), Optional.empty(), Map.of("terms", "6"))
                .saveTo(model, Monitor.SILENT);
        Files.writeString(folder.resolve("pad.s2p"), "# GHz S RI R 50\n5 0 0 0.1 0 0.1 0 0 0\n");
        Files.writeString(folder.resolve("low.s2p"), "# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n");
        Control root = Ui.open(model).control();

        Ui.page(root, "Amplifier");
        Ui.see(root, "connected directly");
        double bareDb = firstGainDb(root);
        Ui.enter(root, "Input match", "pad.s2p");
        assertEquals(bareDb - 20, firstGainDb(root), 1e-6);
        Ui.enter(root, "Output match", "low.s2p");
        Ui.see(root, "no frequency in common");

        Ui.page(root, "Fit Plots");
        assertTrue(Ui.traces(root, "Phase spectrum").size() >= 3);
    }

    private static double firstGainDb(Control root) {
        Ui.settle();
        return Ui.chart(root, "Transducer gain").plot().traces().get(0).y(0);
    }
}
