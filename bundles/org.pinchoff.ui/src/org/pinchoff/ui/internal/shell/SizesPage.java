package org.pinchoff.ui.internal.shell;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotView;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.ElementValue;
import org.pinchoff.shell.ShellEdits;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.extraction.ShellOptimiser;
import org.pinchoff.ui.internal.Charts;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.Rows;

/** Each element's values over size, as a table to edit and as a chart with the rule that fills the gaps. */
final class SizesPage {
    private static final int RULE_POINTS = 24;

    private final ShellState state;
    private final Banner banner;
    private final Composite holder;
    private final PlotView chart;
    private final Label rule;
    private final Button same;
    private final Field remove;
    private @Nullable Rows<Element> rows;
    private List<Object> shape = List.of();
    private String added = "";

    SizesPage(Composite page, ShellState state, Banner banner) {
        this.state = state;
        this.banner = banner;
        holder = Widgets.grid(page, 1);
        Composite lower = Widgets.fill(Widgets.grid(page, 2));
        chart = Charts.view(lower);
        Composite side = Widgets.scrolling(lower, 3);
        GridDataFactory.fillDefaults().grab(false, true).hint(380, 100).applyTo(side.getParent());
        Field add = Field.text(side, "New size", () -> added, text -> added = text)
                .eager()
                .hint("such as 6x125");
        add.help(
                "It starts with the values that the rules give. The first size of a shell takes the values that it has.");
        Widgets.wide(Widgets.button(
                side,
                "Add Size",
                () -> attempt("Add Size", () -> {
                    ShellEdits.addSize(state.shell(), Size.parse(added));
                    added = "";
                    add.refresh();
                })));
        remove = Field.choice(
                side,
                "Size",
                List.of(),
                () -> state.size().map(Size::toString).orElse(""),
                text -> state.choose(Size.parse(text)));
        Widgets.wide(Widgets.button(
                side,
                "Remove Size",
                () -> state.size()
                        .ifPresent(size -> attempt("Remove Size", () -> ShellEdits.removeSize(state.shell(), size)))));
        rule = Widgets.paragraph(side, "");
        same = Widgets.button(
                side,
                "",
                () -> chosen().ifPresent(element ->
                        attempt("Use for Any Size", () -> ShellEdits.useForAnySize(element, state.size()))));
        GridDataFactory.swtDefaults().span(3, 1).applyTo(same);
        Widgets.note(side, "Click a value to change it. One in brackets is not listed for its size.");
        refresh();
        // A drag on the other page need not pay for this one.
        page.addListener(SWT.Show, event -> refresh());
        state.onChange(page, () -> {
            if (page.getVisible()) {
                refresh();
            }
        });
    }

    private void attempt(String label, Runnable change) {
        Field.objection(() -> state.history().edit(label, change)).ifPresentOrElse(banner::error, banner::hide);
    }

    private Optional<Element> chosen() {
        return state.element()
                .or(() -> ShellOptimiser.elements(state.shell()).stream().findFirst());
    }

    private void refresh() {
        List<Element> elements = ShellOptimiser.elements(state.shell());
        List<Size> sizes = Shells.sizes(state.shell());
        if (rows == null || !shape.equals(List.of(elements, sizes))) {
            shape = List.of(elements, sizes);
            rows = table(elements, sizes);
            ((Combo) remove.control())
                    .setItems(sizes.stream().map(Size::toString).toArray(String[]::new));
        }
        rows.update();
        remove.refresh();
        Optional<Element> element = chosen();
        chart.show(element.map(own -> plot(own, sizes))
                .orElse(Plot.xy("", new Axis("", ""), new Axis("", ""), List.of())));
        chart.setVisible(element.isPresent() && !sizes.isEmpty());
        rule.setText(element.map(own -> sizes.isEmpty()
                        ? "These values hold for any size. Add the size that they belong to, and rules will scale them to others."
                        : own.getName() + " at other sizes: " + ruleOf(own) + ".")
                .orElse("Only pads, leads and lines have values by size, and this shell has none."));
        same.setText(element.map(own -> "Use " + state.text(own, 4) + " for Any Size")
                .orElse(""));
        Widgets.show(same, element.isPresent() && !sizes.isEmpty());
    }

