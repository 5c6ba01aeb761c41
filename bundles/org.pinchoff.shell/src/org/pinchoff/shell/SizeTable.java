package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.SizedValue;

/**
 * A shell of pads (a shunt Π) around leads (a series T), as a table with a row for each size: {@code fingers}, {@code
 * unit_width_um} and the nine elements. Values are in F, H and Ω, unless a cell ({@code 33f}) or a column's name
 * ({@code Cgsp_fF}) has a prefix.
 */
public final class SizeTable {
    private static final List<LayerKind> LAYERS = List.of(LayerKind.SHUNT_PI, LayerKind.SERIES_TEE);
    private static final List<ElementKind> ELEMENTS =
            LAYERS.stream().flatMap(kind -> kind.elements().stream()).toList();
    private static final int MOST_SIZES = 1000;
    private static final String SIZE = "size";
    private static final List<String> SIZE_COLUMNS = List.of(Names.FINGERS, Names.UNIT_WIDTH, SIZE);

    /** An element's name, then perhaps a unit: {@code Lg_pH}, {@code Lg (pH)}, {@code Lg [pH]}. */
    private static final Pattern TITLE =
            Pattern.compile("([A-Za-z]+)(?:[_ (\\[/]+([afpnuµμmk]?)((?i:F|H|ohms?|Ω))[)\\]]?)?");

    private record Source(String column, String prefix) {}

    private SizeTable() {}

    /** Whether the table is meant as a size table. It may still be refused by {@link #toShell}. */
    public static boolean isIn(Table table) {
        return !table.has(Names.FREQUENCY)
                && ELEMENTS.stream()
                                .filter(kind -> !sources(table, kind).isEmpty())
                                .count()
                        >= 2;
    }

    /** The columns that {@link #toShell} does not read. */
    public static List<String> unusedColumns(Table table) {
        List<String> unused = new ArrayList<>(table.names());
        unused.removeAll(SIZE_COLUMNS);
        ELEMENTS.forEach(kind -> sources(table, kind).forEach(source -> unused.remove(source.column())));
        return unused;
    }

    /** The shell. A table of one row may leave out its size, and then holds at any. */
    public static Shell toShell(Table table) {
        Map<ElementKind, Source> columns = new EnumMap<>(ElementKind.class);
        ELEMENTS.forEach(kind -> columns.put(kind, source(table, kind)));
        List<Optional<Size>> sizes = sizes(table);
        Shell shell = Shells.of();
        for (LayerKind layerKind : LAYERS) {
            Layer layer = layerKind.create();
            layer.setName(layerKind == LayerKind.SHUNT_PI ? "pads" : "leads");
            for (ElementKind kind : layerKind.elements()) {
                List<SizedValue> values = kind.in(layer).orElseThrow().getValues();
                values.clear();
                for (int row = 0; row < table.rows(); row++) {
                    values.add(Shells.sizedValue(
                            sizes.get(row), cell(table, row, kind, Objects.requireNonNull(columns.get(kind)))));
                }
            }
            shell.getLayers().add(layer);
        }
        if (!table.comments().isEmpty()) {
            shell.setDescription(String.join("\n", table.comments()));
        }
        return shell;
    }

    /** Whether {@link #toTable} can hold the shell: a Π, a T, or a Π around a T. */
    public static boolean canHold(Shell shell) {
        List<LayerKind> kinds = shell.getLayers().stream().map(LayerKind::of).toList();
        return Collections.indexOfSubList(LAYERS, kinds) >= 0;
    }

    /** A row for each size that the shell lists, or one row with no size if it lists none. */
    public static Table toTable(Shell shell) {
        Shells.requireValid(shell, Monitor.SILENT);
        if (!canHold(shell)) {
            throw new InputException("A size table holds only a shunt Π around a series T, but this shell has: "
                    + shell.getLayers().stream()
                            .map(layer -> LayerKind.of(layer).label())
                            .collect(Collectors.joining(", "))
                    + ". Write it as .shell or .s4p.");
        }
        List<Size> sizes = Shells.sizes(shell);
        List<Column> columns = new ArrayList<>();
        if (!sizes.isEmpty()) {
            columns.add(RealColumn.of(
                    Names.FINGERS, sizes.size(), row -> sizes.get(row).fingers()));
            columns.add(RealColumn.of(
                    Names.UNIT_WIDTH, sizes.size(), row -> sizes.get(row).unitWidthUm()));
        }
        for (ElementKind kind : ELEMENTS) {
            Optional<Element> element = shell.getLayers().stream()
                    .flatMap(layer -> kind.in(layer).stream())
                    .findFirst();
            columns.add(RealColumn.of(
                    kind.symbol(),
                    Math.max(1, sizes.size()),
                    row -> element.isEmpty()
                            ? 0
                            : Shells.value(
                                            element.get(),
                                            sizes.stream().skip(row).findFirst())
                                    .value()));
        }
        return Table.of(columns);
    }

