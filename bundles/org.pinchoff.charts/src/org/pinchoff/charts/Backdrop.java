package org.pinchoff.charts;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Pattern;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/** Keeps a picture of a round grid, for as long as it is drawn alike: under a drag, or the cursor. */
final class Backdrop {
    private final Control canvas;
    private List<Object> drawn = List.of();
    private @Nullable Image picture;

    Backdrop(Control canvas) {
        this.canvas = canvas;
        canvas.addListener(SWT.Dispose, event -> forget());
    }

    /** The key holds all that the drawing depends on. A grid that changes each time is not worth a picture. */
    void paint(GC gc, List<Object> key, Consumer<GC> drawing) {
        if (!key.equals(drawn) || (picture == null && !wantsPicture())) {
            forget();
            drawn = key;
            drawing.accept(gc);
            return;
        }
        Point size = canvas.getSize();
        if (picture == null) {
            picture = new Image(canvas.getDisplay(), size.x, size.y);
            GC offscreen = new GC(picture);
            offscreen.setFont(gc.getFont());
            offscreen.setBackground(canvas.getBackground());
            offscreen.fillRectangle(0, 0, size.x, size.y);
            drawing.accept(offscreen);
            offscreen.dispose();
        }
        // GC.drawImage would fetch every pixel back from the X server first.
        Pattern pattern = new Pattern(canvas.getDisplay(), picture);
        gc.setBackgroundPattern(pattern);
        gc.fillRectangle(0, 0, size.x, size.y);
        gc.setBackgroundPattern(null);
        pattern.dispose();
    }

    /** Only GTK is slow enough, and a picture may be coarser than a scaled screen. Asking waits for the X server. */
    private boolean wantsPicture() {
        return Util.isGtk() && canvas.getMonitor().getZoom() == 100;
    }

    private void forget() {
        if (picture != null) {
            picture.dispose();
            picture = null;
        }
    }
}
