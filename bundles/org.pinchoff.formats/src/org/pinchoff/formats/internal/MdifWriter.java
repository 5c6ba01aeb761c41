package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Sink;

/** Generic MDIF, with every type stated. */
public final class MdifWriter implements FormatWriter {
    @Override
    public String id() {
        return "mdif";
    }

    @Override
    public List<String> extensions() {
        return List.of("mdf", "mdif");
    }

    @Override
    public void write(Table table, Sink out) throws IOException {
        WrittenNetworks.warnOfTravellingWaves(table, out);
        Layout layout = Layout.of(table);
        Map<String, String> names = Layout.names(table, out);
        String header = layout.columns().stream()
                .map(column -> declaration(column, names))
                .collect(Collectors.joining(" "));
        String begin = "BEGIN " + (Waves.isIn(table) ? "waves" : "data");
        out.comments("!", table.comments());
        for (int[] rows : layout.blocks()) {
            writeVariables(out, layout.variables(), names, rows[0]);
            out.line(begin);
            out.line("% " + header);
            Layout.writeRows(out, layout.columns(), rows);
            out.line("END");
        }
    }

    static void writeVariables(Sink out, List<Column> variables, Map<String, String> names, int row)
            throws IOException {
        out.line("");
        for (Column variable : variables) {
            out.line("VAR " + declaration(variable, names) + " = " + Layout.value(variable, row));
        }
    }

    static String declaration(Column column, Map<String, String> names) {
        String type = column instanceof RealColumn ? "real" : column instanceof ComplexColumn ? "complex" : "string";
        return names.get(column.name()) + "(" + type + ")";
    }
}
