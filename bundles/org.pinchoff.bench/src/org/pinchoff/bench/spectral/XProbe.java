package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;

/** Takes X-parameters from a bench as an analyser does: the response with no tone, and with each at two phases. */
final class XProbe {
    /** A test tone's share of the fundamental at its port. */
    private static final double TONE = 1e-4;

    private static final int RETREATS = 8;

    private final SpectralBench bench;
    private final XTerms terms;
    private final Conditions conditions;
    private final Complex centre;
    private Optional<OperatingPoint> latest = Optional.empty();

    /** A load with no solution moves towards {@code centre} until it has one, because a table can have no gap. */
    XProbe(SpectralBench bench, XTerms terms, Conditions conditions, Complex centre) {
        this.bench = bench;
        this.terms = terms;
        this.conditions = conditions;
        this.centre = centre;
    }

    /** A row of {@link XTerms}. S and T are taken with the load held, unless a2_1 is itself a small wave. */
    double[] row(double drive, Complex load) {
        double[] row = new double[terms.length()];
        retreating(drive, load, Map.of(), stimulus -> fill(stimulus, row));
        return row;
    }

    /**
     * Replaces only F in a row of a table that sweeps the load, and perhaps a harmonic's termination. Outside the
     * data a search among the roots takes many times as long, so with {@code follow} the root of the last call is followed.
     */
    double[] withLarge(double[] row, double drive, Complex load, Map<Wave, Complex> terminations, boolean follow) {
        retreating(drive, load, terminations, stimulus -> {
            latest = latest.filter(last -> follow)
                    .flatMap(last -> bench.steadyState(stimulus, Optional.of(last)))
                    .or(() -> bench.steadyState(stimulus, Optional.empty()));
            Optional<WavePoint> point = latest.map(state -> state.toSolution(conditions, List.of()))
                    .orElseGet(() -> bench.solve(stimulus))
                    .point();
            point.ifPresent(found -> setLarge(row, found, new Complex[0]));
            return point.isPresent();
        });
        return row;
    }

    private void retreating(double drive, Complex load, Map<Wave, Complex> terminations, Predicate<Stimulus> attempt) {
        double dbm = PowerWaves.dbm(drive * drive);
        for (int step = 0; step <= RETREATS; step++) {
            Complex tried = load.add(centre.subtract(load).multiply((double) step / RETREATS));
            Stimulus stimulus = new Stimulus(conditions, Drive.available(dbm), tried);
            for (Map.Entry<Wave, Complex> each : terminations.entrySet()) {
                stimulus = stimulus.terminated(each.getKey(), each.getValue().multiply(1 - (double) step / RETREATS));
            }
            if (attempt.test(stimulus)) {
                return;
            }
        }
        throw new InputException("The model has no solution at " + conditions + " and " + Quantities.format(dbm, "dBm")
                + ", so it cannot be exported.");
    }

    private boolean fill(Stimulus stimulus, double[] row) {
        Optional<WavePoint> base = bench.solve(stimulus).point();
        if (base.isEmpty()) {
            return false;
        }
        Arrays.fill(row, 0);
        for (int k = 0; k < terms.small().size(); k++) {
            Wave wave = terms.small().get(k);
            Optional<WavePoint> first = disturbed(stimulus, base.get(), wave, Complex.ONE);
            Optional<WavePoint> second = disturbed(stimulus, base.get(), wave, Complex.I);
            if (first.isEmpty() || second.isEmpty()) {
                return false;
            }
            setSmall(row, k, base.get(), first.get(), second.get());
        }
        setLarge(row, base.get(), smallWaves(base.get()));
        return true;
    }

    private Optional<WavePoint> disturbed(Stimulus stimulus, WavePoint base, Wave wave, Complex phase) {
        boolean load = wave.equals(XTerms.LOAD);
        double size = (wave.port() == 1 ? base.incident(1, 1) : base.reflected(2, 1)).abs();
        return bench.solve(new Stimulus(
                        conditions,
                        stimulus.drive(),
                        Complex.ZERO,
                        stimulus.load().add(phase.multiply(load ? TONE : 0)),
                        Map.of(),
                        load ? Map.of() : Map.of(wave, phase.multiply(TONE * size))))
                .point();
    }

    /** Solves {@code Δb = S·Δa + T·conj(Δa)} for two runs, less what the waves before this one explain. */
    private void setSmall(double[] row, int k, WavePoint base, WavePoint first, WavePoint second) {
        Complex[] u = smallChange(base, first);
        Complex[] v = smallChange(base, second);
        Complex determinant = u[k].multiply(v[k].conjugate()).subtract(v[k].multiply(u[k].conjugate()));
        for (int output = 0; output < terms.outputs(); output++) {
            Complex p = unexplained(row, output, base, first, u);
            Complex q = unexplained(row, output, base, second, v);
            Complex s = p.multiply(v[k].conjugate())
                    .subtract(q.multiply(u[k].conjugate()))
                    .divide(determinant);
            Complex t = q.multiply(u[k]).subtract(p.multiply(v[k])).divide(determinant);
            // For a real current T is conj(S), and the two make Re(2·S·a).
            set(row, terms.place(output, k), output < 2 ? s.multiply(2) : s);
            set(row, terms.place(output, k) + 2, output < 2 ? Complex.ZERO : t);
        }
    }

    private Complex unexplained(double[] row, int output, WavePoint base, WavePoint run, Complex[] change) {
        Complex rest = value(run, output).subtract(value(base, output)).subtract(terms.response(row, output, change));
        return output < 2 ? new Complex(rest.getReal()) : rest;
    }

    /** F is what is left with all small waves at zero. */
    private void setLarge(double[] row, WavePoint point, Complex[] small) {
        for (int output = 0; output < terms.outputs(); output++) {
            Complex large = value(point, output).subtract(terms.response(row, output, small));
            set(row, terms.place(output), output < 2 ? new Complex(large.getReal()) : large);
        }
    }

    private Complex[] smallWaves(WavePoint point) {
        return terms.small().stream()
                .map(wave -> point.incident(wave.port(), wave.harmonic()))
                .toArray(Complex[]::new);
    }

    private Complex[] smallChange(WavePoint base, WavePoint run) {
        Complex[] before = smallWaves(base);
        Complex[] change = smallWaves(run);
        Arrays.setAll(change, k -> change[k].subtract(before[k]));
        return change;
    }

    private static Complex value(WavePoint point, int output) {
        return new Output(false, output % 2 + 1, output / 2).of(point);
    }

    private static void set(double[] row, int place, Complex value) {
        row[place] = value.getReal();
        row[place + 1] = value.getImaginary();
    }
}
