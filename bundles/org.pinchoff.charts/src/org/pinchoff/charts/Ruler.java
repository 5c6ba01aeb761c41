package org.pinchoff.charts;

import java.text.FieldPosition;
import java.text.Format;
import java.text.ParsePosition;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Interval;

/** One of SWTChart's axes, counting in engineering units. */
final class Ruler {
    private final IAxis widget;
    private Axis axis = new Axis("", "");
    private double scale = 1;

    /**
     * A numbered place on the axis.
     *
     * @param place as a {@link Viewport} counts
     * @param text the number
     */
    record Tick(double place, String text) {}

    Ruler(IAxis widget, Font font, int tickPixels) {
        this.widget = widget;
        widget.getTitle().setFont(font);
        widget.getTick().setFont(font);
        widget.getTick().setTickMarkStepHint(tickPixels);
        widget.getTick().setFormat(new TickFormat());
    }

    void show(Axis shown, Interval range, boolean visible) {
        axis = shown;
        scale = axis.scale(Math.max(Math.abs(range.min()), Math.abs(range.max())));
        widget.getTitle().setText(title());
        widget.getTitle().setVisible(visible && widget.getDirection() == IAxis.Direction.X);
        widget.getTick().setVisible(visible);
        widget.getGrid().setStyle(visible ? LineStyle.SOLID : LineStyle.NONE);
        widget.setRange(new Range(range.min() / scale, range.max() / scale));
    }

    /** The title, or its unit alone where the whole would be cut off. */
    String title(Pen pen, int room) {
        String whole = title();
        return pen.width(whole) > room && whole.endsWith(")")
                ? whole.substring(whole.lastIndexOf('(') + 1, whole.length() - 1)
                : whole;
    }

    void color(Palette palette) {
        widget.getTitle().setForeground(Palette.swt(palette.ink()));
        widget.getTick().setForeground(Palette.swt(palette.muted()));
        widget.getGrid().setForeground(Palette.swt(palette.grid()));
    }

    String title() {
        return axis.title(scale);
    }

    List<Tick> ticks() {
        return Arrays.stream(widget.getTick().getTickLabelValues())
                .mapToObj(value -> new Tick(value * scale, axis.tick(value)))
                .toList();
    }

    private final class TickFormat extends Format {
        private static final long serialVersionUID = 1L;

        @Override
        public StringBuffer format(Object value, StringBuffer text, FieldPosition position) {
            return text.append(axis.tick(((Number) value).doubleValue()));
        }

        /** SWTChart would hide a label that reads back as another number than its place, as a decade's does. */
        @Override
        public @Nullable Object parseObject(String text, ParsePosition position) {
            return null;
        }
    }
}
