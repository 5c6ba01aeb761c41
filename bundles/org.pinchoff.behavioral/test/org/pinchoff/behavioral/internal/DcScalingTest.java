package org.pinchoff.behavioral.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pinchoff.bench.spectral.Heating;
import org.pinchoff.data.InputException;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;

/** A device whose current falls in a straight line with its channel temperature, with a known thermal resistance. */
class DcScalingTest {
    private static final Size MEASURED = new Size(2, 50);

    /** Each curve is fingers, unit width, chuck temperature, Rth in K/W and a factor on the current per millimetre. */
    private static Table curves(double gateShift, double[]... curves) {
        List<double[]> rows = new ArrayList<>();
        for (double[] curve : curves) {
            double scale = curve[0] * curve[1] / 100;
            for (int k = 0; k < 160; k++) {
                double vgs = -3 + 0.4 * (k / 20) + (scale == 1 ? 0 : gateShift);
                double vds = 1.5 * (k % 20);
                double cold = curve[4] * scale * 0.015 * Math.log1p(Math.exp(2 * (vgs + 2))) * Math.tanh(vds / 6);
                rows.add(new double[] {
                    curve[0],
                    curve[1],
                    curve[2],
                    vgs,
                    vds,
                    cold * (1 - 1e-3 * curve[2]) / (1 + 1e-3 * cold * vds * curve[3])
                });
            }
        }
        List<String> names = List.of("fingers", "unit_width_um", "temp_c", "vgs", "vds", "id");
        return Table.of(IntStream.range(0, 6)
                .mapToObj(k -> RealColumn.of(names.get(k), rows.size(), row -> rows.get(row)[k]))
                .toList());
    }

    private static Heating heating(double gateShift, double factor) {
        return DcScaling.of(
                curves(
                        gateShift,
                        new double[] {2, 50, 25, 80, 1},
                        new double[] {2, 50, 85, 80, 1},
                        new double[] {4, 50, 25, 50, 1},
                        new double[] {2, 200, 40, 30, factor}),
                MEASURED);
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-6", "0.13, 1"})
    void findsTheExtraThermalResistanceOnAnyGrid(double gateShift, double tolerance) {
        Heating heating = heating(gateShift, 1);
        List<String> warnings = new ArrayList<>();
        assertEquals(2 * 50 - 80, heating.extraKPerW(new Size(4, 50), warnings::add), tolerance);
        assertEquals(4 * 30 - 80, heating.extraKPerW(new Size(2, 200), warnings::add), tolerance);
        assertEquals(List.of(), warnings);
        assertEquals(20 + 20, heating.extraKPerW(new Size(4, 100), warnings::add), 2 * tolerance);
        assertEquals(1, warnings.size());
    }

    @Test
    void aSizeThatDoesNotScaleIsNamed() {
        List<String> warnings = new ArrayList<>();
        heating(0, 0.75).extraKPerW(new Size(2, 200), warnings::add);
        assertTrue(warnings.get(0).startsWith("2x200 does not scale"));
    }

    @Test
    void oneTemperatureIsRefused() {
        Table table = curves(0, new double[] {2, 50, 25, 80, 1}, new double[] {4, 50, 25, 50, 1});
        assertTrue(assertThrows(InputException.class, () -> DcScaling.of(table, MEASURED))
                .getMessage()
                .contains("two temperatures"));
    }
}
