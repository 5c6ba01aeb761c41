package org.pinchoff.ui.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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

        Redraws.time("Size control to painted contours", move -> {
            Plot before = chart.plot();
            slider.setSelection(2 + move * 37 % 197);
            Ui.send(slider, SWT.Selection);
            Ui.waitUntil(
                    "new contours",
                    () -> !chart.plot().equals(before) && painted.get().equals(chart.plot()));
        });
    }
}