    private static List<Source> sources(Table table, ElementKind kind) {
        List<Source> found = new ArrayList<>();
        for (String name : table.names()) {
            Matcher title = TITLE.matcher(name.strip());
            if (title.matches() && title.group(1).equalsIgnoreCase(kind.symbol())) {
                String unit =
                        title.group(3) == null ? kind.unit() : title.group(3).replaceFirst("(?i)ohms?", "Ω");
                if (unit.equalsIgnoreCase(kind.unit())) {
                    found.add(new Source(name, Objects.requireNonNullElse(title.group(2), "")));
                }
            }
        }
        return found;
    }

    private static Source source(Table table, ElementKind kind) {
        List<Source> found = sources(table, kind);
        if (found.size() > 1) {
            throw table.origin()
                    .error("The columns " + found.get(0).column() + " and "
                            + found.get(1).column() + " both give " + kind.symbol() + ". Remove one.");
        }
        if (found.isEmpty()) {
            List<String> unused = unusedColumns(table).stream().limit(12).toList();
            throw table.origin()
                    .error("The size table has no column " + kind.symbol() + ", the " + kind.description()
                            + ". Add it, with zeros if there is no such element"
                            + (unused.isEmpty()
                                    ? "."
                                    : ", or rename one that means nothing here: " + String.join(", ", unused) + "."));
        }
        return found.get(0);
    }

    private static double cell(Table table, int row, ElementKind kind, Source source) {
        String text;
        if (table.column(source.column()) instanceof TextColumn texts) {
            text = texts.get(row).strip();
        } else {
            double number = table.real(source.column()).get(row);
            text = Double.isFinite(number) ? Quantities.exact(number) : "";
        }
        double value;
        try {
            value = text.isEmpty()
                    ? Double.NaN
                    : Quantities.parse(Quantities.isPlainNumber(text) ? text + source.prefix() : text, kind.unit());
        } catch (InputException e) {
            throw table.origin().error(row, "In the column " + source.column() + ", " + e.problem());
        }
        Optional<String> objection = kind.objection(value);
        if (objection.isPresent()) {
            throw table.origin().error(row, objection.get());
        }
        return value;
    }

    private static List<Optional<Size>> sizes(Table table) {
        if (table.rows() == 0) {
            throw table.origin().error("The size table has no rows. Add one for each size.");
        }
        if (table.rows() > MOST_SIZES) {
            throw table.origin().error(MOST_SIZES, "The table has more than the limit of " + MOST_SIZES + " sizes.");
        }
        if (table.rows() == 1 && SIZE_COLUMNS.stream().noneMatch(table::has)) {
            return List.of(Optional.empty());
        }
        List<Optional<Size>> sizes = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            Size size = size(table, row);
            if (sizes.contains(Optional.of(size))) {
                throw table.origin().error(row, "The size " + size + " is listed twice. Remove one of its rows.");
            }
            sizes.add(Optional.of(size));
        }
        return sizes;
    }

    private static Size size(Table table, int row) {
        if (!table.has(Names.FINGERS) && table.has(SIZE) && table.column(SIZE) instanceof TextColumn texts) {
            try {
                return Size.parse(texts.get(row));
            } catch (InputException e) {
                throw table.origin().error(row, e.problem());
            }
        }
        double fingers = table.real(Names.FINGERS).get(row);
        double width = table.real(Names.UNIT_WIDTH).get(row);
        if (!(fingers >= 1 && fingers < 1e6) || fingers != Math.rint(fingers)) {
            throw table.origin().error(row, Names.FINGERS + " must be a whole number from 1.");
        }
        if (!(width >= 0.01 && width < 1e9)) {
            throw table.origin().error(row, Names.UNIT_WIDTH + " must be a width in µm, such as 80.");
        }
        return new Size((int) fingers, width);
    }
}
