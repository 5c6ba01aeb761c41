package org.pinchoff.ui.internal.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.SidedLayer;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.LayerKind;

/**
 * The drawing of a shell, built from the transistor outwards. The transistor is at the origin, the gate lead runs to the
 * left along y = 0, the drain lead to the right and the source lead down. A unit is a pixel at the natural size.
 */
final class Sketch {
    static final int LINE_HEIGHT = 15;

    private static final int TITLE_HEIGHT = 18;

    private final List<Frame> frames = new ArrayList<>();
    private final List<int[]> wires = new ArrayList<>();
    private final List<Point> joints = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final Rectangle core = new Rectangle(-42, -38, 84, 64);
    private Rectangle inner = core;

    /** The box of a layer. */
    record Frame(Layer layer, Rectangle box) {}

    /** A symbol with its label. Its element is absent in a layer that is made from a file. */
    record Part(Symbol symbol, Point centre, boolean upright, String name, Optional<Element> element, Place place) {
        /** The room of the label. */
        Rectangle label() {
            return switch (place) {
                case ABOVE -> new Rectangle(centre.x - 34, centre.y - 41, 68, 2 * LINE_HEIGHT);
                case LEFT -> new Rectangle(centre.x - 78, centre.y - LINE_HEIGHT, 64, 2 * LINE_HEIGHT);
                case RIGHT -> new Rectangle(centre.x + 14, centre.y - LINE_HEIGHT, 64, 2 * LINE_HEIGHT);
                case BESIDE -> new Rectangle(centre.x + 14, centre.y - 8, 100, LINE_HEIGHT);
                case SHOULDER -> new Rectangle(centre.x + 10, centre.y - 18, 112, LINE_HEIGHT);
                case ALONE -> new Rectangle(centre.x - 56, centre.y - 8, 112, LINE_HEIGHT);
            };
        }

        /** Where the mouse finds it. */
        Rectangle area() {
            int along = symbol.length() / 2;
            return symbol == Symbol.NONE
                    ? label()
                    : label().union(
                                    upright
                                            ? new Rectangle(centre.x - 11, centre.y - along, 22, 2 * along)
                                            : new Rectangle(centre.x - along, centre.y - 11, 2 * along, 22));
        }
    }

    /** Where a label stands. The first three have the value under the name, and the others behind it. */
    enum Place {
        ABOVE,
        LEFT,
        RIGHT,
        BESIDE,
        SHOULDER,
        ALONE
    }

    Sketch(List<Layer> layers) {
        for (int k = layers.size() - 1; k >= 0; k--) {
            Layer layer = layers.get(k);
            Rectangle box = switch (LayerKind.of(layer)) {
                case SHUNT_PI, MEASURED_SHUNT -> shunt(layer);
                case SERIES_TEE -> series(layer);
                case LINE, TWO_PORT -> sided((SidedLayer) layer);
                case MEASURED_SERIES -> blocks("Zg", "Zd", "Zs");
                case FOUR_PORT -> blocks("S 1–3", "S 2–4", "");
                case SUBCIRCUIT -> blocks("RLC", "RLC", "RLC");
            };
            frames.add(0, new Frame(layer, box));
            inner = box;
        }
        wire(inner.x - 22, 0, core.x, 0);
        wire(core.x + core.width, 0, right() + 22, 0);
        wire(0, core.y + core.height, 0, bottom() + 7);
    }

    /** From the probes inwards. */
    List<Frame> frames() {
        return frames;
    }

    List<int[]> wires() {
        return wires;
    }

    List<Point> joints() {
        return joints;
    }

    List<Part> parts() {
        return parts;
    }

    Rectangle core() {
        return core;
    }

    /** The outermost box, outside which the ports lie. */
    Rectangle outer() {
        return inner;
    }

    /** All that is drawn. */
    Rectangle bounds() {
        return new Rectangle(inner.x - 50, inner.y - 3, inner.width + 100, inner.height + 22);
    }

    /** The element at a place, or else the innermost layer there. */
    Optional<EObject> at(Point place) {
        return parts.stream()
                .filter(part -> part.area().contains(place))
                .<EObject>flatMap(part -> part.element().stream())
                .findFirst()
                .or(() -> frames.stream()
                        .filter(frame -> frame.box().contains(place) && !core.contains(place))
                        .reduce((outside, inside) -> inside)
                        .map(Frame::layer));
    }

