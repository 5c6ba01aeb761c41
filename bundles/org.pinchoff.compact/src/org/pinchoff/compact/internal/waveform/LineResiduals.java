package org.pinchoff.compact.internal.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;
import org.pinchoff.learn.Intermediate;
import org.pinchoff.learn.Pass;
import org.pinchoff.learn.Probe;
import org.pinchoff.learn.Residuals;

/**
 * For each load line, port and harmonic, {@code I(h) + jhω·Q(h)} less the measured current. Errors count beside the load
 * line's own currents, as decibels do. The training's parameters are the steps of the free {@link Values}.
 */
final class LineResiduals implements Residuals {
    /** Higher harmonics shape the voltages, but their currents are too small to be worth their cost. */
    private static final int HIGHEST_COMPARED = 5;

    /** A current below this share of the typical one counts no more than one of that size: it is mostly noise. */
    private static final double FLOOR = 0.15;

    /** The DC gate current hardly matters to the RF, and two diodes follow it only roughly. */
    private static final double GATE_DC_WEIGHT = 0.003;

    /** Of a harmonic that was not measured, but taken from the model as it was. */
    private static final double HELD_WEIGHT = 0.1;

    /** Of an unknown outside the core, whose effect on the signals is taken as a difference. */
    private static final double STEP = 1e-6;

    private final Core start;
    private final List<LoadLine> lines;
    private final List<Unknown> free;
    private final int outside;
    private final CoreProgram program;
    private final double[][] floorsA;
    private final ThreadLocal<CoreProgram.Work> work;
    private final boolean held;

    /** With {@code held}, the harmonics that were not measured are kept near those that the lines were completed with. */
    LineResiduals(Core start, List<LoadLine> lines, Guess guess, boolean held) {
        this.held = held;
        this.start = start;
        this.lines = lines;
        free = start.values().free();
        outside = (int) free.stream().filter(Unknown.OUTSIDE_CORE::contains).count();
        program = new CoreProgram(start.values());
        floorsA = new double[][] {
            {
                guess.noticeableGateA(),
                FLOOR * guess.typical(line -> line.current(1, 1).abs())
            },
            {
                FLOOR * guess.typical(line -> line.current(2, 0).abs()),
                FLOOR * guess.typical(line -> line.current(2, 1).abs())
            }
        };
        work = ThreadLocal.withInitial(() -> program.new Work());
    }

    /** How many residuals these load lines give. */
    static int count(List<LoadLine> lines, boolean held) {
        return lines.stream()
                .mapToInt(line -> 2 * (1 + 2 * highest(line, held)))
                .sum();
    }

    private static int highest(LoadLine line, boolean held) {
        int measured = line.outer().harmonics();
        return held && measured < HIGHEST_COMPARED ? line.inner().harmonics() : Math.min(HIGHEST_COMPARED, measured);
    }

    @Override
    public void state(int group, Pass pass) {
        new Evaluation(lines.get(group), pass).state();
    }

    private double weight(WavePoint line, int port, int harmonic) {
        int reference = Math.min(harmonic, 1);
        double share = port == 0 && harmonic == 0 ? GATE_DC_WEIGHT : 1;
        return share / (line.current(port + 1, reference).abs() + floorsA[port][reference]);
    }

    /** One load line at the pass's present unknowns. */
    private final class Evaluation {
        private final LoadLine line;
        private final Pass pass;
        private final CoreProgram.Work columns = work.get();
        private final Values values;
        private final Periphery.State state;
        private final Probe[][] probes = new Probe[start.networks().size()][Cycle.SAMPLES];

        /** The state after a small step of each unknown outside the core. */
        private final List<Periphery.State> stepped;

        Evaluation(LoadLine line, Pass pass) {
            this.line = line;
            this.pass = pass;
            values = start.values()
                    .moved(IntStream.range(0, free.size())
                            .mapToDouble(pass::parameter)
                            .toArray());
            state = follow(values);
            stepped = free.subList(0, pass.wantsDerivatives() ? outside : 0).stream()
                    .map(unknown -> follow(values.moved(unknown, STEP)))
                    .toList();
        }

        private Periphery.State follow(Values at) {
            return new Periphery(at, start.memory()).follow(line.inner());
        }

