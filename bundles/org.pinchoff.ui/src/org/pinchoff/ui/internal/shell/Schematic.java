package org.pinchoff.ui.internal.shell;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Element;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.ShellEdits;
import org.pinchoff.shell.extraction.ShellOptimiser;

/** The drawn shell. A click selects a layer or an element, and a drag changes the element's value. */
final class Schematic extends Canvas {
    private static final float LEAST_SCALE = 0.7f;
    private static final float MOST_SCALE = 1.7f;
    private static final int TEXT_PIXELS = 12;
    private static final int CLICK_SLACK = 3;

    private final ShellState state;
    private final Font font;
    private Sketch sketch = new Sketch(List.of());
    private Optional<EObject> hovered = Optional.empty();
    private @Nullable Drag drag;

    /** A press on an element, with the way that the mouse has gone since. */
    private static final class Drag {
        private final Element element;
        private final double start;
        private Point last;
        private double pixels;
        private boolean moved;

        Drag(Element element, double start, Point place) {
            this.element = element;
            this.start = start;
            last = place;
        }
    }

    /** The listener hears of an element that was clicked and not dragged. */
    Schematic(ScrolledComposite scroller, ShellState state, Consumer<Element> clicked) {
        super(scroller, SWT.DOUBLE_BUFFERED);
        this.state = state;
        setBackground(scroller.getBackground());
        font = new LocalResourceManager(JFaceResources.getResources(), this)
                .create(FontDescriptor.createFrom(getFont())
                        .setHeight(Util.isMac() ? TEXT_PIXELS : TEXT_PIXELS * 3 / 4));
        scroller.setContent(this);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        addPaintListener(event -> paint(event.gc, new Rectangle(event.x, event.y, event.width, event.height)));
        addListener(SWT.MouseDown, this::press);
        addListener(SWT.MouseMove, this::move);
        addListener(SWT.MouseUp, event -> release(clicked));
        addListener(SWT.MouseExit, event -> hover(Optional.empty()));
        addListener(SWT.FocusOut, event -> release(element -> {}));
        addListener(SWT.KeyDown, event -> key(event, clicked));
        addListener(
                SWT.Traverse,
                event -> event.doit =
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
        state.onChange(this, () -> {
            Drag now = drag;
            if (now != null && now.moved && state.element().equals(Optional.of(now.element))) {
                redrawPart(now.element);
                return;
            }
            sketch = new Sketch(state.shell().getLayers());
            scroller.setMinSize(
                    Math.round(LEAST_SCALE * sketch.bounds().width), Math.round(LEAST_SCALE * sketch.bounds().height));
            redraw();
        });
    }

    private void paint(GC gc, Rectangle pixels) {
        Rectangle damaged = new Rectangle(
                Math.round((pixels.x - origin().x) / scale()),
                Math.round((pixels.y - origin().y) / scale()),
                Math.round(pixels.width / scale()),
                Math.round(pixels.height / scale()));
        gc.setAntialias(SWT.ON);
        gc.setFont(font);
        Transform view = new Transform(getDisplay(), scale(), 0, 0, scale(), origin().x, origin().y);
        gc.setTransform(view);
        new SketchPainter(gc, view, getBackground(), sketch, state).paint(hovered, damaged);
        gc.setTransform(null);
        view.dispose();
    }

    /** A drag changes one label, and painting no more than that leaves the time to the charts. */
    private void redrawPart(Element element) {
        sketch.parts().stream()
                .filter(part -> part.element().equals(Optional.of(element)))
                .map(Sketch.Part::area)
                .forEach(area -> redraw(
                        Math.round(origin().x + scale() * (area.x - 10)),
                        Math.round(origin().y + scale() * (area.y - 2)),
                        Math.round(scale() * (area.width + 20)),
                        Math.round(scale() * (area.height + 4)),
                        false));
    }

    private float scale() {
        Rectangle bounds = sketch.bounds();
        float fitting = Math.min((float) getSize().x / bounds.width, (float) getSize().y / bounds.height);
        return Math.max(LEAST_SCALE, Math.min(MOST_SCALE, fitting));
    }

    private Point origin() {
        Rectangle bounds = sketch.bounds();
        return new Point(
                Math.round(getSize().x / 2f - scale() * (bounds.x + bounds.width / 2f)),
                Math.round(getSize().y / 2f - scale() * (bounds.y + bounds.height / 2f)));
    }

    private Optional<EObject> at(Event event) {
        return sketch.at(
                new Point(Math.round((event.x - origin().x) / scale()), Math.round((event.y - origin().y) / scale())));
    }

    private void press(Event event) {
        state.history().settle();
        forceFocus();
        // It would hide the schematic for as long as a drag lasts.
        setToolTipText(null);
        at(event).ifPresent(part -> {
            state.select(part);
            if (event.button == 1 && part instanceof Element element) {
                drag = new Drag(element, state.value(element), new Point(event.x, event.y));
            }
        });
    }

    private void move(Event event) {
        Drag now = drag;
        if (now == null) {
            hover(at(event));
            return;
        }
        int way = event.x - now.last.x + now.last.y - event.y;
        if (now.moved || Math.abs(way) > CLICK_SLACK) {
            now.moved = true;
            now.last = new Point(event.x, event.y);
            now.pixels += (event.stateMask & SWT.SHIFT) == 0 ? way : way / 10.0;
            nudged(now.element, now.start, now.pixels).ifPresent(value -> show(now.element, value));
        }
    }

    private void show(Element element, double value) {
        state.history().gesture("Drag " + element.getName(), () -> ShellEdits.set(element, state.size(), value));
    }

    private void release(Consumer<Element> clicked) {
        Drag ended = drag;
        drag = null;
        if (ended != null && ended.moved) {
            state.history().endGesture();
        } else if (ended != null) {
            clicked.accept(ended.element);
        }
    }

    private void key(Event event, Consumer<Element> clicked) {
        List<Element> all = ShellOptimiser.elements(state.shell());
        Optional<Element> chosen = state.element();
        switch (event.keyCode) {
            case SWT.ARROW_LEFT, SWT.ARROW_RIGHT -> {
                int next = chosen.map(all::indexOf).orElse(-1) + (event.keyCode == SWT.ARROW_LEFT ? -1 : 1);
                if (!all.isEmpty()) {
                    state.select(all.get(Math.floorMod(next, all.size())));
                }
            }
            case SWT.ARROW_UP, SWT.ARROW_DOWN ->
                chosen.ifPresent(
                        element -> nudged(element, state.value(element), event.keyCode == SWT.ARROW_UP ? 2 : -2)
                                .ifPresent(value -> state.set(element, value)));
            case SWT.CR -> chosen.ifPresent(clicked);
            default -> {}
        }
    }

    /**
     * A pixel is half a per cent of the value, or of a typical one where the value is small. A drag stops at zero, and
     * gives nothing where the element cannot go.
     */
    private static Optional<Double> nudged(Element element, double start, double pixels) {
        return ElementKind.of(element).filter(kind -> Double.isFinite(start)).flatMap(kind -> {
            double typical = switch (kind.unit()) {
                case "F" -> 20e-15;
                case "H" -> 20e-12;
                case "s" -> 2e-12;
                case "dB" -> 0.1;
                default -> 1;
            };
            double value = start + 0.005 * pixels * Math.max(Math.abs(start), typical);
            return Optional.of(Double.parseDouble(Quantities.digits(start < 0 ? value : Math.max(0, value), 4)))
                    .filter(rounded -> kind.objection(rounded).isEmpty());
        });
    }

    private void hover(Optional<EObject> part) {
        if (!part.equals(hovered)) {
            hovered = part;
            Optional<ElementKind> kind = part.filter(Element.class::isInstance)
                    .map(Element.class::cast)
                    .flatMap(ElementKind::of);
            setCursor(kind.isPresent() ? getDisplay().getSystemCursor(SWT.CURSOR_SIZEWE) : null);
            setToolTipText(kind.map(found -> found.symbol() + ": " + found.description()
                            + ".\nDrag to change it, finely with Shift. Click to type a value.")
                    .orElse(null));
            redraw();
        }
    }
}
