package org.pinchoff.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swtchart.Chart;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Interval;

/**
 * The part of a chart that zooms, pans and reads out. SWTChart lays out the axes, their ticks and the square grid; the
 * traces come from the painter that also draws the saved pictures.
 */
final class PlotArea {
    private static final double ZOOM_STEP = 1.25;
    private static final int CLICK_PIXELS = 3;

    private final Composite box;
    /** SWTChart would draw the upright title into a new image whenever the traces are painted. */
    private final Canvas upright;

    private final GcPen.Measures measures = new GcPen.Measures();
    private final Chart chart;
    private final Control canvas;
    private final Backdrop backdrop;
    private final Ruler x;
    private final Ruler y;
    private final Runnable zoomChanged;
    private final List<Spot> markers = new ArrayList<>();
    private Plot plot = Plot.polar("", List.of());
    private Viewport view = Viewport.around(plot, new Rectangle(0, 0, 1, 1));
    private Palette palette = Palette.LIGHT;
    private RoundGrids.Lines lines = RoundGrids.Lines.IMPEDANCE;
    private boolean zoomed;
    private boolean dragged;
    private @Nullable Point pressed;
    private @Nullable Point cursor;
    private @Nullable Consumer<Complex> picker;

    PlotArea(Composite parent, Font font, Runnable zoomChanged) {
        this.zoomChanged = zoomChanged;
        box = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(box);
        upright = new Canvas(box, SWT.DOUBLE_BUFFERED);
        upright.setFont(font);
        upright.addPaintListener(event -> {
            // A theme gives the canvas a colour of its own.
            event.gc.setBackground(parent.getBackground());
            event.gc.fillRectangle(upright.getClientArea());
            paintTitle(new GcPen(event.gc, measures));
        });
        GC gc = new GC(upright);
        GridDataFactory.fillDefaults()
                .hint(gc.getFontMetrics().getHeight(), 10)
                .exclude(true)
                .applyTo(upright);
        gc.dispose();
        chart = new Chart(box, Chart.NO_AXIS_POSITION_UPDATE);
        GridDataFactory.fillDefaults().grab(true, true).hint(10, 10).applyTo(chart);
        chart.getTitle().setVisible(false);
        chart.getLegend().setVisible(false);
        canvas = chart.getPlotArea().getControl();
        x = new Ruler(chart.getAxisSet().getXAxis(0), font, 70);
        y = new Ruler(chart.getAxisSet().getYAxis(0), font, 44);
        canvas.addPaintListener(event -> {
            if (Palette.on(parent.getBackground()) != palette) {
                // The theme has changed.
                color(parent.getBackground());
                chart.redraw();
            }
            event.gc.setFont(font);
            paintGrid(event.gc);
            paint(new GcPen(event.gc, measures));
        });
        canvas.setFont(font);
        backdrop = new Backdrop(canvas);
        canvas.addListener(SWT.Resize, event -> measure());

        canvas.addListener(SWT.MouseDown, event -> {
            pressed = event.button == 1 ? new Point(event.x, event.y) : null;
            dragged = false;
        });
        canvas.addListener(SWT.MouseMove, this::moved);
        canvas.addListener(SWT.MouseUp, this::released);
        canvas.addListener(SWT.MouseExit, event -> {
            cursor = null;
            canvas.redraw();
        });
        canvas.addListener(SWT.MouseVerticalWheel, event -> {
            event.doit = false;
            zoomTo(view.zoomed(Math.pow(ZOOM_STEP, Integer.signum(event.count)), event.x, event.y));
        });
    }

    Control control() {
        return box;
    }

    Control canvas() {
        return canvas;
    }

    /** The zoom and the markers stay as long as the plot is of the same things. */
    void show(Plot shown) {
        boolean alike = !plot.traces().isEmpty()
                && shown.grid() == plot.grid()
                && shown.x().equals(plot.x())
                && shown.y().equals(plot.y());
        if (shown.grid() != plot.grid()
                || !shown.x().equals(plot.x())
                || !shown.y().equals(plot.y())) {
            zoomed = false;
            markers.clear();
        }
        plot = shown;
        markers.removeIf(marker -> !marker.isIn(shown));
        Viewport wanted = zoomed ? view : Viewport.around(plot, view.area());
        if (alike && plot.grid() != Plot.Grid.XY) {
            view = wanted;
            measure();
            canvas.redraw();
            zoomChanged.run();
        } else if (alike && isNear(view.x(), wanted.x(), 0.01) && isNear(view.y(), wanted.y(), 0.04)) {
            // The axes stand still while the data stays within their margins, which spares laying them out in a drag.
            canvas.redraw();
        } else {
            apply(wanted);
        }
    }

