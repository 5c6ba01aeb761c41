package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Sink;
import org.pinchoff.math.ComplexMatrix;

/**
 * Touchstone. The extension {@code .ts} gives version 2; the others give version 1 and the kind of matrix that their
 * first letter names, unless the data needs version 2.
 */
public final class TouchstoneWriter implements FormatWriter {
    private static final int PAIRS_PER_LINE = 4;

    @Override
    public String id() {
        return "touchstone";
    }

    @Override
    public List<String> extensions() {
        return List.of("sNp", "yNp", "zNp", "hNp", "gNp", "ts");
    }

    @Override
    public void write(Table table, Sink out) throws IOException {
        Networks networks = WrittenNetworks.of(table, "Touchstone", false, out);
        int[] all = oneSweep(networks, out);
        int[] rows = rising(WrittenNetworks.completeRows(networks, all, out), networks, out);
        List<NoiseData.Point> noise = NoiseData.of(table, all);
        boolean named = out.extension().matches("[syzhg]\\d+p");
        char kind = named ? kindOf(networks, out) : 'S';
        List<Complex> references = IntStream.rangeClosed(1, networks.ports())
                .mapToObj(port -> new Complex(networks.reference(0, port).getReal()))
                .toList();
        OptionLine options = new OptionLine(0, kind, PairFormat.RI, references);
        boolean versionTwo = !named || Set.copyOf(references).size() > 1 || !marksItsStart(noise, networks, rows);
        if (named && versionTwo) {
            out.warn("Touchstone 1.0 cannot hold these references or noise frequencies, so the file has version 2.0.");
        }
        out.comments("!", table.comments());
        writeConditions(networks, out);
        writeHeader(out, options, versionTwo, rows.length, noise.size());
        out.rows(rows, (row, text) -> appendRow(networks, row, matrix(networks, row, options, versionTwo), text));
        if (!noise.isEmpty()) {
            out.line(versionTwo ? "[Noise Data]" : "");
        }
        double ohms = references.get(0).getReal();
        for (String line : WrittenNetworks.noiseRows(noise, ohms, versionTwo ? 1 : ohms)) {
            out.line(line);
        }
        if (versionTwo) {
            out.line("[End]");
        }
    }

    private static int[] oneSweep(Networks networks, Sink out) {
        List<int[]> sweeps = networks.sweeps();
        if (sweeps.size() != 1) {
            throw out.error("Touchstone holds one frequency sweep, but this data has " + sweeps.size()
                    + ". Write MDIF (.mdf) or CSV, or pick one sweep with convert --where.");
        }
        return sweeps.get(0);
    }

    /** Other programs take a fall in frequency for the start of noise data. */
    private static int[] rising(int[] rows, Networks networks, Sink out) {
        if (networks.frequencyHz(rows[0]) <= networks.frequencyHz(rows[rows.length - 1])) {
            return rows;
        }
        out.warn("Touchstone needs rising frequencies, so the rows are written in reverse order.");
        return IntStream.range(0, rows.length)
                .map(k -> rows[rows.length - 1 - k])
                .toArray();
    }

    private static char kindOf(Networks networks, Sink out) {
        char kind = Character.toUpperCase(out.extension().charAt(0));
        if (!out.extension().substring(1).equals(networks.ports() + "p")
                || (networks.ports() != 2 && "HG".indexOf(kind) >= 0)) {
            throw out.error("The extension does not fit a network with " + Quantities.count(networks.ports(), "port")
                    + ". Name the file .s" + networks.ports() + "p or .ts.");
        }
        return kind;
    }

    /** In version 1 nothing but a fall in frequency tells where noise data starts. */
    private static boolean marksItsStart(List<NoiseData.Point> noise, Networks networks, int[] rows) {
        return noise.isEmpty() || noise.get(0).frequencyHz() <= networks.frequencyHz(rows[rows.length - 1]);
    }

    private static void writeConditions(Networks networks, Sink out) throws IOException {
        List<int[]> whole = List.of(Columns.allRows(networks.table()));
        List<Column> constant = new ArrayList<>();
        List<Column> varying = new ArrayList<>();
        networks.otherColumns()
                .forEach(column -> (Blocks.isConstantIn(column, whole) ? constant : varying).add(column));
        out.warnLeftOut("Touchstone", varying);
        if (!constant.isEmpty()) {
            out.warn("Touchstone has no place for "
                    + constant.stream().map(Column::name).collect(Collectors.joining(", "))
                    + ", so that is written as comments.");
        }
        Map<String, String> names = Layout.names(Table.of(constant), out);
        for (Column column : constant) {
            out.line("! " + TouchstoneComments.CONDITION + MdifWriter.declaration(column, names) + " = "
                    + Layout.value(column, 0));
        }
    }

    private static void writeHeader(Sink out, OptionLine options, boolean versionTwo, int rows, int noiseRows)
            throws IOException {
        List<String> ohms = options.references().stream()
                .map(reference -> Quantities.exact(reference.getReal()))
                .toList();
        String optionLine = "# Hz " + options.kind() + " RI R " + ohms.get(0);
        out.line(
                !versionTwo
                        ? optionLine
                        : "[Version] 2.0\n" + optionLine
                                + "\n[Number of Ports] " + ohms.size()
                                + (ohms.size() == 2 ? "\n[Two-Port Data Order] 21_12" : "")
                                + "\n[Number of Frequencies] " + rows
                                + (noiseRows > 0 ? "\n[Number of Noise Frequencies] " + noiseRows : "")
                                + "\n[Reference] " + String.join(" ", ohms)
                                + "\n[Network Data]");
    }

    private static double[] matrix(Networks networks, int row, OptionLine options, boolean versionTwo) {
        int ports = networks.ports();
        double[] parts = new double[2 * ports * ports];
        if (options.kind() == 'S') {
            networks.copyS(row, parts);
            return parts;
        }
        ComplexMatrix matrix = networks.states(row)
                .matrix(options.kind())
                .orElseThrow(() -> networks.table()
                        .origin()
                        .error(
                                row,
                                "At " + Quantities.format(networks.frequencyHz(row), "Hz") + " the network has no "
                                        + options.kind() + " matrix. Write S-parameters instead."));
        for (int k = 0; k < ports * ports; k++) {
            Complex value =
                    matrix.get(k / ports, k % ports).divide(versionTwo ? 1 : options.scale(k / ports, k % ports));
            parts[2 * k] = value.getReal();
            parts[2 * k + 1] = value.getImaginary();
        }
        return parts;
    }

    /** Two ports run 11, 21, 12, 22 on one line; more run row by row, with at most four pairs on a line. */
    private static void appendRow(Networks networks, int row, double[] parts, StringBuilder text) {
        int ports = networks.ports();
        text.append(Quantities.exact(networks.frequencyHz(row)));
        for (int k = 0; k < ports * ports; k++) {
            int element = ports == 2 ? k % 2 * 2 + k / 2 : k;
            text.append(ports > 2 && k > 0 && k % ports % PAIRS_PER_LINE == 0 ? "\n " : " ")
                    .append(Quantities.exact(parts[2 * element]))
                    .append(' ')
                    .append(Quantities.exact(parts[2 * element + 1]));
        }
    }
}
