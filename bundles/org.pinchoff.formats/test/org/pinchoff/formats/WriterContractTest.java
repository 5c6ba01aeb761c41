package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;

/** Writing and reading back loses nothing, or says what it loses. */
class WriterContractTest {
    @TempDir
    Path folder;

    static Stream<String> extensions() {
        return Stream.concat(
                Formats.writers().stream().map(writer -> writer.extensions().get(0)), Stream.of("ts", "yNp", "zNp"));
    }

    @ParameterizedTest
    @MethodSource("extensions")
    void networksComeBack(String extension) {
        Random random = new Random(extension.hashCode());
        boolean touchstone = extension.matches("ts|.Np");
        for (int ports : new int[] {1, 2, 2, 3, 5, 11}) {
            int points = 1 + random.nextInt(6);
            int rows = points * (touchstone ? 1 : 1 + random.nextInt(3));
            double start = 1e9 * random.nextDouble();
            Table table = Table.of(
                            RealColumn.of("vgs", rows, row -> -0.1 * (double) (row / points)),
                            RealColumn.of("freq_hz", rows, row -> start * (1 + row % points)))
                    .with(Networks.columnsOfParts(
                            rows, ports, (row, parts) -> Arrays.setAll(parts, k -> 0.2 * random.nextGaussian())))
                    .withSweeps(List.of("vgs"))
                    .withComments(List.of("Wafer 7, Jürgen's bench"));
            for (int port = 1; port <= ports && !extension.equals("mdm"); port++) {
                double ohms = extension.equals("s2pmdif") || points % 2 == 0 ? 75 : 20 + port;
                table = table.with(ComplexColumn.of("z0_" + port, rows, row -> new Complex(ohms)));
            }
            boolean noisy = ports == 2 && !extension.matches("cti|mdm");
            if (noisy) {
                table = table.with(NoiseData.columns(
                        rows,
                        row -> row % points > 1
                                ? Optional.empty()
                                : Optional.of(new NoiseData.Point(
                                        start * (0.5 + row % points), 0.7, new Complex(0.3, 0.4), 19))));
            }
            Table back = Reading.of(Reading.write(
                            table, folder.resolve("x." + extension.replace("N", "" + ports)), Monitor.SILENT))
                    .table();
            Reading.assertSameTable(table, back, noisy || extension.matches("[yz]Np") ? 1e-11 : 0, extension + ports);
            assertTrue(back.sweeps().contains("vgs"));
            assertEquals(extension.equals("csv") ? List.of() : table.comments(), back.comments());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "mdf", "cti", "mdm"})
    void anyNumbersComeBackInTheirOrder(String extension) {
        Random random = new Random(2);
        for (int trial = 0; trial < 10; trial++) {
            int rows = 1 + random.nextInt(40);
            Table table = Table.of(
                            RealColumn.of("bias", rows, row -> (double) (row * row / 90 % 3)),
                            RealColumn.of("drifting", rows, row -> random.nextGaussian()),
                            RealColumn.of(
                                    "any",
                                    rows,
                                    row -> row % 7 == 3
                                            ? Double.NaN
                                            : Double.longBitsToDouble(random.nextLong() & ~(1L << 52))),
                            ComplexColumn.of("x", rows, row -> new Complex(random.nextDouble(), -row)))
                    .withSweeps(List.of("bias", "drifting"));
            Reading.assertSameTable(
                    table,
                    Reading.of(Reading.write(table, folder.resolve("x." + extension), Monitor.SILENT))
                            .table(),
                    0,
                    extension);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "mdf"})
    void textStaysText(String extension) throws IOException {
        List<String> texts =
                List.of("=1+1", "02", "a, \"b\"; c", "! no comment", "END", "", " padded ", "N/A", "'quoted", "# 5 µm");
        Table table = Table.of(new TextColumn("note", texts), RealColumn.of("x", texts.size(), row -> row));
        Path file = Reading.write(table, folder.resolve("x." + extension), Monitor.SILENT);
        Reading.assertSameTable(table, Reading.of(file).table(), 0, extension);
        assertFalse(Files.readString(file).contains("\n="));
    }

    @Test
    void aSweepVariableThatDriftsBecomesAColumn() {
        Table table = Table.of(
                new RealColumn("bias", 1, 1, 2, 2), new RealColumn("v", 1, 2, 3, 4), new RealColumn("x", 5, 6, 7, 8));
        Path file = Reading.write(table.withSweeps(List.of("bias", "v")), folder.resolve("x.mdf"), Monitor.SILENT);
        assertEquals(List.of("bias"), Reading.of(file).table().sweeps());
    }

    @Test
    void touchstoneSaysWhatItHasNoPlaceFor() {
        Table table = Table.of(
                new RealColumn("freq_hz", 1e9, 2e9),
                new RealColumn("id", 1, 2),
                ComplexColumn.of("s11", 2, row -> Complex.ZERO),
                ComplexColumn.of("z0_1", 2, row -> new Complex(50, 50)));
        List<String> warnings = new ArrayList<>();
        // No reflection of power waves is the conjugate load, 50 - j50 ohm.
        Reading.assertNear(
                0.2,
                -0.4,
                Reading.of(Reading.write(table, folder.resolve("x.s1p"), warnings::add))
                        .table()
                        .complex("s11")
                        .get(0),
                1e-15);
        assertTrue(
                warnings.get(0).contains("renormalised") && warnings.get(1).contains("no place for id"),
                warnings.toString());
        Table travelling = table.with(new RealColumn(Names.TRAVELLING_WAVES, 1, 1));
        Reading.assertNear(0.2, 0.4, Networks.of(travelling).at50Ohm().s(0, 1, 1), 1e-15);
        assertThrows(
                InputException.class,
                () -> Reading.write(table.withSweeps(List.of("id")), folder.resolve("x.s1p"), Monitor.SILENT));
        assertThrows(InputException.class, () -> Reading.write(table, folder.resolve("x.s2p"), Monitor.SILENT));
    }
}
