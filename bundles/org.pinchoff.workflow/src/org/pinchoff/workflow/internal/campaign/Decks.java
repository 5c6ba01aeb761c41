package org.pinchoff.workflow.internal.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;

/**
 * Writes the ngspice deck of each run. A port is a source behind a resistor R. Its bias tee adds R times the mean current
 * of the last period to the source, so the port is a short at DC and exactly R at every harmonic, and settles in a few
 * periods where a choke and a blocking capacitor would take hundreds. A load is such a port behind a 50 Ω line.
 */
final class Decks {
    /** How {@link #deck}'s vectors are read. */
    static final Map<String, String> COLUMNS = Map.of("columns", "v(pz_p1)=v1,i(vpz_i1)=i1,v(pz_p2)=v2,i(vpz_i2)=i2");

    /** The mean is the integral of i(t) − i(t − T) over T. The large resistor only sets its starting value. */
    private static final String PORT = """
            Vpz_i# pz_l# pz_p# 0
            Bpz_s# pz_s# 0 V=%s
            Vpz_m# pz_s# pz_r# 0
            Rpz_s# pz_r# %s %s
            Hpz_n# pz_now# 0 Vpz_m# 1
            Tpz_d# pz_now# 0 pz_then# 0 Z0=1 TD=%s REL=1e9 ABS=1e20
            Rpz_d# pz_then# 0 1
            Gpz_m# 0 pz_mean# pz_now# pz_then# 1
            Cpz_m# pz_mean# 0 %4$s
            Rpz_m# pz_now# pz_mean# 1e5
            """;

    private final SweepPlan plan;
    private final String device;

    Decks(SweepPlan plan, Netlist netlist) {
        this.plan = plan;
        device = netlist.text() + netlist.instance(plan, "pz_p1", "pz_p2") + "\n";
    }

    String deck(Run run, int periods) {
        double period = 1 / run.conditions().frequencyHz();
        String step = Quantities.exact(period / plan.steps);
        // The netlist's own options come later, and so replace this tolerance.
        return "Pinchoff campaign: " + run.toString().replace("°", "deg") + "\n.options reltol=1e-5\n" + device
                + port(1, run, run.conditions().gateV(), new Run.Load(0, 0))
                + port(2, run, run.conditions().drainV(), run.load())
                + ".temp " + Quantities.exact(run.conditions().temperatureC())
                + "\n.save v(pz_p1) i(vpz_i1) v(pz_p2) i(vpz_i2)\n.tran " + step + " "
                + Quantities.exact(periods * period) + " 0 " + step + "\n.end\n";
    }

    private static String port(int port, Run run, double biasV, Run.Load load) {
        double frequency = run.conditions().frequencyHz();
        double ohms = PowerWaves.impedance(new Complex(load.magnitude())).getReal();
        List<String> waves = new ArrayList<>(List.of(port == 1 ? cosine(run.driveDbm(), frequency, 0, ohms) : "0"));
        run.tone()
                .filter(tone -> tone.port() == port)
                .ifPresent(tone -> waves.add(cosine(tone.dbm(), tone.harmonic() * frequency, tone.degrees(), ohms)));
        // The waves rise over two periods, which spares the device a step.
        String source =
                "(" + Quantities.exact(biasV) + ")+" + Quantities.exact(ohms) + "*v(pz_mean#)+0.5*(1-cos(pi*min(time*"
                        + Quantities.exact(frequency / 2) + ",1)))*(" + String.join("+", waves) + ")";
        // Γ = |Γ|·exp(−2jω·delay). Half a period more changes no harmonic, and keeps the line longer than a time step.
        double delay = Math.IEEEremainder(-load.degrees() / 720 - 0.3, 0.5) + 0.3;
        String line = load.magnitude() == 0
                ? ""
                : "Tpz_l# pz_l# 0 pz_far# 0 Z0=50 TD=" + Quantities.exact(delay / frequency) + " REL=1e9 ABS=1e20\n";
        return (PORT.formatted(
                                source,
                                line.isEmpty() ? "pz_l#" : "pz_far#",
                                Quantities.exact(ohms),
                                Quantities.exact(1 / frequency))
                        + line)
                .replace("#", Integer.toString(port));
    }

    /** The source voltage that launches a wave of this power into 50 Ω. */
    private static String cosine(double dbm, double frequencyHz, int degrees, double ohms) {
        double peak =
                Math.sqrt(2 * PowerWaves.watts(dbm) / PowerWaves.REFERENCE_OHM) * (ohms + PowerWaves.REFERENCE_OHM);
        return Quantities.digits(peak, 10) + "*cos(" + Quantities.exact(2 * Math.PI * frequencyHz) + "*time+"
                + Quantities.exact(Math.toRadians(degrees)) + ")";
    }
}
