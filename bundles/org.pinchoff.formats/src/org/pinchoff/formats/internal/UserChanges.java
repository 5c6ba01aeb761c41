package org.pinchoff.formats.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;

/** Carries out the {@link ReadSettings} by which a user renames, adds and reorders. */
final class UserChanges {
    private static final Pattern OF_PORT = Pattern.compile("([vi]|gamma)([12])(_\\d+)?");

    private UserChanges() {}

    static Table renamed(Table table, Source source) {
        Map<String, Column> changes = new HashMap<>();
        ReadSettings.assignments(ReadSettings.COLUMNS, source.setting(ReadSettings.COLUMNS))
                .forEach((old, target) -> {
                    Optional<Column> found = find(table, old);
                    if (found.isEmpty()) {
                        source.warn(0, "--columns names " + Lines.quoted(old) + ", but this file has no such column.");
                        return;
                    }
                    Column column = found.get();
                    boolean negated = target.startsWith("-");
                    String name = negated ? target.substring(1).strip() : target;
                    String unit = Title.of(column.name()).unit();
                    boolean inheritsUnit =
                            Title.isUnit(unit) && Title.of(name).unit().isEmpty() && !isSpiceVector(column.name());
                    changes.put(
                            column.name(),
                            (negated ? Columns.mapped(column, value -> 0 - value) : column)
                                    .renamed(inheritsUnit ? name + " [" + unit + "]" : name));
                });
        return Columns.replaced(table, changes);
    }

    /** In {@code v(c)} the brackets hold a node, where {@code V(V)} and {@code I(mA)} hold a unit. */
    private static boolean isSpiceVector(String name) {
        return name.matches("(?i)v\\((?!.?v\\)|volts?\\))\\w+\\)|i\\((?![munpfµ]?a\\)|amps?\\))\\w+\\)");
    }

    static Table withAdded(Table given, Source source) {
        Table table = given;
        for (Map.Entry<String, String> entry : ReadSettings.assignments(
                        ReadSettings.ADD_COLUMNS, source.setting(ReadSettings.ADD_COLUMNS))
                .entrySet()) {
            String name = entry.getKey();
            if (table.has(name)) {
                source.warn(
                        0,
                        "The file has its own " + name + ", which is kept: --add-columns only adds what is missing.");
            } else {
                double value = Quantities.parse(entry.getValue(), Names.unitOf(name));
                table = table.with(RealColumn.of(name, table.rows(), row -> value))
                        .withSweeps(Stream.concat(Stream.of(name), table.sweeps().stream())
                                .toList());
            }
        }
        return table;
    }

    static Table withPortsOrdered(Table table, Source source) {
        String text = source.setting(ReadSettings.PORT_ORDER);
        if (text.isEmpty()) {
            return table;
        }
        int ports = Networks.isIn(table) ? Networks.of(table).ports() : 2;
        List<String> words = List.of(text.split("[,\\s]+"));
        int[] places = IntStream.rangeClosed(1, ports)
                .map(port -> words.indexOf(Integer.toString(port)) + 1)
                .toArray();
        if (words.size() != ports || Arrays.stream(places).anyMatch(place -> place == 0)) {
            throw source.error(
                    0,
                    "--port-order must name each of the file's " + Quantities.count(ports, "port")
                            + " once, as 2,1 does for two.");
        }
        Map<String, String> names = new HashMap<>();
        for (int to = 1; to <= ports; to++) {
            names.put(Names.reference(to), Names.reference(places[to - 1]));
            for (int from = 1; from <= ports; from++) {
                names.put(Names.scattering(to, from, ports), Names.scattering(places[to - 1], places[from - 1], ports));
            }
        }
        for (String name : ports == 2 ? table.names() : List.<String>of()) {
            Matcher matcher = OF_PORT.matcher(name);
            if (matcher.matches()) {
                names.put(
                        name,
                        matcher.group(1)
                                + places[Integer.parseInt(matcher.group(2)) - 1]
                                + Objects.toString(matcher.group(3), ""));
            }
        }
        Table current =
                Networks.isIn(table) ? Networks.of(table).withS(List.of()).table() : table;
        Map<String, Column> changes = new HashMap<>();
        names.forEach((old, name) -> {
            if (current.has(old)) {
                changes.put(old, current.column(old).renamed(name));
            }
        });
        Table moved = Columns.replaced(current, changes);
        List<String> order = table.names();
        return moved.withColumns(moved.columns().stream()
                .sorted(Comparator.comparingInt(column -> order.indexOf(column.name()) & Integer.MAX_VALUE))
                .toList());
    }

    static Optional<Column> find(Table table, String name) {
        return table.has(name)
                ? Optional.of(table.column(name))
                : table.columns().stream()
                        .filter(column -> column.name().equalsIgnoreCase(name)
                                || Title.of(column.name()).name().equalsIgnoreCase(name))
                        .findFirst();
    }
}
