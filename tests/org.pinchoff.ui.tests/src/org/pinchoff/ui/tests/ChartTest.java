package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.Range;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotView;
import org.pinchoff.charts.Trace;
import org.pinchoff.ui.internal.Charts;
import org.pinchoff.ui.internal.Widgets;

class ChartTest extends WorkbenchCase {
    private Shell window;
    private PlotView view;
    private Chart chart;

    @BeforeEach
    void showAChart() {
        window = new Shell(Widgets.window(), SWT.SHELL_TRIM);
        window.setLayout(new FillLayout());
        view = Charts.view(window);
        chart = Ui.all(view, Chart.class).get(0);
        window.setSize(600, 500);
        window.open();
        view.show(Plot.xy(
                "Gain",
                new Axis("Frequency", "Hz"),
                new Axis("Gain", "dB"),
                List.of(Trace.of("S21", new double[] {1e9, 5e9, 9e9}, new double[] {20, 12, 8}))));
        Ui.settle();
    }

    @AfterEach
    void closeIt() {
        window.dispose();
    }

    @Test
    void theWheelZoomsAndADragPans() {
        IAxis x = chart.getAxisSet().getXAxis(0);
        Control area = chart.getPlotArea().getControl();
        assertEquals("Frequency (GHz)", x.getTitle().getText());
        Range whole = x.getRange();

        Ui.mouse(area, SWT.MouseVerticalWheel, 200, 200);
        Range close = x.getRange();
        assertEquals(0.8 * (whole.upper - whole.lower), close.upper - close.lower, 1e-9);

        Ui.mouse(area, SWT.MouseDown, 200, 200);
        Ui.mouse(area, SWT.MouseMove, 150, 200);
        Ui.mouse(area, SWT.MouseUp, 150, 200);
        assertTrue(x.getRange().lower > close.lower);
        Ui.see(view, "Reset zoom");
    }

    @Test
    void aClickSetsAMarkerThatIsSavedWithThePicture() {
        Control area = chart.getPlotArea().getControl();
        int x = chart.getAxisSet().getXAxis(0).getPixelCoordinate(5);
        int y = chart.getAxisSet().getYAxis(0).getPixelCoordinate(12);
        Ui.mouse(area, SWT.MouseDown, x, y);
        Ui.mouse(area, SWT.MouseUp, x, y);

        String svg = new String(view.export(PlotView.FileType.SVG), StandardCharsets.UTF_8);
        assertTrue(svg.contains(">Frequency: 5 GHz<") && svg.contains(">Gain (dB)<") && svg.contains(">S21<"), svg);
        ImageData png = new ImageData(new ByteArrayInputStream(view.export(PlotView.FileType.PNG)));
        RGB blue = new RGB(0x00, 0x72, 0xB2);
        assertTrue(IntStream.range(0, png.height)
                .anyMatch(row -> blue.equals(png.palette.getRGB(png.getPixel(png.width / 3, row)))));
    }
}
