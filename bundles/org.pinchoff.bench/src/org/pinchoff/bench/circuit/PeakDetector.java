package org.pinchoff.bench.circuit;

import java.util.List;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * A slow node that captures far faster than it releases. Its equation has a corner that would throw Newton's method
 * on the whole circuit about, so its level is solved alone, for the waveforms of the other nodes, before each evaluation.
 *
 * @param program the node's current, and the slope of that by the node's own value
 */
record PeakDetector(int node, Program program) {
    private static final int MOST_STEPS = 100;
    private static final double TOLERANCE = 1e-13;

    static PeakDetector of(Circuit circuit, int node) {
        Expr current = circuit.graph().expressions().get(node);
        List<Expr> outputs =
                List.of(current, current.derivative(circuit.nodes().get(node).name()));
        return new PeakDetector(node, new Graph(circuit.graph().inputs(), List.of("i", "slope"), outputs).compile());
    }

    Solver solver(int samples) {
        return new Solver(node, program.runner(samples), new double[2][samples]);
    }

    /** For one thread. */
    static final class Solver {
        private final int node;
        private final Program.Runner runner;
        private final double[][] outputs;

        private Solver(int node, Program.Runner runner, double[][] outputs) {
            this.node = node;
            this.runner = runner;
            this.outputs = outputs;
        }

        int node() {
            return node;
        }

        /** Shifts the node's waveform until its mean current is zero, and gives the shift. The current bends one way, so Newton needs no guard. */
        double settle(double[][] inputs) {
            double[] waveform = inputs[node];
            double shift = 0;
            for (int count = 0; count < MOST_STEPS; count++) {
                runner.run(inputs, outputs);
                double current = 0;
                double slope = 0;
                for (int t = 0; t < waveform.length; t++) {
                    current += outputs[0][t];
                    slope += outputs[1][t];
                }
                double step = -current / slope;
                shift += step;
                for (int t = 0; t < waveform.length; t++) {
                    waveform[t] += step;
                }
                if (!(Math.abs(step) > TOLERANCE * (1 + Math.abs(waveform[0])))) {
                    break;
                }
            }
            return shift;
        }
    }
}
