package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/**
 * The unknowns of the cold FET inside the shell: one millimetre of it at each bias, and the laws that tie the biases and
 * the sizes together. In pF, Ω, S and mm.
 */
final class ColdDevice {
    private final Unknowns unknowns;
    private final DirectSteps start;
    private final ShellLaws shell;
    private final List<Bias> biases = new ArrayList<>();
    private final Map<String, Term> shared = new HashMap<>();

    /** About the pinched-off capacitance of a gate branch, per millimetre. */
    private final double typicalPf;

    private final double typicalOhm;

    /** 0 for a channel that acts as a lumped Π, and 1 for a uniform RC line. */
    private final Term distributed;

    /** One millimetre of the device at the bias of the first sweep that had it. */
    private record Bias(ColdSweep first, Gate source, Gate drain, Term cds, Term channel, Term gm) {}

    private record Gate(Term capacitance, Term resistance, Term conductance) {}

    ColdDevice(Unknowns unknowns, DirectSteps start, ShellLaws shell, List<ColdSweep> sweeps) {
        this.unknowns = unknowns;
        this.start = start;
        this.shell = shell;
        double pinched = Samples.median(sweeps.stream()
                .filter(sweep -> sweep.state() == ColdState.PINCHED_OFF)
                .mapToDouble(sweep -> (pinchedPf(sweep, Branch.GATE) + pinchedPf(sweep, Branch.SHARED)) / 2));
        typicalPf = Double.isNaN(pinched) ? 0.3 : Math.max(0.05, pinched);
        typicalOhm = shell.accessOhmMm();
        distributed = unknowns.above(-0.2, 0.3, 0.7);
        for (ColdSweep sweep : sweeps) {
            if (find(sweep).isEmpty()) {
                biases.add(sweep.state() == ColdState.PINCHED_OFF ? pinchedOff(sweep) : conducting(sweep));
            }
        }
        expectChannelLaw();
    }

    /** The values of the sweep's {@link FetCircuit}. */
    List<Term> circuit(ColdSweep sweep) {
        Bias bias = find(sweep).orElseThrow();
        Term width = Term.of(sweep.widthMm());
        Term area = scatter("capacitance", 0.01, sweep).times(width);
        double current = sweep.currentDensity() / bias.first.currentDensity();
        Term diodes = sweep.state() == ColdState.FORWARD_GATE
                ? scatter("diode", 0.02, sweep).times(width).times(Double.isNaN(current) ? 1 : current)
                : width;
        boolean pinched = sweep.state() == ColdState.PINCHED_OFF;
        Term gds =
                pinched ? bias.channel.times(width) : width.over(bias.channel.times(scatter("channel", 0.02, sweep)));
        List<Term> values = new ArrayList<>();
        for (Parasitic element : Parasitic.values()) {
            Term outside = shell.element(sweep.size(), element);
            values.add(
                    pinched ? outside : outside.plus(unmodelled(element, bias).over(width)));
        }
        for (Gate gate : List.of(bias.source, bias.drain)) {
            values.addAll(
                    List.of(gate.capacitance.times(area), gate.resistance.over(width), gate.conductance.times(diodes)));
        }
        values.addAll(
                List.of(bias.cds.times(area), gds, bias.gm.times(width), Term.ZERO, pinched ? Term.ZERO : distributed));
        return values;
    }

    private Optional<Bias> find(ColdSweep sweep) {
        return biases.stream()
                .filter(bias -> bias.first.equals(sweep) || bias.first.hasBiasOf(sweep))
                .findFirst();
    }

    /**
     * What a conducting channel adds to a lead beyond this circuit, per millimetre. A real channel is no uniform line, and
     * without this the leads would take up the difference with a false certainty.
     */
    private Term unmodelled(Parasitic lead, Bias bias) {
        double tolerance = switch (lead) {
            case CGSP, CGDP, CDSP -> 0;
            case LG, LD, LS -> 0.1 * typicalOhm * typicalOhm * typicalPf;
            case RG, RD, RS -> 0.01 * typicalOhm;
        };
        String law = "channel in " + lead.kind().unit();
        return tolerance == 0
                ? Term.ZERO
                : shared.computeIfAbsent(law + lead + biases.indexOf(bias), key -> unknowns.departure(law, tolerance));
    }

    /** No two devices of a wafer are quite alike: a factor near 1 for each. */
    private Term scatter(String quantity, double tolerance, ColdSweep sweep) {
        String law = quantity + " over size";
        return shared.computeIfAbsent(law + sweep.size(), key -> Term.of(1).plus(unknowns.departure(law, tolerance)));
    }

    /** An unknown of one bias that is expected near a value shared by all that name this law. */
    private Term alike(String law, double tolerance, double floor, double startValue, double spread) {
        Term common = shared.computeIfAbsent(law, key -> unknowns.above(floor, startValue, spread));
        Term own = unknowns.above(floor, startValue, 10 * spread);
        unknowns.expect(law, tolerance, own.minus(common));
        return own;
    }

    private Gate gate(String branch, ColdSweep sweep, double startPf, Term conductance) {
        boolean pinched = sweep.state() == ColdState.PINCHED_OFF;
        Term capacitance = alike(
                branch + (pinched ? " pinched" : " open"),
                (pinched ? 0.05 : 0.2) * startPf,
                0,
                startPf,
                typicalPf + 2 * startPf);
        // Rgs and Rgd may come out below zero: a bound on them would push its noise into the leads.
        Term resistance =
                alike(branch + " charging", 0.2 * typicalOhm, Double.NEGATIVE_INFINITY, 0.1 * typicalOhm, typicalOhm);
        return new Gate(capacitance, resistance, conductance);
    }