        void state() {
            System.arraycopy(state.signals(), 0, columns.in, 0, Signal.COUNT);
            int first = CoreProgram.FIRST_CORRECTION;
            for (int n = 0; n < probes.length; n++) {
                correct(n, first);
                first += Formulas.OUTPUTS.get(n);
            }
            for (int k = 0; k < free.size(); k++) {
                Arrays.fill(columns.in[CoreProgram.FIRST_UNKNOWN + k], values.get(free.get(k)));
            }
            columns.run(pass.wantsDerivatives());
            for (int port = 0; port < 2; port++) {
                Intermediate[] currents = samples(2 * port);
                Intermediate[] charges = samples(2 * port + 1);
                for (int h = 0; h <= highest(line, held); h++) {
                    compare(port, h, false, currents, charges);
                    if (h > 0) {
                        compare(port, h, true, currents, charges);
                    }
                }
            }
        }

        private void correct(int network, int firstColumn) {
            List<Signal> inputs = Formulas.INPUTS.get(network);
            double[] point = new double[inputs.size()];
            for (int t = 0; t < Cycle.SAMPLES; t++) {
                for (int k = 0; k < point.length; k++) {
                    point[k] = state.of(inputs.get(k))[t];
                }
                probes[network][t] = pass.at(network, point);
                for (int k = 0; k < Formulas.OUTPUTS.get(network); k++) {
                    columns.in[firstColumn + k][t] = probes[network][t].value(k);
                }
            }
        }

        /** A flow's samples with their derivatives, if those are wanted. */
        private Intermediate[] samples(int flow) {
            Intermediate[] samples = new Intermediate[pass.wantsDerivatives() ? Cycle.SAMPLES : 0];
            double[] by = new double[CoreProgram.FIRST_UNKNOWN];
            for (int t = 0; t < samples.length; t++) {
                samples[t] = pass.intermediate();
                Arrays.fill(by, 0);
                for (CoreProgram.Coupling coupling : program.couplings(flow)) {
                    double slope = columns.out[coupling.output()][t];
                    int unknown = coupling.input() - CoreProgram.FIRST_UNKNOWN;
                    if (unknown < 0) {
                        by[coupling.input()] = slope;
                    } else {
                        samples[t].byParameter(unknown, slope * values.slope(free.get(unknown)));
                    }
                }
                throughNetworks(samples[t], t, by);
                for (int k = 0; k < outside; k++) {
                    double[][] moved = stepped.get(k).signals();
                    double change = 0;
                    for (int signal = 0; signal < Signal.COUNT; signal++) {
                        change += by[signal] * (moved[signal][t] - state.signals()[signal][t]);
                    }
                    samples[t].byParameter(k, change / STEP);
                }
            }
            return samples;
        }

        /** Takes the derivatives by the corrections on to the weights, and to those by the signals. */
        private void throughNetworks(Intermediate sample, int t, double[] by) {
            int first = CoreProgram.FIRST_CORRECTION;
            for (int n = 0; n < probes.length; n++) {
                int count = Formulas.OUTPUTS.get(n);
                if (isAny(by, first, count)) {
                    List<Signal> inputs = Formulas.INPUTS.get(n);
                    double[] byInputs = new double[inputs.size()];
                    sample.byValues(probes[n][t], Arrays.copyOfRange(by, first, first + count), byInputs);
                    for (int k = 0; k < byInputs.length; k++) {
                        by[inputs.get(k).index()] += byInputs[k];
                    }
                }
                first += count;
            }
        }

        private void compare(int port, int h, boolean imaginary, Intermediate[] currents, Intermediate[] charges) {
            double weight = weight(line.inner(), port, h) * (h > line.outer().harmonics() ? HELD_WEIGHT : 1);
            // The real part of jω·Q is −ω·Im Q.
            double omega = (imaginary ? 1 : -1) * 2 * Math.PI * h * line.inner().frequencyHz();
            double measured = part(state.currents()[port][h], imaginary);
            double modelled = 0;
            for (int t = 0; t < Cycle.SAMPLES; t++) {
                modelled += Cycle.share(h, imaginary, t) * columns.out[2 * port][t]
                        + omega * Cycle.share(h, !imaginary, t) * columns.out[2 * port + 1][t];
            }
            pass.residual(weight * (modelled - measured));
            for (int t = 0; t < currents.length; t++) {
                pass.by(currents[t], weight * Cycle.share(h, imaginary, t))
                        .by(charges[t], weight * omega * Cycle.share(h, !imaginary, t));
            }
            for (int k = 0; k < stepped.size(); k++) {
                pass.byParameter(k, -weight * (part(stepped.get(k).currents()[port][h], imaginary) - measured) / STEP);
            }
        }
    }

    private static boolean isAny(double[] numbers, int from, int count) {
        for (int k = from; k < from + count; k++) {
            if (numbers[k] != 0) {
                return true;
            }
        }
        return false;
    }

    private static double part(Complex z, boolean imaginary) {
        return imaginary ? z.getImaginary() : z.getReal();
    }
}
