package org.pinchoff.charts;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;

/** Draws on the screen or an image. */
final class GcPen implements Pen {
    private static final float[] DASHES = {6, 4};

    /** How far in pixels a stroke may stray from its points. */
    private static final float STRAY = 0.2f;

    private final GC gc;
    private final Measures measures;

    /** The sizes of texts in one font. Measuring is slow, so a chart keeps them from one painting to the next. */
    static final class Measures {
        private static final int MOST = 500;
        private final Map<String, Integer> widths = new HashMap<>();
        private int lineHeight;
    }

    GcPen(GC gc) {
        this(gc, new Measures());
    }

    GcPen(GC gc, Measures measures) {
        this.gc = gc;
        this.measures = measures;
        gc.setAntialias(SWT.ON);
        if (measures.widths.size() > Measures.MOST) {
            measures.widths.clear();
        }
    }

    @Override
    public void line(float[] points, int rgb, float width, boolean dashed) {
        gc.setForeground(Palette.swt(rgb));
        gc.setLineAttributes(new LineAttributes(
                width,
                SWT.CAP_FLAT,
                SWT.JOIN_BEVEL,
                dashed ? SWT.LINE_CUSTOM : SWT.LINE_SOLID,
                dashed ? DASHES : null,
                0,
                10));
        paint(path -> follow(path, Polylines.thinned(points, STRAY)), false);
    }

    @Override
    public void polygon(float[] corners, int rgb) {
        gc.setBackground(Palette.swt(rgb));
        paint(path -> follow(path, corners), true);
    }

    @Override
    public void circles(float[] centres, float radius, int rgb, boolean filled) {
        gc.setBackground(Palette.swt(rgb));
        gc.setForeground(Palette.swt(rgb));
        gc.setLineAttributes(new LineAttributes(1.2f));
        gc.setFillRule(SWT.FILL_WINDING);
        paint(
                path -> {
                    for (int i = 0; i < centres.length; i += 2) {
                        path.moveTo(centres[i] + radius, centres[i + 1]);
                        path.addArc(centres[i] - radius, centres[i + 1] - radius, 2 * radius, 2 * radius, 0, 360);
                    }
                },
                filled);
    }

    @Override
    public void text(String text, float x, float y, int rgb) {
        gc.setForeground(Palette.swt(rgb));
        gc.drawString(text, Math.round(x), Math.round(y), true);
    }

    @Override
    public void uprightText(String text, float x, float y, int rgb) {
        Transform before = new Transform(gc.getDevice());
        Transform turned = new Transform(gc.getDevice());
        gc.getTransform(before);
        gc.getTransform(turned);
        turned.translate(x, y);
        turned.rotate(-90);
        float length = width(text);
        gc.setTransform(turned);
        text(text, -length / 2, 0, rgb);
        gc.setTransform(before);
        before.dispose();
        turned.dispose();
    }

    @Override
    public float width(String text) {
        return measures.widths.computeIfAbsent(text, key -> gc.stringExtent(key).x);
    }

    @Override
    public float lineHeight() {
        if (measures.lineHeight == 0) {
            measures.lineHeight = gc.getFontMetrics().getHeight();
        }
        return measures.lineHeight;
    }

    @Override
    public void clipped(Rectangle area, Runnable drawing) {
        gc.setClipping(area);
        drawing.run();
        gc.setClipping((Rectangle) null);
    }

    private static void follow(Path path, float[] points) {
        path.moveTo(points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            path.lineTo(points[i], points[i + 1]);
        }
    }

    private void paint(Consumer<Path> shape, boolean filled) {
        Path path = new Path(gc.getDevice());
        shape.accept(path);
        if (filled) {
            gc.fillPath(path);
        } else {
            gc.drawPath(path);
        }
        path.dispose();
    }
}