    private Rows<Element> table(List<Element> elements, List<Size> sizes) {
        Widgets.clear(holder);
        Rows<Element> table = new Rows<>(holder, Element.class, SWT.SINGLE)
                .lines(Math.max(3, Math.min(10, elements.size())))
                .onRefusal(banner::error);
        table.column(
                "Element",
                9,
                element -> elements.stream()
                                        .filter(other -> Objects.equals(other.getName(), element.getName()))
                                        .count()
                                > 1
                        ? element.getName() + " (" + (state.shell().getLayers().indexOf(element.eContainer()) + 1) + ")"
                        : element.getName());
        for (Size size : sizes) {
            table.column(size.toString(), 10, element -> cell(element, size))
                    .editable((element, text) -> state.history()
                            .edit(
                                    "Change " + element.getName(),
                                    () -> ShellEdits.setAtOnly(
                                            state.shell(),
                                            element,
                                            size,
                                            Quantities.parse(text.replaceAll("[()]", ""), ShellState.unit(element)))));
        }
        if (sizes.isEmpty()) {
            table.column("Any size", 10, element -> state.text(element, 6))
                    .editable((element, text) -> state.set(element, Quantities.parse(text, ShellState.unit(element))));
        }
        table.column("Rule for other sizes", Math.max(18, 90 - 9 * sizes.size()), SizesPage::ruleOf);
        table.show(elements);
        chosen().ifPresent(table::select);
        table.onSelect(selected -> selected.stream()
                .filter(element -> !state.element().equals(Optional.of(element)))
                .forEach(state::select));
        Widgets.reflow(table.table());
        return table;
    }

    private static String cell(Element element, Size size) {
        return ShellState.valueAt(element, Optional.of(size))
                .map(value -> {
                    String text = Quantities.format(value.value(), ShellState.unit(element));
                    return value.source() == ElementValue.Source.LISTED ? text : "(" + text + ")";
                })
                .orElse("?");
    }

    private static String ruleOf(Element element) {
        return ElementKind.of(element).isPresent() ? Shells.rule(element) : "";
    }

    /** For each count of fingers, the listed values and a line through what the sizes between them get. */
    private static Plot plot(Element element, List<Size> sizes) {
        DoubleSummaryStatistics widths =
                sizes.stream().mapToDouble(Size::unitWidthUm).summaryStatistics();
        double first = 0.75 * widths.getMin();
        double step = (1.25 * widths.getMax() - first) / RULE_POINTS;
        List<Integer> counts = sizes.stream().map(Size::fingers).distinct().toList();
        List<Trace> traces = new ArrayList<>();
        for (int fingers : counts) {
            int color = counts.indexOf(fingers);
            // An odd width is never a listed one, so the line shows the rule alone.
            List<Size> between = IntStream.rangeClosed(0, RULE_POINTS)
                    .mapToObj(k -> new Size(fingers, first + k * step + 1e-3))
                    .toList();
            traces.add(trace(element, fingers, between).color(color));
            traces.add(trace(
                            element,
                            fingers,
                            sizes.stream()
                                    .filter(size -> size.fingers() == fingers)
                                    .toList())
                    .style(Trace.Style.RINGS)
                    .color(color));
        }
        return Plot.xy(
                element.getName() + " over size, with its rule",
                new Axis("Unit width", "µm"),
                new Axis(String.valueOf(element.getName()), ShellState.unit(element)),
                traces);
    }

    private static Trace trace(Element element, int fingers, List<Size> sizes) {
        return Trace.of(
                Quantities.count(fingers, "finger"),
                sizes.stream().mapToDouble(Size::unitWidthUm).toArray(),
                sizes.stream()
                        .mapToDouble(size -> ShellState.valueAt(element, Optional.of(size))
                                .map(ElementValue::value)
                                .orElse(Double.NaN))
                        .toArray());
    }
}
