package org.pinchoff.shell.extraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.SizedValue;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.Shells;

class IntrinsicsTest {
    private static final Size SIZE = new Size(4, 100);

    private static List<String> warnings(Table measured, Shell shell) {
        List<String> warnings = new ArrayList<>();
        Intrinsics.of(
                Shells.fixture(shell, Optional.empty(), Monitor.SILENT).deembed(measured, Monitor.SILENT),
                warnings::add);
        return warnings;
    }

    static Shell changed(Shell shell, ElementKind kind, DoubleUnaryOperator change) {
        SizedValue value = ShellOptimiser.elements(shell).stream()
                .filter(element -> element.getName().equals(kind.symbol()))
                .findFirst()
                .orElseThrow()
                .getValues()
                .get(0);
        value.setValue(change.applyAsDouble(value.getValue()));
        return shell;
    }

    private static Table point(double frequencyHz, Complex... s) {
        List<Column> columns = new ArrayList<>(List.of(new RealColumn(Names.FREQUENCY, frequencyHz)));
        IntStream.range(0, 4)
                .forEach(k -> columns.add(ComplexColumn.of("s" + (1 + k / 2) + (1 + k % 2), 1, row -> s[k])));
        return Table.of(columns);
    }

    @Test
    void givesBackTheElementsOfANetlist() {
        SyntheticProcess process = new SyntheticProcess(1);
        process.noise = 0;
        Table found = Intrinsics.of(process.hot(SIZE, false), Assertions::fail);
        Map<String, Double> truth = Map.of(
                "Cgs",
                0.4 * process.hotCgsPerMm,
                "gm",
                0.4 * process.hotGmPerMm,
                "Cgd",
                0.032e-12,
                "Rgd",
                3.75,
                "gds",
                3.2e-3,
                "tau",
                2e-12);
        truth.forEach((name, value) -> IntStream.range(1, found.rows())
                .forEach(row -> assertEquals(1, found.real(name).get(row) / value, 1e-3, name)));
        double transit = 0.4 * process.hotGmPerMm / (2 * Math.PI * (0.4 * process.hotCgsPerMm + 0.032e-12));
        assertEquals(1, found.real("ft_hz").get(0) / transit, 1e-3);
    }

    @Test
    void figuresOfMeritFollowTheirClosedForms() {
        // Matched and unilateral: U and the available gain are both |S21|².
        Table amplifier =
                Intrinsics.of(point(1e9, Complex.ZERO, Complex.ZERO, new Complex(-10), Complex.ZERO), Monitor.SILENT);
        assertEquals(20, amplifier.real("gmax_db").get(0), 1e-9);
        assertEquals(10e9, amplifier.real("fmax_hz").get(0), 1);
        assertEquals(20e9, amplifier.real("ft_hz").get(0), 1);
        Table attenuator = Intrinsics.of(
                point(1e9, Complex.ZERO, new Complex(0.5), new Complex(0.5), Complex.ZERO), Monitor.SILENT);
        assertEquals(2.125, attenuator.real("k").get(0), 1e-12);
        assertEquals(4, attenuator.real("mu").get(0), 1e-12);
        assertEquals(20 * Math.log10(0.5), attenuator.real("gmax_db").get(0), 1e-9);
        Table unstable = Intrinsics.of(
                point(1e9, Complex.ZERO, new Complex(0.2), new Complex(0, 20), Complex.ZERO), Monitor.SILENT);
        assertEquals(20, unstable.real("gmax_db").get(0), 1e-9);
    }

    @Test
    void directCurrentAndSingularPointsGiveNoGarbage() {
        // An open gate, gds = 20 mS and gm = 100 mS.
        Table dc = Intrinsics.of(point(0, Complex.ONE, Complex.ZERO, new Complex(-5), Complex.ZERO), Assertions::fail);
        assertEquals(0.1, dc.real("gm").get(0), 1e-12);
        assertEquals(0.02, dc.real("gds").get(0), 1e-12);
        List.of("Cgs", "Cgd", "Cds", "Rgs", "Rgd", "tau", "ft_hz", "fmax_hz")
                .forEach(name -> assertEquals(Double.NaN, dc.real(name).get(0), name));
        List<String> warnings = new ArrayList<>();
        Table thru = Intrinsics.of(point(2e9, Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO), warnings::add);
        Arrays.stream(IntrinsicElement.values())
                .forEach(element ->
                        assertEquals(Double.NaN, thru.real(element.column()).get(0)));
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("2 GHz"));
    }

    @Test
    void theRightShellDrawsNoWarning() {
        for (int seed = 0; seed < 30; seed++) {
            SyntheticProcess process = new SyntheticProcess(seed);
            process.noise = new double[] {0, 2e-4, 3e-3}[seed % 3];
            process.sections = 1 + 2 * (seed % 2);
            Size size = process.sizes.get(seed % 9);
            for (Table measured : List.of(
                    process.hot(size, true),
                    process.coldNetwork(size, 0, 0),
                    process.coldNetwork(size, 1.5, 0),
                    process.coldNetwork(size, 2, 2))) {
                assertEquals(List.of(), warnings(measured, process.shell(size)), "seed " + seed);
            }
        }
    }

    @Test
    void aWrongShellShowsItsSymptoms() {
        SyntheticProcess process = new SyntheticProcess(2);
        Table hot = process.hot(SIZE, true);
        Map<String, List<String>> found = Map.of(
                "Cgd is negative",
                        warnings(hot, changed(process.shell(SIZE), ElementKind.CGDP, value -> value + 60e-15)),
                "Rgs is negative", warnings(hot, changed(process.shell(SIZE), ElementKind.RG, value -> value + 6)),
                "Cgs drifts", warnings(hot, changed(process.shell(SIZE), ElementKind.LG, value -> value + 30e-12)),
                "comes out active",
                        warnings(
                                process.coldNetwork(SIZE, 0, 0),
                                changed(process.shell(SIZE), ElementKind.RD, value -> value + 6)));
        found.forEach(
                (words, warnings) -> assertTrue(String.join("", warnings).contains(words), words + " " + warnings));
    }
}
