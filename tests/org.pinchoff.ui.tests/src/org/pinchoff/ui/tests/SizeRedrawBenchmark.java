package org.pinchoff.ui.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swtchart.Chart;
import org.junit.jupiter.api.Test;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotView;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;

/**
 * Times the model editor from a move of its width slider until the new contours are painted. It is no test, so it runs
 * only when it is named: {@code releng/build.sh ui -Dtest=SizeRedrawBenchmark}.
 */
class SizeRedrawBenchmark extends WorkbenchCase {
    private static final int WARM_UP = 40;
    private static final int MOVES = 100;

    @Test
    void moveTheSlider() throws IOException {
        Path wafer = copyExample("gan-wafer");
        Path file = folder.resolve("hemt.rfmodel");
        List<DataSource> data = List.of(new DataSource(wafer.resolve("loadpull/2x80.mdf")));
        new Fitting("cardiff", data, Optional.of(wafer.resolve("shell.csv")), Size.parseOptional("2x80"), Map.of())
                .saveTo(file, Monitor.SILENT);
        Control root = Ui.open(file).control();
        PlotView chart = Ui.chart(root, "Drain efficiency");
        Scale slider = Ui.find(root, Scale.class, "the width", scale -> "Unit width".equals(scale.getToolTipText()));
        AtomicReference<Plot> painted = new AtomicReference<>(chart.plot());
        Ui.all(chart, Chart.class)
                .get(0)
                .getPlotArea()
                .getControl()
                .addPaintListener(event -> painted.set(chart.plot()));

        double[] milliseconds = new double[WARM_UP + MOVES];
        Duration warm = Duration.ZERO;
        for (int move = 0; move < milliseconds.length; move++) {
            warm = move == WARM_UP ? processorTime() : warm;
            Plot before = chart.plot();
            long start = System.nanoTime();
            slider.setSelection(2 + move * 37 % 197);
            Ui.send(slider, SWT.Selection);
            Ui.waitUntil(
                    "new contours",
                    () -> !chart.plot().equals(before) && painted.get().equals(chart.plot()));
            // A question to the X server returns once it has drawn all that it was sent.
            root.getDisplay().getCursorLocation();
            milliseconds[move] = (System.nanoTime() - start) / 1e6;
        }
        double first = Arrays.stream(milliseconds, 0, 10).average().orElseThrow();
        Arrays.sort(milliseconds, WARM_UP, milliseconds.length);
        System.out.printf(
                Locale.ROOT,
                "Size control to painted contours: median %.0f ms, 90th percentile %.0f ms; the first ten moves %.0f ms each. Processor time of all threads: %d ms a move%n",
                milliseconds[WARM_UP + MOVES / 2],
                milliseconds[WARM_UP + MOVES * 9 / 10],
                first,
                processorTime().minus(warm).toMillis() / MOVES);
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
