package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.shell.extraction.IntrinsicElement;
import org.pinchoff.shell.extraction.Intrinsics;
import org.pinchoff.workflow.Extraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "intrinsic",
        description =
                "Gives the intrinsic elements, fT, fmax, K, µ and maximum gain over frequency and bias, and warns of a wrong shell.",
        footer = {
            "",
            "Example:",
            "  pinchoff extract intrinsic hot/4x100.s2p --shell wafer.shell --size 4x100 -o intrinsic.csv"
        })
final class ExtractIntrinsicCommand extends Extracting {
    private static final int MOST_LINES = 20;

    @Parameters(
            paramLabel = "DATA",
            description = "Two-port S-parameters at one bias or many, with the gate at port 1.")
    Path data = Path.of("");

    @Option(
            names = "--shell",
            paramLabel = "S",
            order = 2,
            description = "A .shell, a size table, a SPICE subcircuit or a .s4p. Leave it out for de-embedded data.")
    @Nullable
    Path shell;

    @Override
    void run(Monitor monitor) {
        if (size != null && shell == null) {
            throw wrongCall("--size goes with --shell.");
        }
        List<String> warnings = new ArrayList<>();
        Table table =
                Extraction.intrinsic(request(data, shell), Optional.ofNullable(output), recording(monitor, warnings));
        Table biases = Intrinsics.byBias(table);
        List<Map<String, Object>> rows = IntStream.range(0, biases.rows())
                .mapToObj(row -> cells(biases, row))
                .toList();
        if (json) {
            Json.print(out(), entries("rows", table.rows(), "biases", rows, "warnings", warnings));
            return;
        }
        out().println("Medians over the upper half of the band:");
        rows.stream()
                .limit(MOST_LINES)
                .forEach(row -> out().println(row.entrySet().stream()
                        .filter(cell -> !cell.getValue().equals(Double.NaN))
                        .map(cell -> cell.getKey() + " "
                                + (cell.getValue() instanceof Double number
                                        ? Quantities.format(number, unit(cell.getKey()))
                                        : cell.getValue()))
                        .collect(Collectors.joining(", "))));
        if (rows.size() > MOST_LINES) {
            out().println("and " + (rows.size() - MOST_LINES) + " more; --json lists them all.");
        }
    }

    private static Map<String, Object> cells(Table table, int row) {
        Map<String, Object> cells = new LinkedHashMap<>();
        for (Column column : table.columns()) {
            if (column instanceof RealColumn real) {
                cells.put(real.name(), real.get(row));
            } else if (column instanceof TextColumn text) {
                cells.put(text.name(), text.get(row));
            }
        }
        return cells;
    }

    private static String unit(String column) {
        return Arrays.stream(IntrinsicElement.values())
                .filter(element -> element.column().equals(column))
                .map(IntrinsicElement::unit)
                .findFirst()
                .orElseGet(() -> Names.unitOf(column));
    }
}
