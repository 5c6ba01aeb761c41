package org.pinchoff.charts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.swt.graphics.Rectangle;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class PlotTest {
    @Test
    void thinningKeepsSpikesAndTurns() {
        assertArrayEquals(
                new float[] {0, 0, 2, 0, 3, 9, 4, 0},
                Polylines.thinned(new float[] {0, 0, 1, 0.1f, 2, 0, 3, 9, 4, 0}, 0.2f));
        assertArrayEquals(
                new float[] {0, 0, 9, 0, 1, 0}, Polylines.thinned(new float[] {0, 0, 5, 0, 9, 0, 1, 0}, 0.2f));
        assertArrayEquals(new float[] {0, 0, 4, 4, 0, 0}, Polylines.thinned(new float[] {0, 0, 4, 4, 0, 0}, 0.2f));
    }

    private static final Axis FREQUENCY = new Axis("Frequency", "Hz");
    private static final Rectangle AREA = new Rectangle(0, 0, 400, 200);

    @Test
    void renormalisingKeepsTheImpedance() {
        // 25 + j25 Ω is -0.2 + j0.4 at 50 Ω, and 0.2 + j0.4 at 25 Ω.
        Plot plot = Plot.smith("", 50, List.of(Trace.of("", List.of(new Complex(-0.2, 0.4)))))
                .renormalised(25);
        Trace moved = plot.traces().get(0);

        assertEquals(0.2, moved.x(0), 1e-15);
        assertEquals(0.4, moved.y(0), 1e-15);
        assertEquals(List.of("Γ = 0.4472 ∠ 63.4°", "Z = 25 + j25 Ω", "Y = 20 − j20 mS"), plot.describe(0.2, 0.4));
    }

    @Test
    void axesCountInEngineeringUnits() {
        assertEquals("Frequency (GHz)", FREQUENCY.title(FREQUENCY.scale(4e10)));
        Axis capacitance = new Axis("Cgs", "F");
        assertEquals("Cgs (fF)", capacitance.title(capacitance.scale(3.3e-13)));
        Axis power = new Axis("Power", "dBm");
        assertEquals("Power (dBm)", power.title(power.scale(0.02)));
        assertEquals("1 µA", new Axis("Current", "A", true).tick(-6));
    }

    @Test
    void zoomKeepsThePointUnderTheCursorAndCirclesRound() {
        Viewport whole = Viewport.around(Plot.smith("", 50, List.of()), AREA);
        Viewport close = whole.zoomed(4, 250, 40);

        assertEquals(whole.placeX(250), close.placeX(250), 1e-12);
        assertEquals(whole.placeY(40), close.placeY(40), 1e-12);
        assertEquals(close.pixelX(1) - close.pixelX(0), close.pixelY(0) - close.pixelY(1), 1e-3);
        assertEquals(whole.x().width() / 4, close.x().width(), 1e-12);
    }

    @Test
    void flatEmptyAndMissingValuesStillGiveARange() {
        for (double[] y : new double[][] {{}, {0, 0}, {3e-15, 3e-15}, {Double.NaN, Double.POSITIVE_INFINITY}}) {
            Viewport view = Viewport.around(Plot.xy("", FREQUENCY, FREQUENCY, List.of(Trace.of("", y, y))), AREA);
            assertTrue(view.y().width() > 0 && Double.isFinite(view.y().width()), Arrays.toString(y));
        }
    }

    @Test
    void csvHoldsEveryPointInSiUnits() {
        Trace trace = Trace.of("a, \"b\"", new double[] {1e9, 2e9}, new double[] {0.5, Double.NaN});

        assertEquals(
                "trace,curve,label,Frequency (Hz),K,note\n\"a, \"\"b\"\"\",1,,1e9,0.5,\n\"a, \"\"b\"\"\",1,,2e9,,\n",
                Plot.xy("", FREQUENCY, new Axis("K", ""), List.of(trace)).toCsv());
    }

    @Test
    void svgKeepsTextAsTextAndBreaksLinesAtGaps() throws Exception {
        Trace trace = Trace.of("", new double[] {0, 1, 2, 3, 4}, new double[] {0, 1, Double.NaN, 1, 0})
                .label("<a> & b");
        Plot plot = Plot.xy("", FREQUENCY, FREQUENCY, List.of(trace));
        SvgPen pen = new SvgPen();
        TracePainter painter = new TracePainter(pen, plot, Viewport.around(plot, AREA), Palette.LIGHT);
        painter.paintGrid(RoundGrids.Lines.IMPEDANCE);
        painter.paintTraces();

        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(pen.document(400, 200).getBytes(StandardCharsets.UTF_8)));
        assertEquals(2, svg.getElementsByTagName("polyline").getLength());
        assertEquals("<a> & b", svg.getElementsByTagName("text").item(0).getTextContent());
    }
}
