package org.pinchoff.charts;

import org.eclipse.swt.graphics.Rectangle;

/** Draws in pixels, on the screen, an image or an SVG document. Colours are 0xRRGGBB. */
interface Pen {
    /** A line through x, y pairs. */
    void line(float[] points, int rgb, float width, boolean dashed);

    /** A filled shape with x, y pairs as its corners. */
    void polygon(float[] corners, int rgb);

    /** A circle around each x, y pair. */
    void circles(float[] centres, float radius, int rgb, boolean filled);

    /** Writes with the top left corner at x, y. */
    void text(String text, float x, float y, int rgb);

    /** Writes upwards, centred on y, with the letters' top at x. */
    void uprightText(String text, float x, float y, int rgb);

    float width(String text);

    float lineHeight();

    /** Keeps some drawing inside a rectangle. */
    void clipped(Rectangle area, Runnable drawing);

    default void box(float x, float y, float width, float height, int rgb) {
        polygon(new float[] {x, y, x + width, y, x + width, y + height, x, y + height}, rgb);
    }

    default void frame(float x, float y, float width, float height, int rgb) {
        line(new float[] {x, y, x + width, y, x + width, y + height, x, y + height, x, y}, rgb, 1, false);
    }
}
