package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.PowerWaves;

/** The grid of one termination in an {@link XTable}: a pair of variables, of which the second runs faster. */
final class XPlane {
    /** For a termination that is not swept. */
    static final XPlane POINT = new XPlane(Chart.GAMMA_PARTS, new double[1], new double[1]);

    private final Chart chart;
    private final double[] first;
    private final double[] second;

    /** The pair of variables that stands for a termination. Angles are in degrees. */
    enum Chart {
        GAMMA_PARTS("GX", "GY"),
        GAMMA_POLAR("GM", "GP"),
        OHM_PARTS("ZX", "ZY"),
        OHM_POLAR("ZM", "ZP");

        private final String first;
        private final String second;

        Chart(String first, String second) {
            this.first = first;
            this.second = second;
        }

        String first(Wave wave) {
            return first + "_" + wave.port() + "_" + wave.harmonic();
        }

        String second(Wave wave) {
            return second + "_" + wave.port() + "_" + wave.harmonic();
        }

        boolean isPolar() {
            return this == GAMMA_POLAR || this == OHM_POLAR;
        }

        private boolean isInOhms() {
            return this == OHM_PARTS || this == OHM_POLAR;
        }
    }

    /** Takes rising values. */
    XPlane(Chart chart, double[] first, double[] second) {
        this.chart = chart;
        this.first = first.clone();
        this.second = second.clone();
    }

    int size() {
        return first.length * second.length;
    }

    Complex gamma(int node) {
        double u = first[node / second.length];
        double v = second[node % second.length];
        Complex value = chart.isPolar() ? ComplexUtils.polar2Complex(u, Math.toRadians(v)) : new Complex(u, v);
        return chart.isInOhms()
                ? value.subtract(PowerWaves.REFERENCE_OHM).divide(value.add(PowerWaves.REFERENCE_OHM))
                : value;
    }

    /** The names and values of a node's two variables. */
    Map<String, Double> variables(Wave wave, int node) {
        Map<String, Double> variables = new LinkedHashMap<>();
        variables.put(chart.first(wave), first[node / second.length]);
        variables.put(chart.second(wave), second[node % second.length]);
        return variables;
    }

    /** The polynomial through the nearest nodes, {@code order} along each axis. */
    List<Share> spread(Complex gamma, int order) {
        Complex value = chart.isInOhms() ? PowerWaves.impedance(gamma) : gamma;
        Stencil across = Stencil.of(first, chart.isPolar() ? value.abs() : value.getReal(), order);
        Stencil along = chart.isPolar()
                ? Stencil.round(second, Math.toDegrees(value.getArgument()), order)
                : Stencil.of(second, value.getImaginary(), order);
        List<Share> shares = new ArrayList<>();
        for (int i = 0; i < across.weights.length; i++) {
            for (int j = 0; j < along.weights.length; j++) {
                shares.add(new Share(
                        across.index(i) * second.length + along.index(j), across.weights[i] * along.weights[j]));
            }
        }
        return shares;
    }

    record Share(int node, double weight) {}
}
