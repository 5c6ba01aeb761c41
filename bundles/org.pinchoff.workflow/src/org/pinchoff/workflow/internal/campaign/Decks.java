package org.pinchoff.workflow.internal.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;

/**
 * Writes the ngspice deck of each run. A port is a source behind a resistor, and a broadband load is such a port behind a 50 Ω line.
 * The bias tee is a voltage u in series with the device's pin: the mean, over the last period, of {@code u + k·(bias − v)}.
 * A mean over a period holds no harmonic, so the tee is absent there, and it is steady only when v's mean is the bias. It
 * settles in a few periods, where a choke and a blocking capacitor would take hundreds.
 */
final class Decks {
    /** How {@link #deck}'s vectors are read. */
    static final Map<String, String> COLUMNS = Map.of("columns", "v(pz_p1)=v1,i(vpz_i1)=i1,v(pz_p2)=v2,i(vpz_i2)=i2");

    /**
     * Up to this length of a run k is 1. Below the fundamental the tees are inductive, and two quick ones make an oscillator
     * of a device with much gain. So a longer run gets slower tees, and the input's is the slower of the two.
     */
    private static final double QUICK_PERIODS = 16;

    private static final String PORT = """
            Bpz_s# pz_s# 0 V=%s
            Rpz_s# pz_s# %s %s
            Epz_u# pz_t# pz_l# pz_mean# 0 1
            Vpz_i# pz_t# pz_p# 0
            """;

    /** The mean is the integral of x(t) − x(t − T) over T. The large resistor only sets its starting value. */
    private static final String TEE = """
            Bpz_n# pz_now# 0 V=v(pz_mean#)+%s*((%s)-v(pz_p#))
            Tpz_d# pz_now# 0 pz_then# 0 Z0=1 TD=%s REL=1e9 ABS=1e20
            Rpz_d# pz_then# 0 1
            Gpz_m# 0 pz_mean# pz_now# pz_then# 1
            Cpz_m# pz_mean# 0 %3$s
            Rpz_m# pz_now# pz_mean# 1e5
            """;

    /**
     * A tuner for the fundamental alone. The nodes re and im hold the Fourier sums of {@code v − 50·i}, the outgoing wave,
     * over the last period, and the source sends a share of that back.
     */
    private static final String TUNER = """
            Bpz_b pz_b 0 V=v(pz_p2)-50*i(Vpz_i2)
            Tpz_b pz_b 0 pz_old 0 Z0=1 TD=%s REL=1e9 ABS=1e20
            Rpz_b pz_old 0 1
            Bpz_re 0 pz_re I=2*(v(pz_b)-v(pz_old))*cos(%s*time)
            Bpz_im 0 pz_im I=2*(v(pz_b)-v(pz_old))*sin(%2$s*time)
            Cpz_re pz_re 0 %1$s
            Cpz_im pz_im 0 %1$s
            Rpz_re pz_re 0 1e8
            Rpz_im pz_im 0 1e8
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
        double speed = Math.min(1, QUICK_PERIODS / periods);
        // The netlist's own options come later, and so replace this tolerance.
        return "Pinchoff campaign: " + run.toString().replace("°", "deg") + "\n.options reltol=1e-5\n" + device
                + port(1, run, run.conditions().gateV(), Run.Load.MATCHED, speed)
                + port(2, run, run.conditions().drainV(), run.load(), Math.sqrt(speed))
                + ".temp " + Quantities.exact(run.conditions().temperatureC())
                + "\n.save v(pz_p1) i(vpz_i1) v(pz_p2) i(vpz_i2)\n.tran " + step + " "
                + Quantities.exact(periods * period) + " 0 " + step + "\n.end\n";
    }

    private static String port(int port, Run run, double biasV, Run.Load load, double speed) {
        double frequency = run.conditions().frequencyHz();
        String period = Quantities.exact(1 / frequency);
        List<String> waves = new ArrayList<>(List.of(port == 1 ? cosine(run.driveDbm(), frequency, 0) : "0"));
        run.tone()
                .filter(tone -> tone.port() == port)
                .ifPresent(tone -> waves.add(cosine(tone.dbm(), tone.harmonic() * frequency, tone.degrees())));
        // The waves rise over two periods, which spares the device a step.
        String source = "(" + Quantities.exact(biasV) + ")+0.5*(1-cos(pi*min(time*" + Quantities.exact(frequency / 2)
                + ",1)))*(" + String.join("+", waves) + ")";
        String circuit;
        if (load.magnitude() == 0) {
            circuit = PORT.formatted(source, "pz_l#", "50");
        } else if (load.broadband()) {
            // Γ = |Γ|·exp(−2jω·delay). Half a period more changes no harmonic, and keeps the line longer than a time
            // step.
            double delay = Math.IEEEremainder(-load.degrees() / 720 - 0.3, 0.5) + 0.3;
            double ohms = PowerWaves.impedance(new Complex(load.magnitude())).getReal();
            circuit = PORT.formatted(source, "pz_far#", Quantities.exact(ohms)) + "Tpz_l# pz_l# 0 pz_far# 0 Z0=50 TD="
                    + Quantities.exact(delay / frequency) + " REL=1e9 ABS=1e20\n";
        } else {
            String angle = angle(frequency, load.degrees());
            String reflected =
                    Quantities.exact(load.magnitude()) + "*(v(pz_re)*cos" + angle + "+v(pz_im)*sin" + angle + ")";
            circuit = PORT.formatted(source + "+" + reflected, "pz_l#", "50")
                    + TUNER.formatted(period, Quantities.exact(2 * Math.PI * frequency));
        }
        return (circuit + TEE.formatted(Quantities.digits(speed, 4), Quantities.exact(biasV), period))
                .replace("#", Integer.toString(port));
    }

    /** The voltage behind 50 Ω that launches a wave of this power. */
    private static String cosine(double dbm, double frequencyHz, int degrees) {
        double peak = Math.sqrt(8 * PowerWaves.watts(dbm) * PowerWaves.REFERENCE_OHM);
        return Quantities.digits(peak, 10) + "*cos" + angle(frequencyHz, degrees);
    }

    private static String angle(double frequencyHz, double degrees) {
        return "(" + Quantities.exact(2 * Math.PI * frequencyHz) + "*time+(" + Quantities.exact(Math.toRadians(degrees))
                + "))";
    }
}
