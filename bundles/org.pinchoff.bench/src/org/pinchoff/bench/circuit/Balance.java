package org.pinchoff.bench.circuit;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Program;

/**
 * The equations of harmonic balance and their analytic Jacobian, for one thread. With the spectrum of DC alone they are
 * those of an operating point.
 *
 * <p>The unknowns are the components of each node: first the inner fast nodes, whose sparse rows are eliminated cheaply,
 * then the ports, then the slow nodes, which have only the lines around DC. A port's rows are its {@link Termination}; any
 * other node's are {@code I + jωQ = 0}.
 */
final class Balance {
    private final CompiledCircuit compiled;
    private final Spectrum spectrum;
    private final double scale;
    private final int nodes;
    private final int[] indices;
    private final double[] omegas;
    private final Termination[] terminations;
    private final int[] offsets;
    private final int[] lineCounts;
    private final int size;
    private final Program.Runner values;
    private final Program.Runner slopes;
    private final double[][] inputs;
    private final double[][] outputs;
    private final double[][] valueOutputs;

    /** {@code I + jωQ} of each node at the last evaluation. */
    private final double[][] flows;

    private final double[] charges;
    private final double[] conductance;
    private final double[] capacitance;

    /** The slopes of the two port currents. */
    private final double[][][] portRows;

    private final List<PeakDetector.Solver> detectors;

    /** The nodes that have their quiescent value at the last evaluation. */
    private final boolean[] held;

    /** The value of each node before the pulse; empty if this is no pulse. */
    private double[] quiescent = {};

    /**
     * Takes a frequency and a termination for each line.
     *
     * @param constants the graph's inputs after the nodes
     * @param scale the factor of the port currents
     */
    Balance(
            CompiledCircuit compiled,
            double[] constants,
            double scale,
            Spectrum spectrum,
            double[] hertz,
            List<Termination> terminations) {
        this.compiled = compiled;
        this.spectrum = spectrum;
        this.scale = scale;
        this.terminations = terminations.toArray(Termination[]::new);
        List<Circuit.Node> all = compiled.circuit().nodes();
        nodes = all.size();
        indices = spectrum.lines().stream().mapToInt(Spectrum.Line::index).toArray();
        omegas = Arrays.stream(hertz).map(each -> 2 * Math.PI * each).toArray();
        offsets = new int[nodes];
        lineCounts = new int[nodes];
        int count = 0;
        for (boolean slow : new boolean[] {false, true}) {
            for (int node = nodes - 1; node >= 0; node--) {
                if (all.get(node).slow() == slow) {
                    offsets[node] = count;
                    lineCounts[node] = slow ? spectrum.envelopeLines() : indices.length;
                    count += components(node);
                }
            }
        }
        size = count;
        values = compiled.values().runner(spectrum.samples());
        slopes = compiled.slopes().runner(spectrum.samples());
        inputs = new double[nodes + constants.length][spectrum.samples()];
        for (int k = 0; k < constants.length; k++) {
            Arrays.fill(inputs[nodes + k], constants[k]);
        }
        outputs = new double[2 * (nodes + compiled.couplings().size())][spectrum.samples()];
        valueOutputs = Arrays.copyOf(outputs, 2 * nodes);
        flows = new double[nodes][components(0)];
        charges = new double[components(0)];
        conductance = new double[spectrum.spreadLength()];
        capacitance = new double[spectrum.spreadLength()];
        portRows = new double[Circuit.PORTS][components(0)][size];
        detectors = compiled.detectors().stream()
                .map(each -> each.solver(spectrum.samples()))
                .toList();
        held = new boolean[nodes];
    }

    int size() {
        return size;
    }

    /** From now on the slow nodes keep these values, as in a short pulse, but for the peaks that they detect. */
    void freezeSlowNodes(double[] levels) {
        quiescent = levels;
        for (int node = 0; node < nodes; node++) {
            held[node] = compiled.circuit().nodes().get(node).slow();
        }
    }