    private static boolean isNear(Interval shown, Interval wanted, double share) {
        return Math.max(Math.abs(shown.min() - wanted.min()), Math.abs(shown.max() - wanted.max()))
                <= share * wanted.width();
    }

    void resetZoom() {
        zoomed = false;
        apply(Viewport.around(plot, view.area()));
    }

    boolean isZoomed() {
        return zoomed;
    }

    void clearMarkers() {
        markers.clear();
        canvas.redraw();
    }

    void setLines(RoundGrids.Lines chosen) {
        lines = chosen;
        canvas.redraw();
    }

    void setPicker(Consumer<Complex> listener) {
        picker = listener;
    }

    void color(Color background) {
        palette = Palette.on(background);
        upright.redraw();
        chart.setBackground(background);
        chart.getPlotArea().setBackground(background);
        x.color(palette);
        y.color(palette);
    }

    Figure figure() {
        return new Figure(plot, view, lines, List.copyOf(markers), x, y);
    }

    private void zoomTo(Viewport range) {
        zoomed = true;
        apply(range);
    }

    private void apply(Viewport range) {
        view = range;
        boolean square = plot.grid() == Plot.Grid.XY;
        chart.suspendUpdate(true);
        x.show(plot.x(), square ? range.x() : new Interval(0, 1), square);
        y.show(plot.y(), square ? range.y() : new Interval(0, 1), square);
        chart.suspendUpdate(false);
        showTitle(square);
        measure();
        chart.redraw();
        zoomChanged.run();
    }

    private void showTitle(boolean shown) {
        GridData place = (GridData) upright.getLayoutData();
        upright.setVisible(shown);
        if (place.exclude == shown) {
            place.exclude = !shown;
            box.layout();
        }
        upright.redraw();
    }

    private void paintTitle(Pen pen) {
        Rectangle traces = canvas.getBounds();
        pen.uprightText(y.title(pen, traces.height), 0, traces.y + traces.height / 2f, palette.ink());
    }

    private void measure() {
        Point size = canvas.getSize();
        view = view.in(new Rectangle(0, 0, Math.max(1, size.x - 1), Math.max(1, size.y - 1)));
        if (plot.grid() != Plot.Grid.XY) {
            view = view.undistorted();
        }
    }

    private void paintGrid(GC screen) {
        if (plot.grid() != Plot.Grid.XY) {
            double scale = plot.grid() == Plot.Grid.SMITH ? plot.referenceOhm() : RoundGrids.radius(plot);
            backdrop.paint(
                    screen,
                    List.of(
                            plot.grid(),
                            scale,
                            view,
                            lines,
                            canvas.getBackground().getRGB()),
                    gc -> new TracePainter(new GcPen(gc, measures), plot, view, palette).paintGrid(lines));
        }
    }

    private void paint(Pen pen) {
        TracePainter painter = new TracePainter(pen, plot, view, palette);
        painter.paintTraces();
        markers.forEach(painter::readOut);
        Point at = cursor;
        if (at != null) {
            Optional<Spot> spot = Spot.near(plot, view, at.x, at.y);
            if (spot.isPresent()) {
                painter.readOut(spot.get());
            } else if (plot.grid() == Plot.Grid.SMITH && under(at.x, at.y).abs() < 1) {
                painter.readOut(plot.describe(view.placeX(at.x), view.placeY(at.y)), at.x, at.y);
            }
        }
    }

    private void moved(Event event) {
        Point from = pressed;
        if (from != null && (dragged || Math.hypot(event.x - from.x, event.y - from.y) > CLICK_PIXELS)) {
            dragged = true;
            cursor = null;
            pressed = new Point(event.x, event.y);
            zoomTo(view.dragged(event.x - from.x, event.y - from.y));
        } else {
            cursor = new Point(event.x, event.y);
            canvas.redraw();
        }
    }

    private void released(Event event) {
        if (pressed != null && !dragged) {
            if (picker != null && plot.grid() == Plot.Grid.SMITH && (event.stateMask & SWT.SHIFT) == 0) {
                picker.accept(under(event.x, event.y));
            } else {
                Spot.near(plot, view, event.x, event.y).ifPresent(spot -> {
                    if (!markers.remove(spot)) {
                        markers.add(spot);
                    }
                });
                canvas.redraw();
            }
        }
        pressed = null;
    }

    private Complex under(int pixelX, int pixelY) {
        return new Complex(view.placeX(pixelX), view.placeY(pixelY));
    }
}
