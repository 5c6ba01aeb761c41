package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Sink;

/** S2PMDIF: an {@code ACDATA} block for each sweep, followed by an {@code NDATA} block where it has noise data. */
public final class S2pMdifWriter implements FormatWriter {
    @Override
    public String id() {
        return "s2pmdif";
    }

    @Override
    public List<String> extensions() {
        return List.of("s2pmdif");
    }

    @Override
    public void write(Table table, Sink out) throws IOException {
        Networks networks = WrittenNetworks.of(table, "S2PMDIF", true, out);
        int ports = networks.ports();
        List<int[]> sweeps = networks.sweeps();
        Map<Boolean, List<Column>> others = networks.otherColumns().stream()
                .collect(Collectors.partitioningBy(column -> Blocks.isConstantIn(column, sweeps)));
        List<Column> variables = others.getOrDefault(true, List.of());
        out.warnLeftOut("S2PMDIF", others.getOrDefault(false, List.of()));
        Map<String, String> names = Layout.names(Table.of(variables), out);
        List<Column> columns = new ArrayList<>(List.of(table.column(Names.FREQUENCY)));
        StringBuilder header = new StringBuilder("% F");
        for (int k = 0; k < ports * ports; k++) {
            String name = ports == 2
                    ? Names.scattering(k % 2 + 1, k / 2 + 1, 2)
                    : Names.scattering(k / ports + 1, k % ports + 1, ports);
            columns.add(networks.table().column(name));
            header.append(" n")
                    .append(name, 1, name.length())
                    .append("x n")
                    .append(name, 1, name.length())
                    .append('y');
        }
        double ohms = networks.reference(0, 1).getReal();
        String options = "# Hz S RI R " + Quantities.exact(ohms);
        out.comments("!", table.comments());
        for (int[] rows : sweeps) {
            MdifWriter.writeVariables(out, variables, names, rows[0]);
            out.line("BEGIN ACDATA\n" + options + "\n" + header);
            Layout.writeRows(out, columns, WrittenNetworks.completeRows(networks, rows, out));
            out.line("END");
            List<String> noise = WrittenNetworks.noiseRows(NoiseData.of(table, rows), ohms, ohms);
            if (!noise.isEmpty()) {
                out.line("BEGIN NDATA\n" + options.replace("RI", "MA") + "\n% F nfmin n11x n11y rn\n"
                        + String.join("\n", noise) + "\nEND");
            }
        }
    }
}
