package org.pinchoff.charts;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Display;

/**
 * A chart as it is on show, to be saved: with its title, axes and legend, on white.
 *
 * @param plot the traces that are not hidden
 * @param view the range on show
 * @param lines of a Smith chart
 * @param markers the points whose values are written out
 * @param x the horizontal axis
 * @param y the vertical axis
 */
record Figure(Plot plot, Viewport view, RoundGrids.Lines lines, List<Spot> markers, Ruler x, Ruler y) {
    private static final int WIDTH = 800;
    private static final int HEIGHT = 640;
    private static final int PNG_ZOOM = 2;
    private static final Palette PALETTE = Palette.LIGHT;

    String svg() {
        SvgPen pen = new SvgPen();
        paint(pen);
        return pen.document(WIDTH, HEIGHT);
    }

    byte[] png(Display display) {
        Image image = new Image(display, PNG_ZOOM * WIDTH, PNG_ZOOM * HEIGHT);
        GC gc = new GC(image);
        Transform zoom = new Transform(display, PNG_ZOOM, 0, 0, PNG_ZOOM, 0, 0);
        try {
            gc.setTransform(zoom);
            paint(new GcPen(gc));
            ImageLoader loader = new ImageLoader();
            loader.data = new ImageData[] {image.getImageData()};
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            loader.save(bytes, SWT.IMAGE_PNG);
            return bytes.toByteArray();
        } finally {
            zoom.dispose();
            gc.dispose();
            image.dispose();
        }
    }

    private void paint(Pen pen) {
        pen.box(0, 0, WIDTH, HEIGHT, PALETTE.paper());
        pen.text(plot.title(), (WIDTH - pen.width(plot.title())) / 2, 8, PALETTE.ink());
        Legend legend = new Legend(pen, plot, WIDTH);
        int legendTop = HEIGHT - 6 - legend.height();
        legend.paint(legendTop, PALETTE, Set.of());
        boolean round = plot.grid() != Plot.Grid.XY;
        Viewport page = round
                ? view.in(new Rectangle(10, 34, WIDTH - 20, legendTop - 40)).undistorted()
                : view.in(new Rectangle(90, 34, WIDTH - 115, legendTop - 86));
        if (!round) {
            axes(pen, page);
        }
        pen.clipped(page.area(), () -> {
            TracePainter painter = new TracePainter(pen, plot, page, PALETTE);
            painter.paintGrid(lines);
            painter.paintTraces();
            markers.forEach(painter::readOut);
        });
    }

    private void axes(Pen pen, Viewport page) {
        Rectangle area = page.area();
        float right = area.x + area.width;
        float bottom = area.y + area.height;
        for (Ruler.Tick tick : x.ticks()) {
            float at = page.pixelX(tick.place());
            pen.line(new float[] {at, area.y, at, bottom}, PALETTE.grid(), 1, false);
            pen.text(tick.text(), at - pen.width(tick.text()) / 2, bottom + 4, PALETTE.ink());
        }
        for (Ruler.Tick tick : y.ticks()) {
            float at = page.pixelY(tick.place());
            pen.line(new float[] {area.x, at, right, at}, PALETTE.grid(), 1, false);
            pen.text(tick.text(), area.x - 6 - pen.width(tick.text()), at - pen.lineHeight() / 2, PALETTE.ink());
        }
        pen.frame(area.x, area.y, area.width, area.height, PALETTE.muted());
        pen.text(x.title(), area.x + (area.width - pen.width(x.title())) / 2, bottom + 26, PALETTE.ink());
        pen.uprightText(y.title(), 8, area.y + area.height / 2f, PALETTE.ink());
    }
}
