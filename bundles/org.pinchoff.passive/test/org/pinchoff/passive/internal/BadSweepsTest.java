package org.pinchoff.passive.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.network.Dimensions;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** Each fault of a sweep gets a message that names its cause. */
class BadSweepsTest {
    private static final Table GOOD = Circuits.sweep(Circuits.FILTER, Circuits.plan());

    private final List<String> warnings = new ArrayList<>();
    private final Monitor monitor = Monitor.SILENT.withWarningsTo(warnings::add);

    private ParametricNetwork fit(Table... data) {
        return Circuits.part(Circuits.result(List.of(data), Map.of("degree", "2", "order", "2"), monitor));
    }

    private void assertRefused(String cause, Table... data) {
        String message = assertThrows(InputException.class, () -> fit(data)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private void assertWarned(String cause) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(cause)), warnings::toString);
    }

    private static Table filterAt(List<double[]> geometries) {
        return Circuits.sweep(Circuits.FILTER, geometries);
    }

    /** An orthogonal array of 49 runs and seven levels, which the orders relabel for each dimension. */
    private static List<double[]> array(String... orders) {
        return IntStream.range(0, 49)
                .mapToObj(k -> {
                    int[] levels = {k / 7, k % 7, (k / 7 + k) % 7, (k / 7 + 2 * k) % 7};
                    return IntStream.range(0, 4)
                            .mapToDouble(d -> 0.9 + (orders[d].charAt(levels[d]) - '0') / 30.0)
                            .toArray();
                })
                .toList();
    }

    @Test
    void aRepeatedGeometryWithOtherData() {
        List<double[]> again = Circuits.plan().subList(1, 2);
        String cause = "The geometry a = 0.9, b = 0.95 is repeated with other data";
        assertRefused(cause, GOOD, Circuits.sweep(Circuits.LOPSIDED, again));
        assertRefused(cause, GOOD, Circuits.sweep(Circuits.LOPSIDED, again, k -> Vectors.evenly(8.01, 11.99, 20)));
    }

    @Test
    void aRepeatedGeometryWithTheSameDataCountsOnce() {
        fit(GOOD, filterAt(Circuits.plan().subList(1, 2)));
        assertWarned("repeated with the same data, and counts once");
    }

    @Test
    void aDimensionThatNeverVaries() {
        ParametricNetwork part = fit(filterAt(Circuits.plan().stream()
                .map(each -> new double[] {each[0], each[1], 2.5})
                .toList()));
        assertWarned("The dimension c never varies");
        assertEquals(Optional.of("c is outside 2.5"), part.dimensions().flag(new double[] {1, 1, 2.6}));
        assertRefused("No dimension varies", filterAt(Circuits.plan().subList(0, 1)));
    }

    private static Table withText(String name, IntFunction<String> ofGeometry) {
        return GOOD.with(new TextColumn(
                name,
                IntStream.range(0, GOOD.rows())
                        .mapToObj(row -> ofGeometry.apply(row / Circuits.BAND.length))
                        .toList()));
    }

    @Test
    void aDimensionWithTextInItIsNotLeftOutButARemarkIs() {
        assertRefused("c holds the text \"about 2\"", withText("c", k -> k == 0 ? "about 2" : "2." + k));
        assertRefused("c holds the text \"0mm\"", withText("c", k -> k == 0 ? "0mm" : "" + k));
        assertEquals(
                List.of("a", "b"),
                new GeometrySweep(List.of(withText("date", k -> "2026-01-" + k)), List.of(), monitor)
                        .dimensions.names());
    }

    @Test
    void lengthsWithUnitsAreMetres() {
        Table data = withText("c", k -> k == 0 ? "1000mil" : k == 1 ? "14000 um" : (14 + k / 4.0) + "mm");
        Dimensions dimensions = new GeometrySweep(List.of(data), List.of(), monitor).dimensions;
        assertEquals(new Interval(0.014, 0.0254), dimensions.ranges().get(2));
        assertEquals(0.0254, dimensions.of(data)[0][2]);
        assertEquals(0.015, dimensions.parse("c=15mm", dimensions.centre())[2]);
    }

    @Test
    void aRunNumberIsPointedOutAndCanBeLeftOut() {
        Table numbered = filterAt(Circuits.geometries(12, 2, 0.1, 1));
        Table data =
                numbered.with(RealColumn.of("run", numbered.rows(), row -> Math.floorDiv(row, Circuits.BAND.length)));
        SamplingPlan.check(new GeometrySweep(List.of(data), List.of(), monitor), 1, monitor);
        assertWarned("The column run counts the runs");
        assertEquals(
                List.of("a", "b"), new GeometrySweep(List.of(data), List.of("a", "b"), monitor).dimensions.names());
    }

    @Test
    void tooFewSamples() {
        assertRefused("too few samples: 7 geometries for 3 dimensions", filterAt(Circuits.geometries(7, 3, 0.1, 1)));
        assertRefused(
                "has 3 frequency points",
                Circuits.sweep(Circuits.FILTER, Circuits.plan(), k -> Vectors.evenly(8, 12, 3)));
    }

    @Test
    void aPlanThatCannotFixTheFit() {
        String natural = "0123456";
        assertRefused(
                "An orthogonal array with its levels in natural order",
                filterAt(array(natural, natural, natural, natural)));
        assertRefused(
                "the dimensions a, c move together",
                filterAt(Circuits.plan().stream()
                        .map(each -> new double[] {each[0], each[1], 3 - 2 * each[0]})
                        .toList()));
        assertRefused(
                "varying one dimension at a time",
                filterAt(IntStream.range(0, 25)
                        .filter(k -> k / 5 == 2 || k % 5 == 2)
                        .mapToObj(Circuits.plan()::get)
                        .toList()));
    }

    @Test
    void ordinaryPlansDrawNoComplaint() {
        List<List<double[]>> plans =
                new ArrayList<>(List.of(Circuits.plan(), array("3051624", "6204135", "1530462", "4162503")));
        for (int seed = 0; seed < 60; seed++) {
            plans.add(Circuits.geometries(12 + seed, 2 + seed % 3, 0.1, seed));
        }
        for (List<double[]> plan : plans) {
            Table data = Circuits.sweep(Circuits.FILTER, plan, k -> Vectors.evenly(8, 12, 4));
            SamplingPlan.check(new GeometrySweep(List.of(data), List.of(), monitor), Direct.MOST_DEGREE, monitor);
        }
        assertEquals(List.of(), warnings);
    }
}
