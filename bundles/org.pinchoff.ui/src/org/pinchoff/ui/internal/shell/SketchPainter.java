package org.pinchoff.ui.internal.shell;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.pinchoff.model.shells.Element;
import org.pinchoff.shell.LayerKind;

/** Paints a {@link Sketch} once, on a light or a dark background. */
final class SketchPainter {
    private static final RGB[] TINTS = {
        new RGB(0x3C, 0x96, 0xDC), new RGB(0x1F, 0xA3, 0x7A), new RGB(0xB0, 0x70, 0xC8), new RGB(0xD8, 0xB0, 0x20)
    };

    private final GC gc;
    private final Sketch sketch;
    private final ShellState state;
    private final Transform view;
    private final Color paper;
    private final Color ink;
    private final Color muted;
    private final Color accent;
    private Rectangle damaged = new Rectangle(0, 0, 0, 0);

    /** The context's transform must be the given view. */
    SketchPainter(GC gc, Transform view, Color paper, Sketch sketch, ShellState state) {
        this.gc = gc;
        this.view = view;
        this.paper = paper;
        this.sketch = sketch;
        this.state = state;
        boolean dark = paper.getRed() + paper.getGreen() + paper.getBlue() < 3 * 128;
        ink = dark ? new Color(0xE2, 0xE4, 0xE6) : new Color(0x2B, 0x2F, 0x33);
        muted = dark ? new Color(0xB0, 0xB7, 0xBE) : new Color(0x5C, 0x64, 0x6C);
        accent = dark ? new Color(0xFF, 0xB0, 0x40) : new Color(0xC8, 0x50, 0x00);
    }

    /** Texts outside the damaged part of the sketch may be left out. */
    void paint(Optional<EObject> hovered, Rectangle damaged) {
        this.damaged = damaged;
        sketch.frames().forEach(this::frame);
        gc.setBackground(paper);
        gc.setLineAttributes(new LineAttributes(1.5f, SWT.CAP_ROUND, SWT.JOIN_ROUND));
        transistor();
        sketch.wires().forEach(gc::drawPolyline);
        terminals();

        for (Sketch.Part part : sketch.parts()) {
            Rectangle area = part.area();
            if (!damaged.intersects(area.x - 12, area.y - 4, area.width + 24, area.height + 8)) {
                continue;
            }
            boolean selected = part.element().isPresent() && part.element().equals(state.element());
            part(
                    part,
                    selected
                            || (hovered.isPresent()
                                    && hovered.equals(part.element().map(EObject.class::cast))),
                    selected);
        }
    }

    private void frame(Sketch.Frame frame) {
        Rectangle box = frame.box();
        boolean selected = state.layer().equals(Optional.of(frame.layer()));
        gc.setBackground(tint(frame, 0.11));
        gc.fillRoundRectangle(box.x, box.y, box.width, box.height, 12, 12);
        gc.setLineAttributes(new LineAttributes(selected ? 2 : 1));
        gc.setForeground(tint(frame, selected ? 1 : 0.45));
        gc.drawRoundRectangle(box.x, box.y, box.width, box.height, 12, 12);
        if (!damaged.intersects(box.x, box.y, box.width, Sketch.LINE_HEIGHT + 6)) {
            return;
        }
        gc.setForeground(selected ? ink : muted);
        // A shunt's bridge and its label take the middle of the top.
        LayerKind kind = LayerKind.of(frame.layer());
        int room = kind == LayerKind.SHUNT_PI || kind == LayerKind.MEASURED_SHUNT ? -box.x - 28 : box.width - 16;
        String title = state.title(frame.layer());
        while (title.length() > 4 && gc.stringExtent(title).x > room) {
            title = title.substring(0, title.length() - 2) + "…";
        }
        gc.drawString(title, box.x + 8, box.y + 2, true);
    }

    private void transistor() {
        Rectangle core = sketch.core();
        gc.fillRoundRectangle(core.x, core.y, core.width, core.height, 10, 10);
        gc.setForeground(muted);
        centred("Intrinsic", 0, core.y + 2);
        gc.setForeground(ink);
        gc.drawLine(core.x, 0, -12, 0);
        gc.drawPolyline(new int[] {-12, -9, 18, -9, 18, 0, core.x + core.width, 0});
        gc.drawPolyline(new int[] {-12, 9, 0, 9, 0, core.y + core.height});
        gc.setBackground(ink);
        gc.fillRectangle(-14, -15, 3, 30);
        gc.fillPolygon(new int[] {-14, 0, -23, -4, -23, 4});
    }

