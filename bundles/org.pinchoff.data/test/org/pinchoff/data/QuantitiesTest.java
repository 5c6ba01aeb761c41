package org.pinchoff.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource({
        "2GHz,Hz,2e9",
        "2.4 GHZ,Hz,2.4e9",
        "33f,F,33e-15",
        "33fF,F,33e-15",
        "2F,F,2",
        "106.5 pH,H,106.5e-12",
        "1.5kohm,Ω,1500",
        "4u,A,4e-6",
        "-2.85,V,-2.85",
        "1e-3m,V,1e-6"
    })
    void readsPrefixesAndUnits(String text, String unit, double expected) {
        assertEquals(expected, Quantities.parse(text, unit));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GHz", "2 V", "2,5", "NaN", "1e999", "2ghz"})
    void refusesAnythingElse(String text) {
        assertThrows(InputException.class, () -> Quantities.parse(text, "Hz"));
    }

    @ParameterizedTest
    @CsvSource({"106.5e-12,H,106.5 pH", "999.99,Hz,1 kHz", "0,V,0 V", "-0.25,dBm,-0.25 dBm", "5e9,Hz,5 GHz"})
    void writesFourDigits(double value, String unit, String expected) {
        assertEquals(expected, Quantities.format(value, unit));
    }

    @Test
    void sizesReadAndPrint() {
        assertEquals(new Size(4, 62.5), Size.parse(" 4 × 62.5 µm"));
        assertEquals("8x200", Size.parse("8X200.0").toString());
        assertThrows(InputException.class, () -> Size.parse("0x80"));
        assertThrows(InputException.class, () -> Size.parse("400"));
    }
}
