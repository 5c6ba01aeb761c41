package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Sink;

/** CITIfile A.01.00, as one package. */
public final class CitiWriter implements FormatWriter {
    @Override
    public String id() {
        return "citi";
    }

    @Override
    public List<String> extensions() {
        return List.of("cti", "citi", "cit");
    }

    @Override
    public void write(Table table, Sink out) throws IOException {
        WrittenNetworks.warnOfTravellingWaves(table, out);
        Grid grid = Grid.of(table, "CITIfile", out);
        Map<String, String> names = Layout.names(table, out);
        out.line("CITIFILE A.01.00");
        out.comments("COMMENT", table.comments());
        out.line("NAME DATA");
        for (Column axis : grid.axes()) {
            out.line("VAR " + names.getOrDefault(axis.name(), axis.name()) + " MAG " + axis.size());
        }
        for (Column column : grid.columns()) {
            out.line("DATA " + names.get(column.name()) + (column instanceof ComplexColumn ? " RI" : " MAG"));
        }
        for (Column axis : grid.axes()) {
            writeList(out, "VAR_LIST_BEGIN", axis, "VAR_LIST_END");
        }
        for (Column column : grid.columns()) {
            writeList(out, "BEGIN", column, "END");
        }
    }

    private static void writeList(Sink out, String begin, Column column, String end) throws IOException {
        out.line(begin);
        out.rows(
                IntStream.range(0, column.size()).toArray(),
                (row, text) -> text.append(Layout.value(column, row).replace(' ', ',')));
        out.line(end);
    }
}
