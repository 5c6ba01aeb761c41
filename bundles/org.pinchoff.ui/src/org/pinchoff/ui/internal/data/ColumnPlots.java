package org.pinchoff.ui.internal.data;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.ComplexPart;
import org.pinchoff.data.Curves;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.ui.internal.plots.Picks;

/** Any column over any other. It starts on the I-V family, if the data is one. */
final class ColumnPlots {
    private static final List<String> USUAL = List.of("id", "ic", Names.OUTPUT_POWER);

    private ColumnPlots() {}

    static List<Plot> draw(List<DataSet> all, Picks picks) {
        Table table = all.get(0).table();
        Curves curves = all.get(0).curves();
        String inner = curves.inner()
                .orElseThrow(
                        () -> new InputException("There is no column of real numbers to draw. See the Table page."));
        List<String> numbers = names(table, column -> !(column instanceof TextColumn));
        String x = picks.pick("Horizontal axis", names(table, RealColumn.class::isInstance), inner);
        String usual = Stream.concat(USUAL.stream(), numbers.subList(numbers.indexOf(inner), numbers.size()).stream())
                .filter(name -> numbers.contains(name)
                        && !name.equals(x)
                        && !curves.outer().contains(name))
                .findFirst()
                .orElse(numbers.get(0));
        String y = picks.pick("Vertical axis", numbers, usual);
        boolean complex = table.column(y) instanceof ComplexColumn;
        ComplexPart part = complex
                ? picks.pick(
                        "Part",
                        List.of(ComplexPart.values()),
                        each -> each.name().toLowerCase(Locale.ROOT),
                        ComplexPart.MAGNITUDE)
                : ComplexPart.REAL;
        boolean logarithmic =
                picks.pick("Scale", List.of("Linear", "Logarithmic"), "Linear").equals("Logarithmic");
        List<DataSet> sets = DataPlots.having(
                all,
                set -> Stream.of(x, y)
                        .allMatch(name -> set.table().has(name)
                                && set.table().column(name).getClass()
                                        == table.column(name).getClass()),
                "columns " + x + " and " + y,
                picks);
        List<Trace> traces = new Family(sets, x, picks)
                .traces(curve -> curve.trace(
                        curve.values(x),
                        complex ? part.of(curve.set.table().complex(y), curve.rows) : curve.values(y)));
        String unit = part == ComplexPart.DECIBELS ? "dB" : part == ComplexPart.DEGREES ? "°" : Names.unitOf(y);
        return List.of(Plot.xy(
                y + " over " + x,
                Family.axis(x),
                new Axis(logarithmic ? "|" + y + "|" : y, unit, logarithmic),
                traces));
    }

    private static List<String> names(Table table, Predicate<Column> wanted) {
        return table.columns().stream().filter(wanted).map(Column::name).toList();
    }
}
