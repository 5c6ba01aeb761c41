package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.junit.jupiter.api.Test;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotView;
import org.pinchoff.charts.Trace;
import org.pinchoff.ui.internal.data.DataViewer;

class DataViewerTest extends WorkbenchCase {
    private static final String TWO_PORT =
            "# GHz S MA R 50\n1 0.9 -30 10 150 0.02 70 0.7 -20\n2 0.8 -60 5 120 0.03 60 0.6 -40\n";

    @Test
    void everyPlotOfWavesHasTraces() throws IOException {
        Control root = Ui.open(copyExample("gan-wafer/loadpull/2x80.mdf")).control();
        assertEquals("Contours at one drive", Ui.value(root, "Plot"));
        showEveryPlot(root);
    }

    @Test
    void sParametersAreFoundByContentAndOverlaid() throws IOException {
        DataViewer viewer = (DataViewer) Ui.open(Files.writeString(folder.resolve("first.s2p"), TWO_PORT));
        Control root = viewer.control();
        assertEquals(Plot.Grid.SMITH, Ui.chart(root, "S11").plot().grid());
        assertEquals(Plot.Grid.POLAR, Ui.chart(root, "S21").plot().grid());
        viewer.overlay(List.of(Files.writeString(folder.resolve("second.s2p"), TWO_PORT.replace(" 10 ", " 100 "))));
        Ui.see(root, "Remove second.s2p");
        showEveryPlot(root);

        Ui.enter(root, "Plot", "Magnitude in dB");
        Ui.settle();
        List<Trace> gains = Ui.chart(root, "S21").plot().traces();
        assertEquals(20, gains.get(0).y(0), 1e-9);
        assertEquals(40, gains.get(1).y(0), 1e-9);
    }

    @Test
    void aFamilyOfCurvesHasPickersAndATable() throws IOException {
        StringBuilder csv = new StringBuilder("vgs,vds,id\n");
        IntStream.range(0, 12)
                .forEach(row -> csv.append(row / 4 - 3)
                        .append(',')
                        .append(row % 4)
                        .append(',')
                        .append(row / 100.0)
                        .append('\n'));
        Control root =
                Ui.open(Files.writeString(folder.resolve("curves.dat"), csv)).control();
        assertEquals(List.of("vgs = -3 V", "-2 V", "-1 V"), Ui.traces(root, "id over vds"));

        Ui.enter(root, "vgs", "-2 V");
        Ui.settle();
        assertEquals(0.07, Ui.chart(root, "id over vds").plot().traces().get(0).y(3));
        Ui.page(root, "Table");
        assertEquals(List.of("12", "-1", "3", "0.11"), Ui.cells(Ui.row(root, "12")));
    }

    @Test
    void aBrokenFileOpensOnItsLine() throws IOException {
        Control root = Ui.open(Files.writeString(folder.resolve("broken.s2p"), TWO_PORT.replace("120", "oops")))
                .control();
        Ui.see(root, "broken.s2p, line 3");
    }

    private static void showEveryPlot(Control root) {
        for (String plot : ((Combo) Ui.field(root, "Plot")).getItems()) {
            Ui.enter(root, "Plot", plot);
            Ui.settle();
            List<PlotView> charts = Ui.all(root, PlotView.class);
            assertFalse(charts.isEmpty(), () -> plot + ": " + Ui.texts(root));
            charts.forEach(chart -> assertFalse(chart.plot().traces().isEmpty(), plot));
        }
    }
}