    private Term drainCapacitance(double startPf) {
        return alike("Cds", 0.2 * typicalPf, Double.NEGATIVE_INFINITY, startPf, 2 * typicalPf + startPf);
    }

    private Term leak() {
        return unknowns.departure("gate leakage", 1e-4);
    }

    private Bias pinchedOff(ColdSweep sweep) {
        return new Bias(
                sweep,
                gate("source", sweep, pinchedPf(sweep, Branch.GATE), leak()),
                gate("drain", sweep, pinchedPf(sweep, Branch.SHARED), leak()),
                drainCapacitance(pinchedPf(sweep, Branch.DRAIN)),
                unknowns.departure("channel leakage", 1e-3),
                Term.ZERO);
    }

    /** Here {@code channel} is a resistance, in which the trade against Rs + Rd is a straight line. */
    private Bias conducting(ColdSweep sweep) {
        double channelOhm = channelOhmMm(sweep);
        Term channel = unknowns.above(1e-3 * channelOhm, channelOhm, 3 * (typicalOhm + channelOhm));
        Term cds = drainCapacitance(typicalPf);
        if (sweep.state() == ColdState.OPEN_CHANNEL) {
            double gatePf = sweep.sweep()
                    .lowest(0.1)
                    .median(point -> -1
                            / (point.omega()
                                    * start.impedance(sweep.size(), point).m11().im()));
            double half = Samples.atLeast(typicalPf, gatePf / sweep.widthMm() / 2);
            return new Bias(
                    sweep,
                    gate("source", sweep, half, leak()),
                    gate("drain", sweep, half, leak()),
                    cds,
                    channel,
                    Term.ZERO);
        }
        double series = start.value(sweep.size(), Parasitic.RG) + start.value(sweep.size(), Parasitic.RS);
        double whole = start.resistance(sweep, TwoPort::m11);
        double diodeOhm = Samples.atLeast(Math.abs(0.05 * whole), whole - series) * sweep.widthMm();
        Term toSource = unknowns.positive(0.5 / diodeOhm, 10 / diodeOhm);
        Term toDrain = unknowns.positive(0.5 / diodeOhm, 10 / diodeOhm);
        Term both = toSource.plus(toDrain);
        unknowns.expect("diode balance", 0.1, toSource.minus(toDrain).over(both));
        if (sweep.currentDensity() > 0) {
            // g = Ig/(n·VT)
            double guess = diodeOhm * sweep.currentDensity();
            Term thermal = shared.computeIfAbsent("n·VT", key -> unknowns.positive(guess, 3 * guess));
            unknowns.expect(
                    "diode law",
                    0.03,
                    both.times(thermal).times(1 / sweep.currentDensity()).minus(Term.of(1)));
        }
        // Unequal drops on Rs and Rd leave a little voltage on the channel, and so a little gm.
        Term gm = unknowns.departure("forward gm", 0.01 / channelOhm);
        return new Bias(
                sweep,
                gate("source", sweep, 2 * typicalPf, toSource),
                gate("drain", sweep, 2 * typicalPf, toDrain),
                cds,
                channel,
                gm);
    }

    /** The channel's conductance is a straight line in the inner gate voltage: {@code k·(Vgs − Vt)}. */
    private void expectChannelLaw() {
        List<Bias> known = new ArrayList<>();
        for (Bias bias : biases) {
            ColdSweep sweep = bias.first;
            if (sweep.state() == ColdState.FORWARD_GATE) {
                // The diodes hold the inner gate voltage nearly still.
                double typical = channelOhmMm(sweep);
                Term common = shared.computeIfAbsent(
                        "forward channel", key -> unknowns.above(1e-3 * typical, typical, 3 * (typicalOhm + typical)));
                unknowns.expect(
                        "forward channel", 0.05, bias.channel.over(common).minus(Term.of(1)));
            }
            if (sweep.state() != ColdState.PINCHED_OFF && Double.isFinite(innerGateV(sweep))) {
                known.add(bias);
            }
        }
        if (known.size() < 3) {
            return;
        }
        Regression line = Regression.through(
                "",
                Regression.Axis.of("", "", known, bias -> innerGateV(bias.first)),
                Regression.Axis.of("", "", known, bias -> 1 / channelOhmMm(bias.first)));
        double mean = line.y().mean();
        Term middle = unknowns.free(mean, 10 * mean);
        Term slope = unknowns.free(line.slope(), 10 * (mean + Math.abs(line.slope())));
        for (Bias bias : known) {
            Term conductance =
                    middle.plus(slope.times(innerGateV(bias.first) - line.x().mean()));
            boolean open = bias.first.state() == ColdState.OPEN_CHANNEL;
            unknowns.expect(
                    open ? "channel law" : "channel law, forward",
                    open ? 0.02 : 0.1,
                    conductance.times(bias.channel).minus(Term.of(1)));
        }
    }

    private double innerGateV(ColdSweep sweep) {
        if (sweep.state() != ColdState.FORWARD_GATE) {
            return sweep.source().gateV();
        }
        double series = start.value(sweep.size(), Parasitic.RG) + typicalOhm / sweep.widthMm() / 4;
        return sweep.source().gateV() - sweep.currentDensity() * sweep.widthMm() * series;
    }

    private double channelOhmMm(ColdSweep sweep) {
        double leads = start.value(sweep.size(), Parasitic.RS) + start.value(sweep.size(), Parasitic.RD);
        return Samples.atLeast(0.05 * typicalOhm, (start.resistance(sweep, TwoPort::m22) - leads) * sweep.widthMm());
    }

    private double pinchedPf(ColdSweep sweep, Branch branch) {
        double whole = DirectSteps.capacitance(sweep, branch);
        return Math.max(0.1 * whole, whole - start.value(sweep.size(), Parasitic.pad(branch))) / sweep.widthMm();
    }
}
