package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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
import org.pinchoff.ui.internal.shell.Schematic;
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
    private static final int WARM_UP = 40;
    private static final int MOVES = 100;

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
        Schematic schematic = Ui.all(root, Schematic.class).get(0);
        AtomicBoolean relabelled = new AtomicBoolean();
        schematic.addPaintListener(event -> relabelled.set(true));
        Point place = schematic.placeOf("Lg");
        Ui.mouse(schematic, SWT.MouseDown, place.x, place.y);

        double[] milliseconds = new double[WARM_UP + MOVES];
        double[] processor = new double[milliseconds.length];
        for (int move = 0; move < milliseconds.length; move++) {
            Ui.settle();
            Plot before = first.plot();
            relabelled.set(false);
            long start = System.nanoTime();
            long used = processorNanos();
            Ui.mouse(schematic, SWT.MouseMove, place.x + 10 + move % 90, place.y);
            Ui.waitUntil(
                    "new curves",
                    () -> !first.plot().equals(before)
                            && relabelled.get()
                            && charts.stream().allMatch(chart -> chart.plot().equals(painted.get(chart))));
            // A question to the X server returns once it has drawn all that it was sent.
            root.getDisplay().getCursorLocation();
            milliseconds[move] = (System.nanoTime() - start) / 1e6;
            processor[move] = (processorNanos() - used) / 1e6;
        }
        Ui.mouse(schematic, SWT.MouseUp, place.x, place.y);
        double early = Arrays.stream(milliseconds, 0, 10).average().orElseThrow();
        Arrays.sort(milliseconds, WARM_UP, milliseconds.length);
        Arrays.sort(processor, WARM_UP, processor.length);
        System.out.printf(
                Locale.ROOT,
                "Drag to painted charts, %d points: median %.1f ms, 90th percentile %.1f ms; the first ten moves %.0f ms each;"
                        + " median processor time of all Java threads %.1f ms%n",
                POINTS,
                milliseconds[WARM_UP + MOVES / 2],
                milliseconds[WARM_UP + MOVES * 9 / 10],
                early,
                processor[WARM_UP + MOVES / 2]);
    }

    /** Unlike the clock, this does not count the time that other programs take. */
    private static long processorNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getAllThreadIds())
                .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
                .sum();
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
