package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * The grid that all conditions of an X-parameter table share. Its rows run over the load, then over the termination of a
 * harmonic if one is swept, and fastest over the drive.
 */
public final class XAxes {
    private final XPlane load;
    private final Optional<Tuner> tuner;
    private final XPlane tuned;
    private final double[] drives;

    /**
     * The swept termination of a harmonic.
     *
     * @param valid the reflection coefficients for which the table holds
     */
    record Tuner(Wave wave, XPlane plane, ConvexRegion valid) {
        /** One that holds up to this |Γ|. */
        static Tuner upTo(Wave wave, XPlane plane, double reach) {
            double[] extents = new double[ConvexRegion.DIRECTIONS];
            Arrays.fill(extents, reach);
            return new Tuner(wave, plane, new ConvexRegion(extents));
        }
    }

    /** The drives are rising values of {@code |a11|} in √W. */
    XAxes(XPlane load, Optional<Tuner> tuner, double[] drives) {
        this.load = load;
        this.tuner = tuner;
        this.drives = drives.clone();
        tuned = tuner.map(Tuner::plane).orElse(XPlane.POINT);
    }

    public int rows() {
        return load.size() * tuned.size() * drives.length;
    }

    public int drives() {
        return drives.length;
    }

    public double drive(int row) {
        return drives[row % drives.length];
    }

    /** The load's reflection coefficient. */
    public Complex load(int row) {
        return load.gamma(row / drives.length / tuned.size());
    }

    /** The harmonic whose termination is swept. */
    public Optional<Wave> tunedWave() {
        return tuner.map(Tuner::wave);
    }

    /** The names and values of the variables that hold a row's swept terminations, outermost first. */
    public Map<String, Double> variables(int row) {
        Map<String, Double> variables = new LinkedHashMap<>();
        if (load != XPlane.POINT) {
            variables.putAll(load.variables(XTerms.LOAD, row / drives.length / tuned.size()));
        }
        tunedWave().ifPresent(wave -> variables.putAll(tuned.variables(wave, row / drives.length % tuned.size())));
        return variables;
    }

    Optional<Tuner> tuner() {
        return tuner;
    }

    Map<Wave, Complex> terminations(int row) {
        return tunedWave()
                .map(wave -> Map.of(wave, tuned.gamma(row / drives.length % tuned.size())))
                .orElse(Map.of());
    }

    Interval driveSpan() {
        return new Interval(drives[0], drives[drives.length - 1]);
    }

    /** Adds a share of the polynomial through the nearest rows, {@code order} along each axis. It is level outside. */
    void interpolate(
            double[][] rows, double drive, Complex gamma, Complex harmonic, int order, double share, double[] sum) {
        Stencil up = Stencil.of(drives, drive, order);
        List<XPlane.Share> inner = tuned.spread(harmonic, order);
        for (XPlane.Share ofLoad : load.spread(gamma, order)) {
            for (XPlane.Share ofHarmonic : inner) {
                int start = (ofLoad.node() * tuned.size() + ofHarmonic.node()) * drives.length;
                double weight = share * ofLoad.weight() * ofHarmonic.weight();
                for (int k = 0; k < up.weights.length; k++) {
                    Vectors.addScaled(sum, weight * up.weights[k], rows[start + up.index(k)]);
                }
            }
        }
    }
}
