package org.pinchoff.ui.internal.shell;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Path;

/** The symbols of a schematic. Each lies along the x axis, around the origin. */
enum Symbol {
    NONE(0),
    RESISTOR(28),
    INDUCTOR(28),
    CAPACITOR(8),
    BLOCK(32),
    LINE(72);

    private final int length;

    Symbol(int length) {
        this.length = length;
    }

    /** How much of the wire it replaces. */
    int length() {
        return length;
    }

    /** Draws it in the foreground colour, over a wire that it wipes out with the background colour. */
    void draw(GC gc) {
        gc.fillRectangle(-length / 2, -2, length, 4);
        Path path = new Path(gc.getDevice());
        switch (this) {
            case RESISTOR -> {
                path.moveTo(-14, 0);
                for (int k = 0; k < 6; k++) {
                    path.lineTo(-14 + 28f * (2 * k + 1) / 12, k % 2 == 0 ? -6 : 6);
                }
                path.lineTo(14, 0);
            }
            case INDUCTOR -> {
                path.moveTo(-14, 0);
                for (int x = -14; x < 14; x += 7) {
                    path.cubicTo(x - 1f, -10, x + 8f, -10, x + 7f, 0);
                }
            }
            case CAPACITOR -> {
                for (int x : new int[] {-4, 4}) {
                    path.moveTo(x, -9);
                    path.lineTo(x, 9);
                }
            }
            case BLOCK, LINE -> path.addRectangle(-length / 2f, -7, length, 14);
            case NONE -> {}
        }
        gc.drawPath(path);
        path.dispose();
    }
}
