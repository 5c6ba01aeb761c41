package org.pinchoff.behavioral.internal;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Layout;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;

/** Fits {@code b(p,h) = P^h·Σ M(p,h,m,n)·|a21|^(2m+|n|)·(Q/P)^n}, times like terms in the harmonics that were pulled. */
public final class CardiffGenerator extends SpectralGenerator {
    private static final Setting TERMS = Setting.choice(
            "terms",
            "Terms",
            "auto chooses the terms by cross-validation; a number takes that published set; hot-s takes hot S-parameters, "
                    + "and viomap one polynomial in a11 and a21.",
            "auto",
            "3",
            "6",
            "9",
            "hot-s",
            "viomap");
    private static final Setting ORDER = Setting.choice("order", "Order", "The order of a VIOMAP.", "3", "5", "7", "9");
    private static final Map<String, List<Term>> PUBLISHED =
            Map.of("3", Term.upTo(1), "6", Term.upTo(2), "9", Term.nine());

    private static final int MAX_TONE_DEGREE = 4;
    private static final int MAX_CROSS_DEGREE = 4;

    @Override
    public String name() {
        return "cardiff";
    }

    @Override
    public String summary() {
        return "A Cardiff model of all harmonics and the DC currents, from a fundamental or harmonic load-pull.";
    }

    @Override
    public String example() {
        return "2x80.mdf --shell shell.csv --size 2x80 -o 2x80.rfmodel";
    }

    @Override
    List<Setting> ownSettings() {
        return List.of(TERMS, ORDER, Excitation.WAVES);
    }

    @Override
    int leastLoads(Settings settings) {
        return PUBLISHED.getOrDefault(settings.text(TERMS), Term.upTo(1)).size();
    }

    @Override
    Approach approach(Work work) {
        Settings settings = work.input().settings();
        String terms = settings.text(TERMS);
        if (!terms.equals("viomap")) {
            settings.warnIfSet(work.monitor(), "unless terms is viomap", ORDER);
        }
        if (terms.equals("hot-s") || terms.equals("viomap")) {
            settings.warnIfSet(work.monitor(), "on the terms " + terms, Excitation.WAVES);
            int order = settings.integer(ORDER).orElseThrow();
            work.notes()
                    .add(
                            terms.equals("hot-s")
                                    ? "Every wave has the two terms of hot S-parameters."
                                    : "The model is a VIOMAP of order " + order + ".");
            return new Approach(
                    terms.equals("hot-s")
                            ? DirectMethod.hotS(work.harmonics())
                            : DirectMethod.viomap(work.harmonics(), order),
                    work.data());
        }
        Excitation excitation = new Excitation(work.data(), work.harmonics(), settings, work.origin(), work.monitor());
        List<Wave> tones = excitation.tones();
        int toneDegree = tones.isEmpty() || excitation.tonesAreSmall() ? 1 : toneDegree(work.data(), tones.get(0));
        int cross = excitation.tonesAtOneLoad() ? 0 : MAX_CROSS_DEGREE;
        List<Term> fixed = excitation.takesLoad() ? PUBLISHED.get(terms) : Term.upTo(0);
        IntFunction<SearchPlan> plan;
        if (fixed != null) {
            plan = loads -> SearchPlan.fixed(
                    Monomial.crossed(fixed, tones.size(), Math.min(toneDegree, 2), Math.min(cross, 2)));
        } else {
            plan = tones.isEmpty()
                    ? SearchPlan::overLoad
                    : loads -> SearchPlan.withTones(loads, tones.size(), toneDegree, cross);
        }
        return new Approach(new WaveMethod(work.harmonics(), tones, plan, work.monitor()), excitation.prepared());
    }

    @Override
    void describe(Spectrum spectrum, Work work) {
        Layout layout = ((SpectralMap) spectrum).layout();
        String terms = work.input().settings().text(TERMS);
        if (PUBLISHED.containsKey(terms)) {
            work.notes().add(0, "Every wave has the published " + terms + " terms in a2_1.");
        } else if (terms.equals("auto")) {
            work.notes()
                    .add(
                            0,
                            IntStream.range(0, layout.outputs().size())
                                    .filter(i -> !layout.outputs().get(i).incident()
                                            && layout.outputs().get(i).harmonic() <= 3)
                                    .mapToObj(i -> layout.outputs().get(i).name() + " "
                                            + layout.terms(i).size())
                                    .collect(Collectors.joining(", ", "Terms chosen by cross-validation: ", ".")));
        }
        Conditions typical = work.bench(spectrum).typicalConditions();
        if (spectrum.tones().isEmpty()) {
            work.data().stream()
                    .filter(each -> each.conditions().equals(typical))
                    .flatMap(each -> PhaseSpectrum.of(each, work.monitor()).stream())
                    .forEach(work.plots()::add);
        } else {
            work.plots().addAll(PhaseSpectrum.of((SpectralMap) spectrum, typical));
            work.notes()
                    .add(spectrum.tones().stream()
                            .map(Wave::toString)
                            .collect(Collectors.joining(", ", "The model has terms in ", " too, with cross terms.")));
        }
    }

    /** The highest degree that has no more terms than the tone has settings. */
    private static int toneDegree(List<LoadPullData> data, Wave tone) {
        int settings = data.stream()
                .mapToInt(each -> Excitation.settings(each, tone).size())
                .min()
                .orElseThrow();
        return IntStream.rangeClosed(1, MAX_TONE_DEGREE)
                .filter(degree -> Term.upTo(degree).size() <= settings)
                .max()
                .orElse(1);
    }
}
