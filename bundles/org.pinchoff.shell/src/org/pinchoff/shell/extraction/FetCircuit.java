package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.pinchoff.math.Sloped;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/**
 * The small-signal FET in the usual shell. The values are those of {@link Parasitic} and then those of {@link Part}, in
 * pF, pH, Ω, S and ps.
 */
final class FetCircuit {
    /** The intrinsic elements. Each gate branch is a conductance beside a series RC; gm follows the voltage on Cgs. */
    enum Part {
        CGS,
        RGS,
        GGS,
        CGD,
        RGD,
        GGD,
        CDS,
        GDS,
        GM,
        TAU,
        /** The share of the gate's admittance that is spread along the channel: see {@link ChannelLine}. */
        SPREAD
    }

    private final Map<Parasitic, Double> shell;
    private final Map<Part, Double> parts;

    FetCircuit(Map<Parasitic, Double> shell, Map<Part, Double> parts) {
        this.shell = shell;
        this.parts = parts;
    }

    /** The admittance matrix of the device without its shell. */
    TwoPort intrinsic(double omega) {
        Cx source = gateBranch(omega, Part.CGS, Part.RGS, Part.GGS);
        Cx drain = gateBranch(omega, Part.CGD, Part.RGD, Part.GGD);
        // What is spread along the channel lies half at each end.
        Cx moved = source.minus(drain).times(get(Part.SPREAD) / 2);
        TwoPort passive =
                TwoPort.pi(source.minus(moved), drain.plus(moved), new Cx(get(Part.GDS), omega * get(Part.CDS)));
        if (get(Part.SPREAD) != 0) {
            passive = passive.plus(
                    ChannelLine.of(thetaSquared(passive.m11())).asPi().times(get(Part.GDS)));
        }
        Cx gain = control(omega).times(get(Part.GM));
        return new TwoPort(passive.m11(), passive.m12(), passive.m21().plus(gain), passive.m22());
    }

    /** {@code Y = Ypads + (1 + Yi·Z)⁻¹·Yi}, as S-parameters. */
    TwoPort scattering(double omega) {
        TwoPort inner = intrinsic(omega);
        TwoPort divider = TwoPort.IDENTITY.plus(inner.times(leads(omega))).inverse();
        return pads(omega).plus(divider.times(inner)).scattering();
    }

    /**
     * The slope of the S-parameters in each value, for a cold FET: it is reciprocal but for a trace of gm, whose effect
     * on the other slopes is left out. A branch's admittance y, with the voltages u on it when each port is driven,
     * gives {@code dS = −2·Z0·u·uᵀ·dy}; a branch's impedance gives the like with its currents.
     */
    List<TwoPort> coldSlopes(double omega) {
        TwoPort inner = intrinsic(omega);
        TwoPort outerVoltages = scattering(omega).plus(TwoPort.IDENTITY).times(0.5);
        TwoPort voltages =
                TwoPort.IDENTITY.plus(leads(omega).times(inner)).inverse().times(outerVoltages);
        TwoPort currents = inner.times(voltages);
        Cx jOmega = new Cx(0, omega);
        Cx minusJOmega = jOmega.times(-1);
        Cx minusOne = new Cx(-1, 0);
        List<TwoPort> slopes = new ArrayList<>(List.of(
                slope(outerVoltages, 1, 0, jOmega),
                slope(outerVoltages, 1, -1, jOmega),
                slope(outerVoltages, 0, 1, jOmega),
                slope(currents, 1, 0, minusJOmega),
                slope(currents, 0, 1, minusJOmega),
                slope(currents, 1, 1, minusJOmega),
                slope(currents, 1, 0, minusOne),
                slope(currents, 0, 1, minusOne),
                slope(currents, 1, 1, minusOne)));
        slopes.addAll(intrinsicSlopes(omega, voltages));
        return slopes;
    }

