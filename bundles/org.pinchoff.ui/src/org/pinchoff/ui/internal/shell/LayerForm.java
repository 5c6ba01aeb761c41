package org.pinchoff.ui.internal.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Part;
import org.pinchoff.model.shells.ShellsPackage;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.SidedLayer;
import org.pinchoff.model.shells.Subcircuit;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.Rows;

/** The fields of the selected layer. */
final class LayerForm {
    private final ShellState state;
    private final Banner banner;
    private final Composite form;
    private final Map<Element, Field> fields = new HashMap<>();
    private Optional<List<Object>> shown = Optional.empty();

    LayerForm(Composite parent, ShellState state, Banner banner) {
        this.state = state;
        this.banner = banner;
        form = Widgets.across(Widgets.grid(parent, 3));
        ((GridLayout) form.getLayout()).verticalSpacing = 3;
        state.onChange(form, this::follow);
    }

    /** Lets the user type the value of an element of the selected layer. */
    void focus(Element element) {
        Field field = fields.get(element);
        if (field != null && field.control() instanceof Text text) {
            text.setFocus();
            text.selectAll();
        }
    }

    private void follow() {
        Optional<Layer> layer = state.layer();
        Optional<List<Object>> wanted = Optional.of(List.of(layer, layer.map(own -> List.copyOf(own.getElements()))));
        if (wanted.equals(shown)) {
            fields.values().stream().filter(field -> !field.isTyped()).forEach(Field::refresh);
            return;
        }
        shown = wanted;
        fields.clear();
        Widgets.clear(form);
        layer.ifPresentOrElse(
                this::build,
                () -> Widgets.note(form, "The shell is empty. Add its outermost layer, which is usually the pads."));
        form.layout(true, true);
        Widgets.reflow(form);
    }

    private void build(Layer layer) {
        for (ElementKind kind : LayerKind.of(layer).elements()) {
            kind.in(layer).ifPresent(element -> addElement(element, kind));
        }
        if (layer instanceof SidedLayer sided) {
            spread(state.history()
                    .bind(Field.choice(
                            form,
                            "Side",
                            List.of("gate", "drain"),
                            () -> sided.getSide().getName(),
                            side -> state.history().edit("Change Side", () -> sided.setSide(Side.getByName(side))))));
        }
        if (layer instanceof MeasuredTwoPort twoPort) {
            List<String> ports = List.of("port 1", "port 2");
            spread(state.history()
                    .bind(Field.choice(
                            form,
                            "Probe at",
                            ports,
                            () -> ports.get(twoPort.isReversed() ? 1 : 0),
                            port -> state.history()
                                    .edit("Turn Layer", () -> twoPort.setReversed(ports.indexOf(port) == 1)))));
        }
        spread(state.history()
                .text(form, "Name", layer, ShellsPackage.Literals.LAYER__NAME)
                .hint(LayerKind.of(layer).label()));
        if (layer instanceof Subcircuit subcircuit) {
            addParts(subcircuit);
        } else if (layer instanceof MeasuredLayer) {
            Widgets.note(
                    form,
                    "A " + LayerKind.of(layer).label()
                            + " is a table over frequency. It is kept inside the shell, and is the same for every size.");
        }
    }

    private void addElement(Element element, ElementKind kind) {
        Field field = state.history()
                .bind(Field.text(
                        form,
                        kind.symbol(),
                        () -> state.text(element, 6),
                        text -> state.set(element, Quantities.parse(text, kind.unit()))))
                .help(ShellState.capitalised(kind.description()) + ". Type a value such as 33f or 106.5 pH.");
        field.control().addListener(SWT.FocusIn, event -> state.select(element));
        fields.put(element, field);
        Button lock = Widgets.check(form, "Lock", element.isLocked(), checked -> state.toggleLock(element));
        lock.setToolTipText("Optimise leaves a locked element as it is.");
        state.history().onChange(lock, () -> lock.setSelection(element.isLocked()));
    }

    private void addParts(Subcircuit subcircuit) {
        Rows<Part> parts = new Rows<>(form, Part.class, SWT.SINGLE).lines(6).onRefusal(banner::error);
        parts.column("Part", 2, Part::getName);
        parts.column("Between", 3, part -> part.getFrom() + ", " + part.getTo());
        parts.column("Value", 3, part -> Quantities.format(part.getValue(), unit(part), 6))
                .editable((part, text) -> state.history()
                        .edit("Change " + part.getName(), () -> part.setValue(Quantities.parse(text, unit(part)))));
        parts.show(subcircuit.getParts());
        state.history().onChange(parts.table(), parts::update);
        Widgets.note(form, "Outer and inner gate, drain and source: " + subcircuit.getTerminals());
    }

    private static String unit(Part part) {
        String name = Objects.requireNonNullElse(part.getName(), "").toUpperCase(Locale.ROOT);
        return name.startsWith("R") ? "Ω" : name.startsWith("L") ? "H" : name.startsWith("C") ? "F" : "";
    }

    private static void spread(Field field) {
        ((GridData) field.control().getLayoutData()).horizontalSpan = 2;
    }
}
