package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.XAxes;
import org.pinchoff.bench.spectral.XReading;
import org.pinchoff.bench.spectral.XTable;
import org.pinchoff.bench.spectral.XTerms;
import org.pinchoff.data.Quantities;

/** The text of an {@code .xnp} file. */
final class XnpText {
    private static final String PREAMBLE = """

            BEGIN XParamAttributes
            % Index(int) Version(real) NumPorts(int) NumFundFreqs(int)
            0 2.0 2 1
            END

            BEGIN XParamPortData
            % PortNumber(int) RefZ0(complex) PortName(string)
            1 50 0 "gate"
            2 50 0 "drain"
            END
            """;
    private static final int DIGITS = 7;

    private final StringBuilder text = new StringBuilder();
    private final XTable table;
    private final Map<String, Integer> columns;
    private final List<String> zeros = new ArrayList<>();

    private XnpText(XTable table) {
        this.table = table;
        columns = table.terms().columns();
        // With zeros for a swept wave it does not matter whether a simulator applies them to the wave or to its
        // departure from the termination's.
        List<Wave> swept = Stream.concat(
                        Stream.of(XTerms.LOAD).filter(wave -> table.sweepsLoad()), table.axes().tunedWave().stream())
                .toList();
        for (Wave wave : swept) {
            for (String name : columns.keySet().stream()
                    .filter(column -> column.startsWith("F"))
                    .toList()) {
                for (String kind : name.startsWith("FI") ? List.of("XY") : List.of("S", "T")) {
                    zeros.add(kind + name.substring(2) + "_" + wave.port() + "_" + wave.harmonic());
                }
            }
        }
    }

    static String of(XTable table, List<String> comments) {
        XnpText file = new XnpText(table);
        comments.forEach(line -> file.text.append("! ").append(line).append('\n'));
        file.text.append(PREAMBLE);
        for (XTable.Sheet sheet : table.sheets()) {
            for (int row = 0; row < table.axes().rows(); row += table.axes().drives()) {
                file.addBlock(sheet, row);
            }
        }
        return file.text.toString();
    }

    private void addBlock(XTable.Sheet sheet, int firstRow) {
        XAxes axes = table.axes();
        text.append('\n');
        XReading.VARIABLES.forEach(
                (axis, name) -> addVariable(name, sheet.conditions().get(axis)));
        axes.variables(firstRow).forEach(this::addVariable);
        text.append("BEGIN XParamData\n% ").append(XReading.DRIVE).append("(real)");
        Stream.concat(columns.keySet().stream(), zeros.stream())
                .forEach(name -> text.append(' ').append(name).append(name.startsWith("FI") ? "(real)" : "(complex)"));
        text.append('\n');
        for (int row = firstRow; row < firstRow + axes.drives(); row++) {
            text.append(rounded(axes.drive(row)));
            for (Map.Entry<String, Integer> column : columns.entrySet()) {
                text.append(' ').append(rounded(sheet.value(row, column.getValue())));
                if (!column.getKey().startsWith("FI")) {
                    text.append(' ').append(rounded(sheet.value(row, column.getValue() + 1)));
                }
            }
            text.append(" 0 0".repeat(zeros.size())).append('\n');
        }
        text.append("END\n");
    }

    private void addVariable(String name, double value) {
        text.append("VAR ")
                .append(name)
                .append("(real) = ")
                .append(Quantities.exact(value + 0.0))
                .append('\n');
    }

    /** Much faster than decimal arithmetic, which counts with a million numbers. */
    private static String rounded(double value) {
        if (Math.abs(value) < 1e-15) {
            return "0";
        }
        double scale = StrictMath.pow(10, DIGITS - 1 - Math.floor(StrictMath.log10(Math.abs(value))));
        return Quantities.exact(Math.rint(value * scale) / scale);
    }
}
