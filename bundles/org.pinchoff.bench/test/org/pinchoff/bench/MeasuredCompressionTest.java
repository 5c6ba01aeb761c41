package org.pinchoff.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;

class MeasuredCompressionTest {
    /** With {@code b2 = 10·a/√(1 + a²)} the gain is 3.01 dB down at a = 1, which is 30 dBm, at every load. */
    @Test
    void findsTheCompressionOfALimiter() {
        List<WavePoint> points = new ArrayList<>();
        for (Complex load : List.of(Complex.ZERO, new Complex(0.3, 0.2))) {
            for (double dbm = -10.4; dbm < 35; dbm++) {
                points.add(point(Math.sqrt(PowerWaves.watts(dbm)), load, dbm));
            }
        }

        MeasuredLoadPull pull =
                MeasuredCompression.at(points, 10 * Math.log10(2)).orElseThrow();
        assertEquals(2, pull.points().size());
        assertEquals(30, pull.driveDbm(), 0.05);
        assertEquals(PowerWaves.dbm(50 * 0.87), pull.points().get(1).outputDbm(), 0.05);
        assertEquals(Optional.empty(), MeasuredCompression.at(points, 9));
    }

    private static WavePoint point(double drive, Complex load, double phase) {
        Complex a1 = new Complex(Math.cos(phase), Math.sin(phase)).multiply(drive);
        Complex b2 = a1.multiply(10 / Math.hypot(1, drive));
        Complex a2 = b2.multiply(load);
        Complex[] direct = {new Complex(-3), new Complex(28), Complex.ZERO, new Complex(5)};
        Complex[] fundamental = {
            PowerWaves.voltage(a1, Complex.ZERO),
            PowerWaves.voltage(a2, b2),
            PowerWaves.current(a1, Complex.ZERO),
            PowerWaves.current(a2, b2)
        };
        return new WavePoint(2e9, 25, 1, harmonic -> harmonic == 0 ? direct : fundamental);
    }
}
