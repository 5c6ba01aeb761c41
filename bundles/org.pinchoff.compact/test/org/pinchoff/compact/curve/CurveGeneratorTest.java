package org.pinchoff.compact.curve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.model.documents.CurveForm;

class CurveGeneratorTest {
    private final List<String> warnings = new ArrayList<>();

    /** Sweeps of b, twelve points each, at six values of a. */
    private static Table grid() {
        RealColumn a = RealColumn.of("a", 72, row -> row / 12);
        RealColumn b = RealColumn.of("b", 72, row -> row % 12);
        return Table.of(a, b, RealColumn.of("y", 72, row -> truth(a.get(row), b.get(row))));
    }

    private static double truth(double a, double b) {
        return (1 + a) * Math.tanh(b / 5);
    }

    private static Settings settings(String... pairs) {
        Map<String, String> given = new HashMap<>(Map.of("learner", "gpr", "inputs", "a,b"));
        IntStream.range(0, pairs.length / 2).forEach(i -> given.put(pairs[2 * i], pairs[2 * i + 1]));
        return new Settings(CurveSettings.ALL, given);
    }

    private Generator.Result fit(Table table, String... pairs) {
        return new CurveGenerator()
                .fit(
                        new Generator.Input(List.of(table), Optional.empty(), Optional.empty(), settings(pairs)),
                        warnings::add);
    }

    private Table simulate(Generator.Result result, Column... conditions) {
        return CurveModel.of((CurveForm) result.form(), Optional.empty())
                .simulate(Table.of(conditions), Optional.empty(), warnings::add);
    }

