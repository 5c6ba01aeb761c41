package org.pinchoff.charts;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.swt.graphics.Rectangle;

/** The names of a plot's traces, each beside a sample of its style, flowing in rows. */
final class Legend {
    private static final int SAMPLE = 24;
    private static final int GAP = 12;
    private static final int MOST_ROWS = 3;

    private final Pen pen;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(Trace trace, Rectangle box) {}

    /** Lays the entries out in the given width. Those that find no room are left out. */
    Legend(Pen pen, Plot plot, int width) {
        this.pen = pen;
        Set<String> named = new HashSet<>(Set.of(""));
        int height = Math.round(pen.lineHeight()) + 2;
        int x = 4;
        int row = 0;
        for (Trace trace : plot.traces()) {
            if (named.add(trace.name())) {
                int length = SAMPLE + Math.round(pen.width(trace.name()));
                if (x > 4 && x + length > width) {
                    x = 4;
                    row++;
                }
                if (row < MOST_ROWS) {
                    entries.add(new Entry(trace, new Rectangle(x, row * height, length, height)));
                }
                x += length + GAP;
            }
        }
    }

    int height() {
        return entries.stream()
                .mapToInt(entry -> entry.box().y + entry.box().height)
                .max()
                .orElse(0);
    }

    Optional<String> nameAt(int x, int y) {
        return entries.stream()
                .filter(entry -> entry.box().contains(x, y))
                .map(entry -> entry.trace().name())
                .findFirst();
    }

    void paint(int top, Palette palette, Set<String> hidden) {
        for (Entry entry : entries) {
            float x = entry.box().x;
            float y = top + entry.box().y + entry.box().height / 2f;
            boolean shown = !hidden.contains(entry.trace().name());
            boolean isLine = EnumSet.of(Trace.Style.LINE, Trace.Style.DASHED, Trace.Style.GUIDE)
                    .contains(entry.trace().drawnAs());
            if (shown) {
                float[] sample = isLine ? new float[] {x, y, x + SAMPLE - 6, y} : new float[] {x + 12, y};
                TracePainter.draw(pen, entry.trace(), sample, palette);
            }
            pen.text(
                    entry.trace().name(),
                    x + SAMPLE,
                    y - pen.lineHeight() / 2,
                    shown ? palette.ink() : palette.muted());
        }
    }
}
