package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Model;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.testing.TestFiles;

class CardiffAccuracyTest {
    private static void assertAtMost(double limit, Comparison comparison, String name) {
        assertTrue(comparison.value(name) <= limit, name + " is " + comparison.value(name));
    }

    @ParameterizedTest
    @CsvSource({"2x80, 0.03, 0.2", "4x100, 0.21, 0.9", "4x200, 0.29, 1.2", "8x200, 0.43, 1.7"})
    void scalesToOtherSizes(String size, double decibels, double points) {
        Comparison comparison =
                ExampleModel.FILE.compare(ExampleModel.data(size + "_check"), ExampleModel.size(size), Monitor.SILENT);
        assertEquals(217, comparison.value("rows"));
        assertAtMost(0, comparison, "rows_unsolved");
        assertAtMost(decibels, comparison, "pout_mae_db");
        assertAtMost(points, comparison, "de_mae_points");
    }

    @Test
    void predictsTheOutputWave() {
        assertAtMost(
                -45,
                ExampleModel.FILE.compare(ExampleModel.data("2x80_check"), Optional.empty(), Monitor.SILENT),
                "nmse_b21_db");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void predictsEveryFourthLoadOfTheAwrFile(int first, @TempDir Path folder) {
        Table all = DataFiles.read(TestFiles.publicData("awr-loadpull/LP_3053_4x100_DS3.mdf"), Monitor.SILENT);
        Path kept = folder.resolve("kept.csv");
        DataFiles.write(
                all.select(IntStream.range(0, all.rows())
                        .filter(row -> row % 4 != first)
                        .toArray()),
                kept,
                List.of(),
                Monitor.SILENT);
        Model model = Model.of(
                new Fitting("cardiff", List.of(new DataSource(kept)), Optional.empty(), Optional.empty(), Map.of())
                        .run(Monitor.SILENT));
        Comparison comparison = model.compare(
                all.select(IntStream.range(0, all.rows())
                        .filter(row -> row % 4 == first)
                        .toArray()),
                Optional.empty(),
                Monitor.SILENT);
        System.out.println("AWR, from load " + first + ": " + comparison.value("pout_mae_db") + " dB, "
                + comparison.value("de_mae_points") + " points");
        assertAtMost(0, comparison, "rows_unsolved");
        assertAtMost(0.03, comparison, "pout_mae_db");
        // One load has a false root too, 2 dB off, where the polynomials fold.
        assertAtMost(0.2, comparison, "pout_max_db");
        assertAtMost(0.15, comparison, "de_mae_points");
    }

    @Test
    void theSameInputGivesTheSameFile() {
        assertArrayEquals(
                DocumentXml.write(ExampleModel.FILE.document().orElseThrow()),
                DocumentXml.write(ExampleModel.fitting().run(Monitor.SILENT)));
    }

    @Test
    void aComparisonWithTheFittedFileIsCalledFlattering() {
        List<String> warnings = new ArrayList<>();
        ExampleModel.FILE.compare(ExampleModel.data("2x80"), Optional.empty(), warnings::add);
        assertEquals(1, warnings.size(), warnings::toString);
        assertTrue(warnings.get(0).contains("was fitted to this file"));
    }
}