    private List<TwoPort> intrinsicSlopes(double omega, TwoPort voltages) {
        TwoPort left = voltages.transposed().times(-2 * TwoPort.REFERENCE_OHM);
        Cx source = gateBranch(omega, Part.CGS, Part.RGS, Part.GGS);
        Cx drain = gateBranch(omega, Part.CGD, Part.RGD, Part.GGD);
        Cx gate = source.plus(drain);
        Cx thetaSquared = thetaSquared(gate);
        TwoPort line = left.times(ChannelLine.of(thetaSquared).asPi()).times(voltages);
        TwoPort lineSlope = left.times(ChannelLine.slopeAt(thetaSquared).asPi()).times(voltages);
        TwoPort throughLine = lineSlope.times(get(Part.SPREAD));
        TwoPort channel = slope(voltages, 0, 1, Cx.ONE);
        TwoPort atSource = slope(voltages, 1, 0, Cx.ONE);
        TwoPort atDrain = slope(voltages, 1, -1, Cx.ONE);
        TwoPort moving = atDrain.minus(atSource).times(0.5);
        TwoPort moved = moving.times(get(Part.SPREAD));
        List<TwoPort> slopes = new ArrayList<>();
        slopes.addAll(gateSlopes(omega, atSource.plus(moved).plus(throughLine), Part.CGS, Part.RGS));
        slopes.addAll(gateSlopes(omega, atDrain.minus(moved).plus(throughLine), Part.CGD, Part.RGD));
        slopes.add(channel.times(new Cx(0, omega)));
        slopes.add(channel.plus(line).minus(lineSlope.times(thetaSquared)));
        slopes.add(product(voltages.m21(), voltages.m22(), voltages.m11(), voltages.m12(), control(omega)));
        slopes.add(TwoPort.IDENTITY.times(0));
        slopes.add(lineSlope.times(gate).plus(moving.times(source.minus(drain))));
        return slopes;
    }

    private List<TwoPort> gateSlopes(double omega, TwoPort perSiemens, Part capacitor, Part resistor) {
        Cx y = charging(omega, capacitor, resistor);
        Cx divider = divider(omega, capacitor, resistor);
        return List.of(
                perSiemens.times(new Cx(0, omega).times(divider).times(divider)),
                perSiemens.times(y.times(y).times(-1)),
                perSiemens);
    }

    private Cx thetaSquared(Cx gateAdmittance) {
        return get(Part.SPREAD) == 0 ? Cx.ZERO : gateAdmittance.times(get(Part.SPREAD) / get(Part.GDS));
    }

    private Cx gateBranch(double omega, Part capacitor, Part resistor, Part conductor) {
        return charging(omega, capacitor, resistor).plus(new Cx(get(conductor), 0));
    }

    private static TwoPort slope(TwoPort response, int gateSign, int drainSign, Cx change) {
        Cx first = response.m11().times(gateSign).plus(response.m21().times(drainSign));
        Cx second = response.m12().times(gateSign).plus(response.m22().times(drainSign));
        return product(first, second, first, second, change);
    }

    private static TwoPort product(Cx left1, Cx left2, Cx right1, Cx right2, Cx change) {
        Cx factor = change.times(-2 * TwoPort.REFERENCE_OHM);
        Cx row1 = left1.times(factor);
        Cx row2 = left2.times(factor);
        return new TwoPort(row1.times(right1), row1.times(right2), row2.times(right1), row2.times(right2));
    }

    private TwoPort pads(double omega) {
        return TwoPort.pi(pad(omega, Branch.GATE), pad(omega, Branch.SHARED), pad(omega, Branch.DRAIN));
    }

    private TwoPort leads(double omega) {
        return TwoPort.tee(lead(omega, Branch.GATE), lead(omega, Branch.SHARED), lead(omega, Branch.DRAIN));
    }

    private Cx pad(double omega, Branch branch) {
        return new Cx(0, omega * get(Parasitic.pad(branch)));
    }

    private Cx lead(double omega, Branch branch) {
        return new Cx(get(Parasitic.resistance(branch)), omega * get(Parasitic.inductance(branch)));
    }

    private Cx control(double omega) {
        Cx divider = divider(omega, Part.CGS, Part.RGS);
        double phase = omega * get(Part.TAU);
        return phase == 0 ? divider : divider.times(new Cx(Math.cos(phase), -Math.sin(phase)));
    }

    private Cx charging(double omega, Part capacitor, Part resistor) {
        return new Cx(0, omega * get(capacitor)).times(divider(omega, capacitor, resistor));
    }

    /** The share of a series RC's voltage that lies on its capacitor. */
    private Cx divider(double omega, Part capacitor, Part resistor) {
        return new Cx(1, omega * get(capacitor) * get(resistor)).inverse();
    }

    private double get(Part part) {
        return parts.getOrDefault(part, 0.0);
    }

    private double get(Parasitic element) {
        return shell.getOrDefault(element, 0.0);
    }

    /** Takes all values, in their order. */
    static FetCircuit of(List<Sloped> values) {
        Iterator<Sloped> next = values.iterator();
        Map<Parasitic, Double> shell = new EnumMap<>(Parasitic.class);
        Map<Part, Double> parts = new EnumMap<>(Part.class);
        Arrays.stream(Parasitic.values())
                .forEach(element -> shell.put(element, next.next().value()));
        Arrays.stream(Part.values()).forEach(part -> parts.put(part, next.next().value()));
        return new FetCircuit(shell, parts);
    }
}
