package org.pinchoff.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class GeometryTest {
    @Test
    void theContourOfAConeIsOneClosedCircle() {
        DiscMesh mesh = DiscMesh.of(20);
        Complex centre = new Complex(0.2, -0.1);
        double[] values = mesh.points().stream()
                .mapToDouble(z -> z.subtract(centre).abs())
                .toArray();

        List<List<Complex>> lines = mesh.contour(values, 0.5);

        assertEquals(1, lines.size());
        List<Complex> line = lines.get(0);
        assertEquals(line.get(0), line.get(line.size() - 1));
        line.forEach(z -> assertEquals(0.5, z.subtract(centre).abs(), 2e-3));
    }

    @Test
    void aGapInTheValuesCutsTheLine() {
        DiscMesh mesh = DiscMesh.of(20);
        double[] values = mesh.points().stream()
                .mapToDouble(z -> z.abs() < 0.3 ? Double.NaN : z.getReal())
                .toArray();
        assertEquals(2, mesh.contour(values, 0.01).size());
    }

    @Test
    void aRegionAroundASquareIsThatSquare() {
        ConvexRegion square =
                ConvexRegion.around(List.of(Complex.ZERO, new Complex(2), new Complex(2, 2), new Complex(0, 2)));
        assertEquals(0.5, square.excess(new Complex(2.5, 1)), 1e-12);
        assertEquals(-1, square.excess(new Complex(1, 1)), 1e-12);
        assertEquals(
                0,
                square.fromDisc().apply(Complex.I).subtract(new Complex(1, 2)).abs(),
                1e-12);
        assertEquals(2, square.breadth().min(), 1e-12);
        assertEquals(Math.sqrt(8), square.breadth().max(), 1e-12);
    }
}