    private Rectangle shunt(Layer layer) {
        boolean lumped = LayerKind.of(layer) == LayerKind.SHUNT_PI;
        int gate = inner.x - 18;
        int drain = right() + 18;
        int bridge = inner.y - 14;
        int bus = bottom() + 8;
        wire(gate, bridge, drain, bridge, drain, bus, gate, bus, gate, bridge);
        joints.addAll(List.of(new Point(gate, 0), new Point(drain, 0), new Point(0, bus)));
        if (lumped) {
            add(layer, ElementKind.CGSP, new Point(gate, bus / 2), true, Place.LEFT);
            add(layer, ElementKind.CGDP, new Point(0, bridge), false, Place.SHOULDER);
            add(layer, ElementKind.CDSP, new Point(drain, bus / 2), true, Place.RIGHT);
        } else {
            block("Ygs", new Point(gate, bus / 2), true, Place.LEFT);
            block("Ygd", new Point(0, bridge), false, Place.SHOULDER);
            block("Yds", new Point(drain, bus / 2), true, Place.RIGHT);
        }
        return grown(lumped ? 98 : 70, lumped ? 98 : 70, 35, 16);
    }

    private Rectangle series(Layer layer) {
        add(layer, ElementKind.LG, new Point(inner.x - 104, 0), false, Place.ABOVE);
        add(layer, ElementKind.RG, new Point(inner.x - 36, 0), false, Place.ABOVE);
        add(layer, ElementKind.RD, new Point(right() + 36, 0), false, Place.ABOVE);
        add(layer, ElementKind.LD, new Point(right() + 104, 0), false, Place.ABOVE);
        add(layer, ElementKind.RS, new Point(0, bottom() + 19), true, Place.BESIDE);
        add(layer, ElementKind.LS, new Point(0, bottom() + 53), true, Place.BESIDE);
        return grown(142, 142, TITLE_HEIGHT + 4, 72);
    }

    private Rectangle sided(SidedLayer layer) {
        boolean atGate = layer.getSide() == Side.GATE;
        int x = atGate ? inner.x - 62 : right() + 62;
        List<ElementKind> kinds = LayerKind.of(layer).elements();
        if (kinds.isEmpty()) {
            boolean turned = layer instanceof MeasuredTwoPort measured && measured.isReversed();
            block(turned == atGate ? "2  S  1" : "1  S  2", new Point(x, 0), false, Place.ABOVE);
        } else {
            parts.add(new Part(Symbol.LINE, new Point(x, 0), false, "", Optional.empty(), Place.ALONE));
        }
        for (int k = 0; k < kinds.size(); k++) {
            add(layer, kinds.get(k), new Point(x, 21 + 17 * k), false, Place.ALONE);
        }
        return grown(atGate ? 124 : 8, atGate ? 8 : 124, TITLE_HEIGHT, Math.max(8, 70 - bottom()));
    }

    private Rectangle blocks(String gate, String drain, String source) {
        block(gate, new Point(inner.x - 42, 0), false, Place.ABOVE);
        block(drain, new Point(right() + 42, 0), false, Place.ABOVE);
        if (!source.isEmpty()) {
            block(source, new Point(0, bottom() + 24), true, Place.BESIDE);
        }
        return grown(84, 84, TITLE_HEIGHT + 4, source.isEmpty() ? 8 : 48);
    }

    private void add(Layer layer, ElementKind kind, Point centre, boolean upright, Place place) {
        Symbol symbol = place == Place.ALONE
                ? Symbol.NONE
                : switch (kind.unit()) {
                    case "F" -> Symbol.CAPACITOR;
                    case "H" -> Symbol.INDUCTOR;
                    default -> Symbol.RESISTOR;
                };
        parts.add(new Part(symbol, centre, upright, kind.symbol(), kind.in(layer), place));
    }

    private void block(String name, Point centre, boolean upright, Place place) {
        parts.add(new Part(Symbol.BLOCK, centre, upright, name, Optional.empty(), place));
    }

    private void wire(int... corners) {
        wires.add(corners);
    }

    private Rectangle grown(int left, int right, int top, int bottom) {
        return new Rectangle(inner.x - left, inner.y - top, inner.width + left + right, inner.height + top + bottom);
    }

    private int right() {
        return inner.x + inner.width;
    }

    private int bottom() {
        return inner.y + inner.height;
    }
}
