package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.circuit.BareShell;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.HarmonicBalance;
import org.pinchoff.bench.circuit.OperatingPoint;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PortStates;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.export.Exporter;

/** An ngspice deck that checks an exported netlist's currents and admittances. The numbers serve any other simulator too. */
final class NetlistBench {
    private static final double LOAD_OHM = 50;

    private NetlistBench() {}

    /** Takes the cards that load the module. */
    static byte[] print(String module, String loading, Exporter.Job job) {
        StringBuilder deck = new StringBuilder("* Test bench of " + module
                + ", for ngspice -b. Each case states the DC currents into gate and drain, and then\n"
                + "* the admittances y11, y21, y12 and y22 that must follow, to 1e-4.\n" + loading
                + "\n.options reltol=1e-7 abstol=1e-10 vntol=1e-8\nVg g 0 dc 0 ac 0\nVd d 0 dc 0 ac 0\n");
        Transistor transistor;
        List<Conditions> cases;
        if (job.model() instanceof CircuitModel model) {
            transistor = model.at(job.size(), Monitor.SILENT);
            List<Conditions> all = new HarmonicBalance(transistor)
                    .conditions().stream()
                            .filter(each ->
                                    each.temperatureC() == transistor.range().defaultTemperatureC())
                            .toList();
            cases = Stream.of(0, all.size() / 2, all.size() - 1)
                    .distinct()
                    .map(all::get)
                    .toList();
            deck.append("X1 d g 0 " + module + "\n");
        } else {
            transistor = ((BareShell) job.model()).terminated(LOAD_OHM, job.size());
            cases = DoubleStream.of(1e9, 10e9)
                    .mapToObj(hertz -> new Conditions(hertz, Conditions.ROOM_TEMPERATURE_C, 1, 2))
                    .toList();
            deck.append("X1 g d 0 gi di si " + module + "\nRg gi si " + LOAD_OHM + "\nRd di si " + LOAD_OHM + "\n");
        }
        deck.append(".control\n");
        for (Conditions at : cases) {
            transistor
                    .operate(new Bias(at.gateV(), at.drainV(), at.temperatureC()))
                    .ifPresent(point -> appendCase(deck, point, at));
        }
        return deck.append("quit\n.endc\n.end\n").toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void appendCase(StringBuilder deck, OperatingPoint point, Conditions at) {
        deck.append("* " + Header.plain(at.toString()) + "\nalter Vg = " + SpiceSubcircuit.number(at.gateV())
                + "\nalter Vd = " + SpiceSubcircuit.number(at.drainV()) + "\nop\n");
        appendCheck(deck, new Complex(point.currentA(1)), new Complex(point.currentA(2)));
        if (at.frequencyHz() == 0) {
            return;
        }
        Complex reference = new Complex(PowerWaves.REFERENCE_OHM);
        String hertz = SpiceSubcircuit.number(at.frequencyHz());
        point.s(at.frequencyHz())
                .flatMap(s -> PortStates.ofS(s, new Complex[] {reference, reference}, PortStates.WaveKind.POWER)
                        .matrix('Y'))
                .ifPresent(y -> {
                    for (int port = 0; port < Circuit.PORTS; port++) {
                        deck.append("alter @Vg[acmag] = " + (1 - port) + "\nalter @Vd[acmag] = " + port + "\nac lin 1 "
                                + hertz + " " + hertz + "\n");
                        appendCheck(deck, y.get(0, port), y.get(1, port));
                    }
                });
    }

    /** A source's current is counted into the source. */
    private static void appendCheck(StringBuilder deck, Complex gate, Complex drain) {
        Function<Complex, String> text = value -> "(" + Quantities.digits(value.getReal(), 10) + ")"
                + (value.getImaginary() == 0 ? "" : " + j(" + Quantities.digits(value.getImaginary(), 10) + ")");
        deck.append("let miss = (mag(i(Vg) + " + text.apply(gate) + ") + mag(i(Vd) + " + text.apply(drain) + ")) / "
                + Quantities.digits(gate.abs() + drain.abs() + 1e-6, 3)
                + "\nif miss < 1e-4\necho PASS\nelse\necho FAIL by $&miss\nend\n");
    }
}
