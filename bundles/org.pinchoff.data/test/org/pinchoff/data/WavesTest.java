package org.pinchoff.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class WavesTest {
    /** Class A into 100 Ω: 20 V and 0.2 A peak from 20 V and 0.2 A DC. The input is 25 Ω at 1 V peak. */
    private static final WavePoint CLASS_A = new WavePoint(
            2e9,
            25,
            1,
            harmonic -> harmonic == 0
                    ? new Complex[] {new Complex(-2), new Complex(20), Complex.ZERO, new Complex(0.2)}
                    : new Complex[] {Complex.I, new Complex(0, -20), new Complex(0, 0.04), new Complex(0, 0.2)});

    private final Table table =
            Waves.tableOf(List.of(CLASS_A, CLASS_A)).withOrigin(new Origin(Path.of("lp.csv"), new int[] {2, 3}));

    @Test
    void figuresAreThoseOfTheTextbook() {
        WavePoint point = Waves.of(table).point(1);
        assertEquals(2, point.outputWatts(), 1e-14);
        assertEquals(50, point.drainEfficiencyPct(), 1e-12);
        assertEquals(49.5, point.powerAddedEfficiencyPct(), 1e-12);
        assertEquals(1.0 / 3, point.load().getReal(), 1e-14);
        // A 3 V source behind 50 Ω.
        assertEquals(9.0 / 400, PowerWaves.watts(point.driveDbm()), 1e-14);
        assertEquals(-20, point.referredTo(point.incident(1, 1)).voltage(2, 1).getReal(), 1e-13);
    }

    @Test
    void aMissingColumnIsNamed() {
        String message = assertThrows(InputException.class, () -> Waves.of(table.without(List.of("i2_1"))))
                .getMessage();
        assertTrue(message.startsWith("lp.csv: The column i2_1 is missing."), message);
    }

    @Test
    void halfOfAComplexColumnIsNamed() {
        Table half = table.without(List.of("v2_1")).with(new RealColumn("v2_1_re", 1, 2));
        String message =
                assertThrows(InputException.class, () -> Waves.of(half)).getMessage();
        assertTrue(message.contains("v2_1_im is missing"), message);
    }

    @Test
    void textInANumberColumnIsLocated() {
        Table typo = table.with(new TextColumn("i2_0", List.of("0.2", "O.2")));
        assertEquals(
                "lp.csv, line 3: \"O.2\" in the column i2_0 is not a number.",
                assertThrows(InputException.class, () -> Waves.of(typo)).getMessage());
    }

    @Test
    void incompleteRowsAreLeftOutWithAWarning() {
        List<String> warnings = new ArrayList<>();
        int[] rows =
                Waves.of(table.with(new RealColumn("i2_0", Double.NaN, 0.2))).usableRows(warnings::add);
        assertArrayEquals(new int[] {1}, rows);
        assertTrue(warnings.get(0).startsWith("lp.csv, line 2:"), warnings.toString());
    }

    @Test
    void impossibleEfficiencyDrawsAWarning() {
        List<String> warnings = new ArrayList<>();
        Waves.of(table).checkPhysics(warnings::add);
        assertEquals(List.of(), warnings);
        Waves.of(table.with(new RealColumn("i2_0", 0.2, 0.05))).checkPhysics(warnings::add);
        assertTrue(warnings.get(0).startsWith("lp.csv, line 3: The drain efficiency is 200 %"), warnings.toString());
    }
}