    /** The unknowns of nodes at rest with these values. */
    double[] atRest(double[] levels) {
        double[] x = new double[size];
        for (int node = 0; node < nodes; node++) {
            x[offsets[node]] = levels[node];
        }
        return x;
    }

    /** The DC value of each node. */
    double[] levels(double[] x) {
        return Arrays.stream(offsets).mapToDouble(offset -> x[offset]).toArray();
    }

    /** For each unknown, a change that is large for its node, which swings about as far as its DC value is from zero. */
    double[] spans(double[] x) {
        double[] spans = new double[size];
        for (int node = 0; node < nodes; node++) {
            Arrays.fill(spans, offsets[node], offsets[node] + components(node), 3 + Math.abs(x[offsets[node]]));
        }
        return spans;
    }

    /** Adds the source of a port's {@link Termination} to a vector of {@link #size}. */
    void addSource(double[] sources, int port, int line, Complex volts) {
        sources[offsets[port] + realPart(line)] += volts.getReal();
        if (line > 0) {
            sources[offsets[port] + 2 * line] += volts.getImaginary();
        }
    }

    /** The intrinsic {@code {V1, V2, I1, I2}} of a line, for the unknowns that were evaluated last. */
    Complex[] phasors(double[] x, int line) {
        Complex[] phasors = new Complex[4];
        Arrays.setAll(phasors, k -> new Complex(state(x, k, realPart(line)), line == 0 ? 0 : state(x, k, 2 * line)));
        return phasors;
    }

    /** A node's samples at the last evaluation. */
    double[] samples(int node) {
        return inputs[node].clone();
    }

    /** Fills in how far the equations are from holding, after moving each peak detector in x to where it settles. */
    void evaluate(double[] x, double[] sources, double[] residual) {
        sample(x);
        values.run(inputs, valueOutputs);
        gather(x, sources, residual);
    }

    /** As {@link #evaluate}, with the Jacobian too, into rows that are zero. */
    void linearise(double[] x, double[] sources, double[] residual, double[][] jacobian) {
        sample(x);
        slopes.run(inputs, outputs);
        gather(x, sources, residual);
        for (double[][] rows : portRows) {
            for (double[] row : rows) {
                Arrays.fill(row, 0);
            }
        }
        for (CompiledCircuit.Coupling coupling : compiled.couplings()) {
            int node = coupling.node();
            if (!held[node]) {
                spectrum.spread(outputs[coupling.conductance()], conductance);
                spectrum.spread(outputs[coupling.capacitance()], capacitance);
                boolean port = node < Circuit.PORTS;
                stamp(port ? portRows[node] : jacobian, port ? 0 : offsets[node], lineCounts[node], coupling.cause());
            }
        }
        for (int node = 0; node < nodes; node++) {
            if (node < Circuit.PORTS) {
                terminate(node, jacobian);
            } else if (held[node]) {
                jacobian[offsets[node]][offsets[node]] = 1;
            }
        }
    }

    private void sample(double[] x) {
        for (int node = 0; node < nodes; node++) {
            spectrum.synthesise(x, offsets[node], components(node), inputs[node]);
        }
        for (PeakDetector.Solver detector : detectors) {
            int node = detector.node();
            x[offsets[node]] += detector.settle(inputs);
            if (quiescent.length > 0) {
                held[node] = compiled.circuit().nodes().get(node).peak() * (x[offsets[node]] - quiescent[node]) <= 0;
                if (held[node]) {
                    x[offsets[node]] = quiescent[node];
                    Arrays.fill(inputs[node], quiescent[node]);
                }
            }
        }
    }

