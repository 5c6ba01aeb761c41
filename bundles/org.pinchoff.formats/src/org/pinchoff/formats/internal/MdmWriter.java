package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Sink;

/** IC-CAP's measured data file. Nodes and instruments are not known, and get placeholders. */
public final class MdmWriter implements FormatWriter {
    @Override
    public String id() {
        return "mdm";
    }

    @Override
    public List<String> extensions() {
        return List.of("mdm");
    }

    @Override
    public void write(Table given, Sink out) throws IOException {
        Table table = given;
        Optional<Networks> networks = Networks.find(given);
        if (networks.isPresent() && given.names().stream().anyMatch(name -> name.matches("z0_\\d+"))) {
            out.warn(
                    "An IC-CAP file has no place for a reference impedance, so the S-parameters are renormalised to 50 Ω.");
            table = networks.get().at50Ohm().table();
        }
        Grid grid = Grid.of(table, "An IC-CAP file", out);
        Map<String, String> names = new HashMap<>(Layout.names(table, out));
        names.replaceAll((name, word) -> word.replaceFirst("^S\\[(\\d+,\\d+)]$", "S($1)"));
        out.line("! VERSION = 6.00");
        out.comments("!", table.comments());
        writeHeader(grid, names, out);
        writeTables(grid, names, out);
    }

    private static void writeHeader(Grid grid, Map<String, String> names, Sink out) throws IOException {
        out.line("BEGIN_HEADER\n ICCAP_INPUTS");
        int order = grid.axes().size();
        for (RealColumn axis : grid.axes()) {
            String name = names.getOrDefault(axis.name(), axis.name());
            String mode = axis.name().equals(Names.FREQUENCY)
                    ? "F"
                    : mode(axis).equals("U") ? "P " + name + " DEFAULT" : mode(axis) + " " + name + " GROUND DEFAULT 0";
            out.line("  " + name + " " + mode + " LIST " + order-- + " " + axis.size() + " "
                    + Arrays.stream(axis.toArray()).mapToObj(Quantities::exact).collect(Collectors.joining(" ")));
        }
        out.line(" ICCAP_OUTPUTS");
        Set<String> outputs = new LinkedHashSet<>();
        for (Column column : grid.columns()) {
            String name = Objects.requireNonNull(names.get(column.name()));
            outputs.add(
                    name.matches("S\\(\\d+,\\d+\\)")
                            ? "S S PORT1 PORT2 GROUND NWA M"
                            : name + " " + mode(column)
                                    + (mode(column).equals("U") ? "" : " " + name + " GROUND DEFAULT") + " M");
        }
        out.line("  " + String.join("\n  ", outputs) + "\nEND_HEADER");
    }

    private static void writeTables(Grid grid, Map<String, String> names, Sink out) throws IOException {
        int[] sizes = grid.sizes();
        RealColumn inner = grid.axes().get(sizes.length - 1);
        String titles = grid.columns().stream()
                .map(column -> (column instanceof ComplexColumn ? "R:" + names.get(column.name()) + " I:" : "")
                        + names.get(column.name()))
                .collect(Collectors.joining(" "));
        for (int first = 0; first < grid.columns().get(0).size(); first += inner.size()) {
            out.line("\nBEGIN_DB");
            for (int k = 0; k + 1 < sizes.length; k++) {
                RealColumn axis = grid.axes().get(k);
                out.line(" ICCAP_VAR " + names.getOrDefault(axis.name(), axis.name()) + " "
                        + Layout.value(axis, Grid.indexOn(sizes, k, first)));
            }
            out.line("\n #" + names.getOrDefault(inner.name(), inner.name()) + " " + titles);
            out.rows(IntStream.range(first, first + inner.size()).toArray(), (row, text) -> {
                text.append("  ").append(Layout.value(inner, row % inner.size()));
                grid.columns().forEach(column -> text.append(' ').append(Layout.value(column, row)));
            });
            out.line("END_DB");
        }
    }

    private static String mode(Column column) {
        return switch (column.unit()) {
            case "V" -> "V";
            case "A" -> "I";
            default -> "U";
        };
    }
}
