package org.pinchoff.bench.network;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.rational.Sampled;

/** Prepares networks for a rational fit, which needs one real reference for each port and each frequency once. */
public final class References {
    private static final double SAME = 1e-3;

    private References() {}

    /** The networks as they are if each port keeps one real reference, and else at 50 Ω, with a warning. */
    public static Networks fixed(Networks networks, Monitor monitor) {
        for (int port = 1; port <= networks.ports(); port++) {
            Complex first = networks.reference(0, port);
            for (int row = 0; row < networks.rows(); row++) {
                if (first.getImaginary() != 0
                        || !(first.getReal() > 0)
                        || !networks.reference(row, port).equals(first)) {
                    monitor.warn(
                            networks.table()
                                    .origin()
                                    .locate(
                                            "Its reference impedances are complex or vary, so the S-parameters are moved to 50 Ω."));
                    return networks.at50Ohm();
                }
            }
        }
        return networks;
    }

    /** Those of networks that are {@link #fixed}. */
    public static List<Double> of(Networks networks) {
        return IntStream.rangeClosed(1, networks.ports())
                .mapToObj(port -> networks.reference(0, port).getReal())
                .toList();
    }

    /** The complete rows over rising frequency in Hz. A frequency that comes twice must have the same values. */
    public static Sampled sampled(Networks network, Monitor monitor) {
        Origin origin = network.table().origin();
        List<Integer> rows = IntStream.range(0, network.rows())
                .filter(network::isComplete)
                .boxed()
                .sorted(Comparator.comparingDouble(network::frequencyHz))
                .toList();
        if (rows.isEmpty() || network.frequencyHz(rows.get(0)) < 0) {
            throw origin.error(
                    rows.isEmpty() ? "No row has a frequency and all its S-parameters." : "A frequency is negative.");
        }
        if (rows.size() < network.rows()) {
            monitor.warn(origin.locate(
                    "Empty cells leave " + Quantities.count(network.rows() - rows.size(), "row") + " out."));
        }
        Map<Double, double[]> points = new LinkedHashMap<>();
        for (int row : rows) {
            double[] parts = new double[2 * network.ports() * network.ports()];
            network.copyS(row, parts);
            double[] first = points.putIfAbsent(network.frequencyHz(row) + 0.0, parts);
            if (first != null && IntStream.range(0, parts.length).anyMatch(k -> Math.abs(parts[k] - first[k]) > SAME)) {
                monitor.warn(origin.locate(
                        row,
                        Quantities.format(network.frequencyHz(row), "Hz")
                                + " comes again with other values. The first are taken."));
            }
        }
        return new Sampled(
                points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                points.values().toArray(double[][]::new));
    }
}