    private void gather(double[] x, double[] sources, double[] residual) {
        for (int node = 0; node < nodes; node++) {
            double[] flow = flows[node];
            spectrum.analyse(outputs[node], flow);
            spectrum.analyse(outputs[nodes + node], charges);
            for (int line = 1; line < omegas.length; line++) {
                flow[2 * line - 1] -= omegas[line] * charges[2 * line];
                flow[2 * line] += omegas[line] * charges[2 * line - 1];
            }
            if (held[node]) {
                Arrays.fill(flow, 0);
            }
            System.arraycopy(flow, 0, residual, offsets[node], components(node));
        }
        for (int port = 0; port < Circuit.PORTS; port++) {
            for (int line = 0; line < omegas.length; line++) {
                double[] re = terminations[line].real(port);
                double[] im = terminations[line].imaginary(port);
                double real = 0;
                double imaginary = 0;
                for (int k = 0; k < 4; k++) {
                    double a = state(x, k, realPart(line));
                    double b = line == 0 ? 0 : state(x, k, 2 * line);
                    real += re[k] * a - im[k] * b;
                    imaginary += re[k] * b + im[k] * a;
                }
                // At DC both parts have one place, where the real part stays.
                residual[offsets[port] + 2 * line] = imaginary - sources[offsets[port] + 2 * line];
                residual[offsets[port] + realPart(line)] = real - sources[offsets[port] + realPart(line)];
            }
        }
    }

    /** With {@code Y(m) = G(m) + jω(k)·C(m)}, line l of the cause gives line k the current {@code Y(k−l)·V + Y(k+l)·V*}. */
    private void stamp(double[][] rows, int firstRow, int lines, int cause) {
        int first = offsets[cause];
        for (int k = 0; k < lines; k++) {
            double omega = omegas[k];
            double share = k == 0 ? 0.5 : 1;
            double[] imaginaryRow = rows[firstRow + 2 * k];
            double[] realRow = rows[firstRow + realPart(k)];
            for (int l = 0; l < lineCounts[cause]; l++) {
                int down = 2 * Math.abs(indices[k] - indices[l]);
                int up = 2 * (indices[k] + indices[l]);
                double sign = k < l ? -1 : 1;
                double downRe = conductance[down] - omega * sign * capacitance[down + 1];
                double downIm = sign * conductance[down + 1] + omega * capacitance[down];
                double upRe = conductance[up] - omega * capacitance[up + 1];
                double upIm = conductance[up + 1] + omega * capacitance[up];
                // DC has one row and one column, and the later assignments leave its real parts there.
                imaginaryRow[first + 2 * l] = downRe - upRe;
                imaginaryRow[first + realPart(l)] = downIm + upIm;
                realRow[first + 2 * l] = share * (upIm - downIm);
                realRow[first + realPart(l)] = share * (downRe + upRe);
            }
        }
    }

    private void terminate(int port, double[][] jacobian) {
        for (int line = 0; line < omegas.length; line++) {
            double[] re = terminations[line].real(port);
            double[] im = terminations[line].imaginary(port);
            int real = realPart(line);
            int imaginary = 2 * line;
            double[] realRow = jacobian[offsets[port] + real];
            double[] imaginaryRow = jacobian[offsets[port] + imaginary];
            for (int other = 0; other < Circuit.PORTS; other++) {
                double[][] current = portRows[other];
                Vectors.addScaled(realRow, scale * re[2 + other], current[real]);
                realRow[offsets[other] + real] += re[other];
                if (line > 0) {
                    Vectors.addScaled(realRow, -scale * im[2 + other], current[imaginary]);
                    Vectors.addScaled(imaginaryRow, scale * re[2 + other], current[imaginary]);
                    Vectors.addScaled(imaginaryRow, scale * im[2 + other], current[real]);
                    realRow[offsets[other] + imaginary] -= im[other];
                    imaginaryRow[offsets[other] + imaginary] += re[other];
                    imaginaryRow[offsets[other] + real] += im[other];
                }
            }
        }
    }

    /** A component of one of {@code {V1, V2, I1, I2}}. */
    private double state(double[] x, int quantity, int component) {
        return quantity < Circuit.PORTS
                ? x[offsets[quantity] + component]
                : scale * flows[quantity - Circuit.PORTS][component];
    }

    private int components(int node) {
        return 2 * lineCounts[node] - 1;
    }

    private static int realPart(int line) {
        return Math.max(0, 2 * line - 1);
    }
}
