package org.pinchoff.ui.internal.model;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/** A bench whose harmonic tuners stay at these reflection coefficients. */
record TerminatedBench(TunerBench inner, Map<Wave, Complex> terminations) implements TunerBench {
    static TunerBench of(TunerBench bench, Map<Wave, Complex> terminations) {
        return terminations.isEmpty() ? bench : new TerminatedBench(bench, Map.copyOf(terminations));
    }

    @Override
    public int harmonics() {
        return inner.harmonics();
    }

    @Override
    public List<Conditions> conditions() {
        return inner.conditions();
    }

    @Override
    public Conditions typicalConditions() {
        return inner.typicalConditions();
    }

    @Override
    public Interval drivesDbm(Conditions conditions) {
        return inner.drivesDbm(conditions);
    }

    @Override
    public ConvexRegion loads(Conditions conditions, double availableDbm) {
        return inner.loads(conditions, availableDbm);
    }

    @Override
    public boolean tunes(Wave wave) {
        return inner.tunes(wave);
    }

    @Override
    public Solution solve(Stimulus stimulus) {
        Stimulus tuned = stimulus;
        for (Map.Entry<Wave, Complex> each : terminations.entrySet()) {
            tuned = tuned.terminated(each.getKey(), each.getValue());
        }
        return inner.solve(tuned);
    }
}
