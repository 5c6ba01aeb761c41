package org.pinchoff.charts;

import java.util.Locale;
import java.util.StringJoiner;
import org.eclipse.swt.graphics.Rectangle;
import org.pinchoff.data.Quantities;

/** Writes an SVG document. Text stays text. */
final class SvgPen implements Pen {
    private static final int FONT_PIXELS = 12;
    /** The mean width of a letter: the viewer's font is not known. */
    private static final float LETTER_PIXELS = 6.8f;

    private final StringBuilder body = new StringBuilder();
    private int clips;

    String document(int width, int height) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + format(
                        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
                                + " font-family='sans-serif' font-size='%3$d'>",
                        width, height, FONT_PIXELS)
                + body + "</svg>\n";
    }

    @Override
    public void line(float[] points, int rgb, float width, boolean dashed) {
        body.append(format(
                "<polyline fill='none' stroke='#%06x' stroke-width='%.1f' stroke-linejoin='round'%s points='%s'/>",
                rgb, width, dashed ? " stroke-dasharray='6 4'" : "", pairs(points)));
    }

    @Override
    public void polygon(float[] corners, int rgb) {
        body.append(format("<polygon fill='#%06x' points='%s'/>", rgb, pairs(corners)));
    }

    @Override
    public void circles(float[] centres, float radius, int rgb, boolean filled) {
        body.append(format(filled ? "<g fill='#%06x'>" : "<g fill='none' stroke='#%06x' stroke-width='1.2'>", rgb));
        for (int i = 0; i < centres.length; i += 2) {
            body.append(format("<circle cx='%.1f' cy='%.1f' r='%.1f'/>", centres[i], centres[i + 1], radius));
        }
        body.append("</g>\n");
    }

    @Override
    public void text(String text, float x, float y, int rgb) {
        body.append(format("<text x='%.1f' y='%.1f' fill='#%06x'>%s</text>", x, y + FONT_PIXELS, rgb, escaped(text)));
    }

    @Override
    public void uprightText(String text, float x, float y, int rgb) {
        body.append(format(
                "<text transform='translate(%.1f %.1f) rotate(-90)' text-anchor='middle' fill='#%06x'>%s</text>",
                x + FONT_PIXELS, y, rgb, escaped(text)));
    }

    @Override
    public float width(String text) {
        return LETTER_PIXELS * text.length();
    }

    @Override
    public float lineHeight() {
        return FONT_PIXELS + 4;
    }

    @Override
    public void clipped(Rectangle area, Runnable drawing) {
        body.append(format(
                "<clipPath id='c%1$d'><rect x='%2$d' y='%3$d' width='%4$d' height='%5$d'/></clipPath>"
                        + "<g clip-path='url(#c%1$d)'>",
                clips++, area.x, area.y, area.width, area.height));
        drawing.run();
        body.append("</g>\n");
    }

    private static String pairs(float[] points) {
        StringJoiner text = new StringJoiner(" ");
        for (int i = 0; i < points.length; i += 2) {
            text.add(Quantities.decimals(points[i], 2) + "," + Quantities.decimals(points[i + 1], 2));
        }
        return text.toString();
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String element, Object... values) {
        return String.format(Locale.ROOT, element, values) + "\n";
    }
}