    private void assertRefused(String cause, Table table, String... pairs) {
        String message =
                assertThrows(InputException.class, () -> fit(table, pairs)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private void assertWarned(String cause) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(cause)), warnings::toString);
    }

    @Test
    void rowsOutsideTheDataAreFlaggedAndEmptyOnesStayEmpty() {
        Table limited = grid().select(IntStream.range(0, 72)
                .filter(row -> row / 12 * 2 + row % 12 <= 14)
                .toArray());
        Generator.Result result = fit(limited);
        assertEquals(List.of(), warnings);
        Table rows = simulate(result, new RealColumn("a", 1.5, 9, 5, Double.NaN), new RealColumn("b", 3.5, 1, 11, 1));
        assertEquals(truth(1.5, 3.5), rows.real("y").get(0), 1e-3);
        assertEquals(Double.NaN, rows.real("y").get(3));
        assertTrue(rows.real("y_sd").get(1) > 10 * rows.real("y_sd").get(0));
        assertEquals(
                List.of(
                        "",
                        "the input a is outside the fitted range",
                        "the inputs a and b lie in a corner that has no data",
                        "an input is empty"),
                ((TextColumn) rows.column("flags")).values());
        assertEquals(3, warnings.size());
    }

    @Test
    void constantColumnsGetAResultAndANote() {
        Generator.Result result = fit(
                grid().with(RealColumn.of("t", 72, row -> 25), RealColumn.of("z", 72, row -> 4)), "inputs", "a,b,t");
        assertTrue(result.notes().contains("The input t is constant, so the model knows nothing of its effect."));
        assertTrue(result.notes().contains("z: The column is constant."));
        assertEquals(
                4,
                simulate(result, new RealColumn("a", 1), new RealColumn("b", 2))
                        .real("z")
                        .get(0));
        simulate(result, new RealColumn("a", 1), new RealColumn("b", 2), new RealColumn("t", 85));
        assertWarned("the input t is outside the fitted range");
        assertRefused("Every input (t) is constant", grid().with(RealColumn.of("t", 72, row -> 25)), "inputs", "t");
    }

    @Test
    void repeatedRowsAreHeldOutTogetherAndConflictsAreReported() {
        CurveData twice = new CurveData(List.of(grid(), grid()), settings(), warnings::add);
        IntStream.range(0, 72).forEach(row -> assertEquals(twice.isHeldOut(row), twice.isHeldOut(row + 72)));
        assertEquals(48, twice.judging("y").length);
        assertEquals(List.of(), warnings);
        fit(grid(), "inputs", "b", "outputs", "y");
        assertWarned("Is an input missing?");
        assertWarned("The curve misses y by");
    }

    @Test
    void theSweepSplitHoldsOutEveryThirdPointOfEachSweep() {
        CurveData data = new CurveData(
                List.of(grid().select(IntStream.range(1, 72).toArray())), settings("split", "sweep"), warnings::add);
        assertArrayEquals(new int[] {2, 5, 8, 13, 16, 19, 22, 25}, Arrays.copyOf(data.judging("y"), 8));
    }

    @Test
    void emptyCellsCostOnlyTheirRows() {
        Table holed = grid().with(
                        RealColumn.of("a", 72, row -> row == 5 ? Double.NaN : row / 12),
                        RealColumn.of("z", 72, row -> row % 9 == 0 ? Double.NaN : row));
        CurveData data = new CurveData(List.of(holed), settings(), warnings::add);
        assertEquals(71, data.rows("y").length);
        assertEquals(63, data.rows("z").length);
        assertWarned("The column a has no number in 1 of 72 rows");
        assertEquals(
                29,
                simulate(fit(holed), new RealColumn("a", 2), new RealColumn("b", 5))
                        .real("z")
                        .get(0),
                0.01);
    }

    @Test
    void aComplexColumnIsFittedAsItsParts() {
        Table table =
                grid().without(List.of("y")).with(ComplexColumn.of("s", 72, row -> new Complex(row / 12, row % 12)));
        Table rows = simulate(fit(table, "outputs", "s"), new RealColumn("a", 2.5), new RealColumn("b", 5.5));
        assertEquals(2.5, rows.real("s_re").get(0), 1e-3);
        assertEquals(5.5, rows.real("s_im").get(0), 1e-3);
    }

    @Test
    void whatCannotBeFittedIsRefusedWithItsCause() {
        assertRefused(
                "too few rows to learn y and judge it: 4 complete",
                grid().select(new int[] {0, 1, 13, 14, 14, 14, 14, 14}));
        assertRefused("too few rows", grid().select(new int[0]));
        assertRefused("too few rows to learn y", grid().with(RealColumn.of("y", 72, row -> Double.NaN)));
        assertRefused("The column c is missing", grid(), "inputs", "a,c");
        assertRefused("The column a is named twice", grid(), "outputs", "a");
        assertRefused("Name the columns to fit", grid(), "inputs", "");
        assertRefused("is not a number", grid().with(new TextColumn("b", Collections.nCopies(72, "high"))));
        assertRefused("The setting layers", grid(), "learner", "ann", "layers", "4,0");
        assertRefused("The setting search", grid(), "learner", "svr", "search", "many");
    }

    @Test
    void anInputWithFewValuesGetsAWarning() {
        new CurveData(List.of(grid().select(IntStream.range(0, 36).toArray())), settings(), warnings::add);
        assertWarned("has a at only 3 values");
        assertEquals(1, warnings.size());
    }

    @Test
    void aBiasThatOnlyALaterFileHasIsNotDropped() {
        Table cold = Table.of(RealColumn.of("vds", 9, row -> row), RealColumn.of("id", 9, row -> row));
        List<Table> files = List.of(cold, cold.with(RealColumn.of("temp_c", 9, row -> 85)));
        String message = assertThrows(
                        InputException.class, () -> new CurveData(files, settings("inputs", ""), warnings::add))
                .getMessage();
        assertTrue(message.contains("temp_c is missing"), message);
    }

    @Test
    void aSettingThatNoChosenLearnerUsesGetsAWarning() {
        Settings settings = settings("layers", "3", "search", "2x1");
        CurveSettings.learners(List.of("ann", "gpr"), settings, warnings::add);
        CurveSettings.learners(List.of("svr"), settings, warnings::add);
        assertEquals(List.of("The setting layers has no effect on the learner svr."), warnings);
        LearnerTrial.of(List.of("gpr"), List.of(grid()), settings, warnings::add);
        assertWarned("The setting search has no effect on the learner gpr.");
    }

    @Test
    void aDamagedGraphIsRefused() {
        CurveForm form = (CurveForm) fit(grid()).form();
        form.getGraph().remove(3);
        assertTrue(assertThrows(InputException.class, () -> CurveModel.of(form, Optional.empty()))
                .getMessage()
                .contains("The file is damaged"));
    }

    @Test
    void roughnessCountsTheSwingsOfEachDerivative() {
        RealColumn x = RealColumn.of("x", 150, row -> -6 + 12.0 * row / 149);
        Table step = Table.of(x, RealColumn.of("y", 150, row -> Math.tanh(x.get(row))));
        LearnerTrial trial =
                LearnerTrial.of(List.of("ann"), List.of(step), settings("inputs", "", "layers", "2"), warnings::add);
        Comparison figures = new Comparison(trial.figures().get("ann"), step);
        // The third derivative of tanh runs 0, 2/3, −2, 2/3, 0.
        assertEquals(2, figures.value("y_roughness_1"), 0.01);
        assertEquals(2.5, figures.value("y_roughness_3"), 0.02);
        assertEquals(7, figures.value("numbers"));
    }
}
