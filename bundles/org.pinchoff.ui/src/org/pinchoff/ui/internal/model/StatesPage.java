package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.HeldStates;
import org.pinchoff.bench.circuit.LoadLineRange;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.bench.circuit.VoltagePlane;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.Interval;
import org.pinchoff.math.RoundNumbers;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Dial;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.ui.internal.plots.Picks;

/** A circuit's I-V curves at a chosen junction temperature and trap state, and the voltages that its load lines cover. */
final class StatesPage {
    private static final int CURVES = 7;
    private static final int POINTS = 70;
    private static final int MOST_LOAD_LINES = 80;
    private static final int SAMPLES = 60;

    /** Where no load lines say how hot the junction gets. */
    private static final double USUAL_RISE_K = 150;

    private final Study study;
    private final CircuitModel model;
    private final Pickers pickers;
    private final Optional<LoadLineRange> covered;
    private HeldStates states;

    StatesPage(Composite page, Study study, CircuitModel model, Map<String, String> picks) {
        this.study = study;
        this.model = model;
        CircuitRange range = model.circuit().range();
        covered = range.loadLines();
        Interval junction = covered.map(LoadLineRange::junctionC)
                .orElse(new Interval(
                        range.temperatureC().min(), range.temperatureC().max() + USUAL_RISE_K));
        Interval gate = covered.map(LoadLineRange::gateTrapV).orElse(range.gateV());
        Interval drain = covered.map(LoadLineRange::drainTrapV).orElse(range.drainV());
        states = new HeldStates(middle(junction), middle(gate), middle(drain));
        pickers = new Pickers(page, picks, this::redraw);
        new Dial(
                        pickers.side(),
                        "Junction",
                        "°C",
                        value -> choose(new HeldStates(value, states.gateTrapV(), states.drainTrapV())))
                .show(states.junctionC(), "°C", junction);
        new Dial(
                        pickers.side(),
                        "Gate trap",
                        "V",
                        value -> choose(new HeldStates(states.junctionC(), value, states.drainTrapV())))
                .show(states.gateTrapV(), "V", gate);
        new Dial(
                        pickers.side(),
                        "Drain trap",
                        "V",
                        value -> choose(new HeldStates(states.junctionC(), states.gateTrapV(), value)))
                .show(states.drainTrapV(), "V", drain);
        Widgets.note(
                pickers.side(),
                "The traps remember the lowest gate voltage and the highest drain voltage of a signal.");
        Widgets.reflow(pickers.side());
        redraw();
    }

    private static double middle(Interval range) {
        return range.clamp(Double.parseDouble(Quantities.digits(range.middle(), 2)));
    }

    private void choose(HeldStates chosen) {
        states = chosen;
        redraw();
    }

    private void redraw() {
        HeldStates held = states;
        pickers.draw((picks, monitor) -> draw(held, picks, monitor), Function.identity());
    }

    private List<Plot> draw(HeldStates held, Picks picks, Monitor monitor) {
        List<Plot> plots = new ArrayList<>();
        List<Evidence> waves = study.evidence().stream()
                .filter(each -> Waves.isIn(each.table()))
                .toList();
        plots.add(currents(held, picks, monitor));
        covered.ifPresent(range -> {
            List<Trace> traces = new ArrayList<>();
            if (!waves.isEmpty()) {
                traces.addAll(loadLines(picks.pick("Load lines", waves, Evidence::name, waves.get(0))));
            }
            traces.add(outline(range.plane()));
            traces.add(limits(held, range.plane()));
            plots.add(Plot.xy(
                    "Voltage plane",
                    new Axis("Intrinsic drain voltage", "V"),
                    new Axis("Intrinsic gate voltage", "V"),
                    traces));
        });
        return plots;
    }