    private void terminals() {
        Rectangle outer = sketch.outer();
        sketch.joints().forEach(joint -> gc.fillOval(joint.x - 3, joint.y - 3, 6, 6));
        int ground = outer.y + outer.height + 7;
        for (int k = 0; k < 3; k++) {
            gc.drawLine(-10 + 4 * k, ground + 4 * k, 10 - 4 * k, ground + 4 * k);
        }
        gc.setBackground(paper);
        for (int x : new int[] {outer.x - 26, outer.x + outer.width + 26}) {
            gc.drawOval(x - 4, -4, 8, 8);
            centred(x < 0 ? "Gate" : "Drain", x, -24);
        }
    }

    private void part(Sketch.Part part, boolean lit, boolean selected) {
        gc.setBackground(sketch.frames().stream()
                .filter(frame -> frame.box().contains(part.centre()))
                .reduce((outside, inside) -> inside)
                .map(frame -> tint(frame, 0.11))
                .orElse(paper));
        gc.setForeground(lit ? accent : ink);
        float[] matrix = new float[6];
        view.getElements(matrix);
        Transform local = new Transform(gc.getDevice(), matrix);
        local.translate(part.centre().x, part.centre().y);
        local.rotate(part.upright() ? 90 : 0);
        gc.setTransform(local);
        part.symbol().draw(gc);
        gc.setTransform(view);
        local.dispose();
        if (selected) {
            Rectangle area = part.area();
            gc.setBackground(accent);
            gc.setAlpha(32);
            gc.fillRoundRectangle(area.x - 1, area.y - 1, area.width + 2, area.height + 2, 8, 8);
            gc.setAlpha(255);
        }
        label(part, lit);
    }

    private void label(Sketch.Part part, boolean lit) {
        Rectangle room = part.label();
        boolean stacked = room.height > Sketch.LINE_HEIGHT;
        boolean locked = part.element().filter(Element::isLocked).isPresent();
        String value = part.element().map(element -> state.text(element, 4)).orElse("");
        int nameWidth = gc.stringExtent(part.name()).x + (locked ? 11 : 0);
        int valueWidth = gc.stringExtent(value).x;
        int x = start(part, stacked ? nameWidth : nameWidth + 6 + valueWidth);
        int y = room.y;
        if (stacked && value.isEmpty()) {
            y += part.place() == Sketch.Place.ABOVE ? Sketch.LINE_HEIGHT : Sketch.LINE_HEIGHT / 2;
        }
        gc.setForeground(lit ? accent : muted);
        gc.drawString(part.name(), x, y, true);
        if (locked) {
            gc.setBackground(gc.getForeground());
            gc.fillRectangle(x + nameWidth - 8, y + 7, 8, 6);
            gc.drawArc(x + nameWidth - 6, y + 3, 4, 8, 0, 180);
        }
        gc.setForeground(lit ? accent : ink);
        gc.drawString(
                value,
                stacked ? start(part, valueWidth) : x + nameWidth + 6,
                stacked ? y + Sketch.LINE_HEIGHT : y,
                true);
    }

    private static int start(Sketch.Part part, int width) {
        Rectangle room = part.label();
        return switch (part.place()) {
            case ABOVE, ALONE -> room.x + (room.width - width) / 2;
            case LEFT -> room.x + room.width - width;
            case RIGHT, BESIDE, SHOULDER -> room.x + (part.symbol() == Symbol.BLOCK && !part.upright() ? 10 : 0);
        };
    }

    private void centred(String text, int x, int y) {
        if (damaged.intersects(x - 50, y - 2, 100, Sketch.LINE_HEIGHT + 6)) {
            gc.drawString(text, x - gc.stringExtent(text).x / 2, y, true);
        }
    }

    private Color tint(Sketch.Frame frame, double strength) {
        RGB hue = TINTS[sketch.frames().indexOf(frame) % TINTS.length];
        return new Color(
                mixed(paper.getRed(), hue.red, strength),
                mixed(paper.getGreen(), hue.green, strength),
                mixed(paper.getBlue(), hue.blue, strength));
    }

    private static int mixed(int from, int to, double share) {
        return (int) Math.round(from + share * (to - from));
    }
}
