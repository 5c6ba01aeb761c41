package org.pinchoff.behavioral.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;

/** Fits {@code b = F + Σ S·a + Σ T·conj(a)}: linear in the small waves about a fixed load, or at each load. */
public final class XParameterGenerator extends SpectralGenerator {
    /** Loads that spread over less than this are small tones about one load. */
    private static final double FIXED_LOAD_BREADTH = 0.25;

    private static final int LEAST_LOADS_FOR_A_PULL = 7;
    private static final int MAX_CROSS_DEGREE = 3;

    @Override
    public String name() {
        return "xparam";
    }

    @Override
    public String summary() {
        return "X-parameters with DC terms, about a fixed load or load-dependent, from waves with small tones.";
    }

    @Override
    public String example() {
        return "4x200_tickle.mdf -o 4x200.rfmodel";
    }

    @Override
    List<Setting> ownSettings() {
        return List.of(Excitation.WAVES);
    }

    @Override
    int leastLoads(Settings settings) {
        return 1;
    }

    @Override
    Approach approach(Work work) {
        Excitation excitation =
                new Excitation(work.data(), work.harmonics(), work.input().settings(), work.origin(), work.monitor());
        List<Wave> tones = excitation.tones();
        Optional<LoadPullData> flat = work.data().stream()
                .filter(each -> each.loads().size() < LEAST_LOADS || DataReview.liesOnALine(each))
                .findFirst();
        if (flat.isPresent() && tones.isEmpty()) {
            throw work.origin()
                    .error("There are too few loads at " + flat.get().conditions()
                            + ", or they lie on a line, and no harmonic has small tones. "
                            + "X-parameters need each wave, a2_1 too, at zero and at two phases or more.");
        }
        flat.ifPresent(each -> work.doubt("a2_1 has too little excitation in the rows at " + each.conditions()
                + " to fix terms in it. The model has none, and holds only at the measured load."));
        boolean pulled = work.data().stream()
                .allMatch(each -> each.loads().size() >= LEAST_LOADS_FOR_A_PULL
                        && each.region().breadth().max() > FIXED_LOAD_BREADTH);
        IntFunction<SearchPlan> plan;
        if (flat.isPresent() || !excitation.takesLoad() || !pulled) {
            List<Term> terms = Term.upTo(flat.isPresent() || !excitation.takesLoad() ? 0 : 1);
            plan = loads -> SearchPlan.fixed(Monomial.crossed(terms, tones.size(), 1, 0));
            work.notes().add(0, "The X-parameters are about a fixed load.");
        } else {
            int cross = excitation.tonesAtOneLoad() ? 0 : MAX_CROSS_DEGREE;
            plan = tones.isEmpty()
                    ? SearchPlan::overLoad
                    : loads -> SearchPlan.withTones(loads, tones.size(), 1, cross);
            work.notes().add(0, "The X-parameters depend on the load.");
        }
        return new Approach(new WaveMethod(work.harmonics(), tones, plan, work.monitor()), excitation.prepared());
    }

    @Override
    void describe(Spectrum spectrum, Work work) {
        List<Wave> without = Wave.harmonicsUpTo(spectrum.harmonics()).stream()
                .filter(wave -> !spectrum.tones().contains(wave))
                .toList();
        if (!spectrum.tones().isEmpty()) {
            work.notes().add("They have S and T terms in " + names(spectrum.tones()) + ".");
        }
        if (!without.isEmpty()) {
            work.notes().add("They have none in " + names(without) + ", which keep the terminations of the data.");
        }
    }

    private static String names(List<Wave> waves) {
        return waves.stream().map(Wave::toString).collect(Collectors.joining(", "));
    }
}