    private Plot currents(HeldStates held, Picks picks, Monitor monitor) {
        CircuitRange range = model.circuit().range();
        double[] drains = Arrays.stream(Vectors.evenly(0, 1, POINTS))
                .map(place -> place * place * range.drainV().max())
                .toArray();
        double[] gates = gates(held, range);
        List<Trace> traces = new ArrayList<>();
        for (int k = 0; k < gates.length; k++) {
            monitor.checkCancelled();
            Table curve = model.simulate(held.curve(gates[k], drains), Optional.empty(), Monitor.SILENT);
            double[] all = curve.real(Bias.DRAIN_CURRENT).toArray();
            List<String> flags = ((TextColumn) curve.column(Names.FLAGS)).values();
            double[] trusted = IntStream.range(0, all.length)
                    .mapToDouble(row -> flags.get(row).isEmpty() ? all[row] : Double.NaN)
                    .toArray();
            double shade = k / Math.max(1.0, gates.length - 1);
            traces.add(Trace.of("", drains, all).shade(shade).style(Trace.Style.DASHED));
            traces.add(
                    Trace.of(Quantities.format(gates[k], "V"), drains, trusted).shade(shade));
        }
        picks.note("The curves are at the outer plane of the fitted size. Dashes lie outside the data."
                + " Above its own voltage the drain trap follows the drain.");
        return Plot.xy("Drain current", new Axis("Drain voltage", "V"), new Axis("Drain current", "A"), traces);
    }

    /** Round steps from about pinch-off to the highest gate voltage. */
    private double[] gates(HeldStates held, CircuitRange range) {
        Transistor transistor = model.at(Optional.empty(), Monitor.SILENT);
        double top = range.gateV().max();
        double drain = range.drainV().max() / 4;
        DoubleUnaryOperator current = gate -> transistor
                .operate(gate, drain, held)
                .map(point -> point.currentA(2))
                .orElse(0.0);
        double open = current.applyAsDouble(top);
        double off = Arrays.stream(Vectors.evenly(top, range.gateV().min(), 25))
                .filter(gate -> current.applyAsDouble(gate) < 0.01 * open)
                .findFirst()
                .orElse(range.gateV().min());
        double step = RoundNumbers.step(Math.max(top - off, 0.1 * range.gateV().width()) / CURVES);
        return IntStream.rangeClosed((int) Math.ceil(off / step), (int) Math.floor(top / step))
                .mapToDouble(k -> Double.parseDouble(Quantities.digits(k * step, 6)))
                .toArray();
    }

    private List<Trace> loadLines(Evidence data) {
        Fixture shell = model.shell()
                .map(layers -> Shells.fixture(layers, data.size(), Monitor.SILENT))
                .orElse(Fixture.NONE);
        List<WavePoint> points = Sweeps.points(data.table(), Monitor.SILENT);
        int count = Math.min(points.size(), MOST_LOAD_LINES);
        return IntStream.range(0, count)
                .mapToObj(k -> shell.deembed(points.get((int) ((long) k * points.size() / count))))
                .map(line -> Trace.of("", voltage(line, 2), voltage(line, 1)).style(Trace.Style.GUIDE))
                .toList();
    }

    private static double[] voltage(WavePoint line, int port) {
        return Arrays.stream(Vectors.evenly(0, 2 * Math.PI, SAMPLES + 1))
                .map(angle -> IntStream.rangeClosed(0, line.harmonics())
                        .mapToDouble(h -> line.voltage(port, h).getReal() * Math.cos(h * angle)
                                - line.voltage(port, h).getImaginary() * Math.sin(h * angle))
                        .sum())
                .toArray();
    }

    private static Trace outline(VoltagePlane plane) {
        List<Complex> right = new ArrayList<>();
        List<Complex> left = new ArrayList<>();
        for (int strip = 0; strip < plane.drainV().size(); strip++) {
            for (double gate :
                    new double[] {plane.strip(strip).min(), plane.strip(strip).max()}) {
                right.add(new Complex(plane.drainV().get(strip).max(), gate));
                left.add(0, new Complex(plane.drainV().get(strip).min(), gate));
            }
        }
        right.addAll(left);
        right.add(right.get(0));
        return Trace.of("Covered", right).color(0);
    }

    /** A signal with these traps stays above the one and left of the other. */
    private static Trace limits(HeldStates held, VoltagePlane plane) {
        return Trace.of(
                        "Chosen traps",
                        new double[] {plane.allDrainV().min(), held.drainTrapV(), held.drainTrapV()},
                        new double[] {
                            held.gateTrapV(), held.gateTrapV(), plane.gateV().max()
                        })
                .color(1)
                .style(Trace.Style.DASHED);
    }
}
