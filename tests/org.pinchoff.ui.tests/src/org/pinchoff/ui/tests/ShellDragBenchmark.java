package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.junit.jupiter.api.Test;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotView;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.Previews;
import org.pinchoff.workflow.ShellFiles;

/**
 * Times the shell editor from a move of the mouse until the schematic and every chart are painted anew. It is no test,
 * so it runs only when it is named: {@code releng/build.sh ui -Dtest=ShellDragBenchmark}.
 */
class ShellDragBenchmark extends WorkbenchCase {
    private static final int POINTS = 1000;

    @Test
    void dragTheGateInductance() throws IOException {
        Path file = copyExample("gan-wafer/wafer.shell");
        Shell shell = ShellFiles.read(file, Monitor.SILENT);
        shell.getPreviews().add(Previews.of(file, denseMeasurement(), Size.parseOptional("2x80")));
        Documents.save(shell, file);
        Control root = Ui.open(file).control();
        PlotView first = Ui.chart(root, "Reflections");
        assertEquals(POINTS, first.plot().traces().get(0).size());
        Map<PlotView, Plot> painted = new HashMap<>();
        List<PlotView> charts = Ui.all(root, PlotView.class);
        charts.forEach(chart -> Ui.all(chart, Chart.class)
                .get(0)
                .getPlotArea()
                .getControl()
                .addPaintListener(event -> painted.put(chart, chart.plot())));
        Control schematic = Ui.schematic(root);
        AtomicBoolean relabelled = new AtomicBoolean();
        schematic.addPaintListener(event -> relabelled.set(true));
        Point place = Ui.pointAt(schematic, "Lg");
        Ui.mouse(schematic, SWT.MouseDown, place.x, place.y);

        Redraws.time("Drag to painted charts, " + POINTS + " points", move -> {
            Plot before = first.plot();
            relabelled.set(false);
            Ui.mouse(schematic, SWT.MouseMove, place.x + 10 + move % 90, place.y);
            Ui.waitUntil(
                    "new curves",
                    () -> !first.plot().equals(before)
                            && relabelled.get()
                            && charts.stream().allMatch(chart -> chart.plot().equals(painted.get(chart))));
        });
        Ui.mouse(schematic, SWT.MouseUp, place.x, place.y);
    }

    /** The example's transistor on a finer grid, with noise as large as the example's. */
    private Path denseMeasurement() throws IOException {
        Networks coarse = Networks.of(DataFiles.read(examples().resolve("gan-wafer/hot/2x80.s2p"), Monitor.SILENT));
        Random noise = new Random(1);
        double[] low = new double[8];
        double[] high = new double[8];
        StringBuilder text = new StringBuilder("# Hz S RI R 50\n");
        for (int point = 0; point < POINTS; point++) {
            double place = point * (coarse.rows() - 1.0) / POINTS;
            int row = (int) place;
            double share = place - row;
            coarse.copyS(row, low);
            coarse.copyS(row + 1, high);
            text.append((1 - share) * coarse.frequencyHz(row) + share * coarse.frequencyHz(row + 1));
            for (int part : new int[] {0, 1, 4, 5, 2, 3, 6, 7}) {
                text.append(' ').append((1 - share) * low[part] + share * high[part] + 3e-4 * noise.nextGaussian());
            }
            text.append('\n');
        }
        return Files.writeString(folder.resolve("dense.s2p"), text);
    }
}
