package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * The {@link Formulas} compiled for training, with those derivatives that are not zero throughout. The inputs are the
 * signals, the networks' outputs and the free unknowns; the first outputs are the four flows.
 */
final class CoreProgram {
    static final int FLOWS = 4;
    static final int FIRST_CORRECTION = Signal.COUNT;
    static final int FIRST_UNKNOWN = FIRST_CORRECTION + Formulas.CORRECTIONS;

    private final Program values;
    private final Program slopes;
    private final int inputs;
    private final int outputs;
    private final List<List<Coupling>> couplings =
            Stream.<List<Coupling>>generate(ArrayList::new).limit(FLOWS).toList();

    /** A flow's derivative by an input is in this output. */
    record Coupling(int input, int output) {}

    /** The registers and columns of one thread. */
    final class Work {
        final double[][] in = new double[inputs][Cycle.SAMPLES];
        final double[][] out = new double[outputs][Cycle.SAMPLES];
        private final double[][] flows = Arrays.copyOf(out, FLOWS);
        private final Program.Runner valueRunner = values.runner(Cycle.SAMPLES);
        private final Program.Runner slopeRunner = slopes.runner(Cycle.SAMPLES);

        void run(boolean withSlopes) {
            if (withSlopes) {
                slopeRunner.run(in, out);
            } else {
                valueRunner.run(in, flows);
            }
        }
    }

    CoreProgram(Values start) {
        List<Expr> corrections = IntStream.range(0, Formulas.CORRECTIONS)
                .mapToObj(k -> Expr.variable("correction" + k))
                .toList();
        List<String> names = Stream.of(
                        Arrays.stream(Signal.values()).map(Signal::variable),
                        corrections.stream(),
                        start.free().stream().map(Unknown::variable))
                .flatMap(variables -> variables.map(Expr::name))
                .toList();
        List<Expr> flows = new Formulas(
                        Signal::variable,
                        Signal::variable,
                        unknown -> start.isFree(unknown) ? unknown.variable() : Expr.constant(start.get(unknown)))
                .flows(corrections);
        List<Expr> all = new ArrayList<>(flows);
        for (int input = 0; input < names.size(); input++) {
            List<Expr> derivatives = Expr.derivatives(flows, names.get(input));
            for (int flow = 0; flow < FLOWS; flow++) {
                if (!derivatives.get(flow).is(0)) {
                    couplings.get(flow).add(new Coupling(input, all.size()));
                    all.add(derivatives.get(flow));
                }
            }
        }
        values = compiled(names, flows);
        slopes = compiled(names, all);
        inputs = names.size();
        outputs = all.size();
    }

    private static Program compiled(List<String> inputs, List<Expr> outputs) {
        return new Graph(
                        inputs,
                        IntStream.range(0, outputs.size())
                                .mapToObj(String::valueOf)
                                .toList(),
                        outputs)
                .compile();
    }

    List<Coupling> couplings(int flow) {
        return couplings.get(flow);
    }
}
