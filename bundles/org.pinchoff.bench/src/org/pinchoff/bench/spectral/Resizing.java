package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.shell.Fixture;

/**
 * The linear map from the measured device's outer plane to that of another size: its shell is removed, the currents are
 * scaled by the ratio of the gate widths, and the other size's shell is added.
 */
final class Resizing {
    static final Resizing NONE = new Resizing(Fixture.NONE, 1, Fixture.NONE);

    /** From {@code {a1, a2, b1, b2}} to {@code {V1, V2, I1, I2}}. */
    private static final ComplexMatrix TO_PHASORS = ComplexMatrix.of(4, 4, (row, column) -> {
        Complex incident = column == row % 2 ? Complex.ONE : Complex.ZERO;
        Complex reflected = column == 2 + row % 2 ? Complex.ONE : Complex.ZERO;
        return row < 2 ? PowerWaves.voltage(incident, reflected) : PowerWaves.current(incident, reflected);
    });

    private static final ComplexMatrix TO_WAVES = TO_PHASORS.inverse().orElseThrow();

    private static final ComplexMatrix UNCHANGED = ComplexMatrix.identity(4);

    private final Fixture from;
    private final double ratio;
    private final Fixture to;
    private final Map<Double, ComplexMatrix> cache = new ConcurrentHashMap<>();
    /** A load-pull asks for one fundamental many times over. */
    private volatile @Nullable Fundamental latest;

    private record Fundamental(double hertz, ComplexMatrix onWaves, List<ComplexMatrix> onHarmonics) {}

    Resizing(Fixture from, double ratio, Fixture to) {
        this.from = from;
        this.ratio = ratio;
        this.to = to;
    }

    boolean isNone() {
        return this == NONE;
    }

    /** Acts on {@code {V1, V2, I1, I2}}. */
    ComplexMatrix onPhasors(double frequencyHz) {
        return cache.computeIfAbsent(
                frequencyHz,
                hertz -> to.outward(hertz)
                        .times(ComplexMatrix.diagonal(Complex.ONE, Complex.ONE, new Complex(ratio), new Complex(ratio)))
                        .times(from.inward(hertz)));
    }

    /** Acts on {@code {a1, a2, b1, b2}}. */
    ComplexMatrix onWaves(double frequencyHz) {
        return isNone() ? UNCHANGED : at(frequencyHz, 1).onWaves();
    }

    WavePoint apply(WavePoint measuredSize) {
        return isNone()
                ? measuredSize
                : measuredSize.transformed(
                        at(measuredSize.frequencyHz(), measuredSize.harmonics()).onHarmonics()::get);
    }

    private Fundamental at(double hertz, int harmonics) {
        Fundamental known = latest;
        if (known == null || known.hertz() != hertz || known.onHarmonics().size() <= harmonics) {
            known = new Fundamental(
                    hertz,
                    TO_WAVES.times(onPhasors(hertz)).times(TO_PHASORS),
                    IntStream.rangeClosed(0, harmonics)
                            .mapToObj(harmonic -> onPhasors(harmonic * hertz))
                            .toList());
            latest = known;
        }
        return known;
    }
}
