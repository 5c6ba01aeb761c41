package org.pinchoff.charts;

import org.eclipse.swt.graphics.Color;

/** The colours of a chart, as 0xRRGGBB. The distinct ones are Okabe and Ito's, which the colour-blind can tell apart. */
enum Palette {
    LIGHT,
    DARK;

    private static final int[] ON_LIGHT = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222};
    private static final int[] ON_DARK = {0x56B4E9, 0xE69F00, 0x1FC796, 0xCC79A7, 0xF0E442, 0xFF7B3A, 0xEEEEEE};
    /** Stops of the viridis scale, whose brightness rises evenly. */
    private static final int[] ORDERED = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

    /** The palette that can be read on this background. */
    static Palette on(Color background) {
        return background.getRed() + background.getGreen() + background.getBlue() < 3 * 128 ? DARK : LIGHT;
    }

    static Color swt(int rgb) {
        return new Color(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
    }

    int paper() {
        return this == LIGHT ? 0xFFFFFF : 0x26282B;
    }

    int ink() {
        return this == LIGHT ? 0x2B2F33 : 0xE2E4E6;
    }

    int muted() {
        return this == LIGHT ? 0x7A828A : 0x9AA1A8;
    }

    int faint() {
        return this == LIGHT ? 0x9AA2AA : 0x7E858C;
    }

    int grid() {
        return this == LIGHT ? 0xDDE1E5 : 0x595E65;
    }

    int admittanceGrid() {
        return this == LIGHT ? 0xEBD9C6 : 0x6E5A44;
    }

    int color(int index) {
        int[] colors = this == LIGHT ? ON_LIGHT : ON_DARK;
        return colors[Math.floorMod(index, colors.length)];
    }

    /** The end of the scale that would vanish on the paper is left out. */
    int shade(double fraction) {
        double place = (ORDERED.length - 1) * (0.78 * Math.max(0, Math.min(1, fraction)) + (this == LIGHT ? 0 : 0.22));
        int stop = Math.min((int) place, ORDERED.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = ORDERED[stop] >> shift & 0xFF;
            int to = ORDERED[stop + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (to - from) * (place - stop)) << shift;
        }
        return rgb;
    }
}
