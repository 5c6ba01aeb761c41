package org.pinchoff.behavioral.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Domain;
import org.pinchoff.bench.spectral.FitSpace;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.Tone;
import org.pinchoff.data.Monitor;

/**
 * The fit of waves in terms of the load's wave and some tones, apart under each set of conditions.
 *
 * @param planForLoads takes the typical number of loads
 */
record WaveMethod(int harmonics, List<Wave> tones, IntFunction<SearchPlan> planForLoads, Monitor monitor)
        implements Method {
    @Override
    public SpectralMap fit(List<LoadPullData> data) {
        SearchPlan plan = planForLoads.apply(LoadPullData.typicalLoads(data));
        List<FoldedFit.Framed> framed =
                data.stream().map(each -> new FoldedFit.Framed(each, false)).toList();
        List<Tone> scaled = tones.stream()
                .map(wave -> new Tone(
                        wave,
                        framed.stream()
                                .mapToDouble(each -> each.framing.toneRadius(each.frames, wave))
                                .reduce(1e-9, Math::max)))
                .toList();
        FitSpace space = new FitSpace(Domain.WAVES, scaled, harmonics, plan.widest(), 1);
        // Held-out loads cannot show how many terms a tone needs, so its settings are held out as well.
        boolean nonlinear = plan.widest().terms().stream().anyMatch(term -> term.toneDegree() > 1);
        List<FoldedFit> fits = framed.stream()
                .map(each -> new FoldedFit(
                        each, space, nonlinear ? Excitation.settings(each.data, tones.get(0)) : List.of(), monitor))
                .toList();
        List<Smoothing> choices = choose(new TermSearch(fits, monitor), plan);
        return new SpectralMap(
                space.layoutOf(choices),
                IntStream.range(0, data.size())
                        .mapToObj(i -> fits.get(i)
                                .tables(
                                        choices,
                                        new double[] {data.get(i).conditions().frequencyHz()},
                                        hertz -> true)
                                .get(0))
                        .toList());
    }

    private List<Smoothing> choose(TermSearch search, SearchPlan plan) {
        List<Output> outputs = Output.all(harmonics);
        if (tones.isEmpty()) {
            return search.eachApart(
                    plan, outputs.size(), outputs.indexOf(Output.B21), outputs.indexOf(Output.DRAIN_CURRENT));
        }
        Smoothing shared = search.together(
                plan,
                Stream.of(
                                Output.B21,
                                Output.DRAIN_CURRENT,
                                new Output(
                                        false, tones.get(0).port(), tones.get(0).harmonic()))
                        .mapToInt(outputs::indexOf)
                        .toArray());
        // A tone is an input, so its own entry is never read.
        Smoothing unused = new Smoothing(shared.terms().subList(0, 1), 0, 1);
        return outputs.stream()
                .map(output -> output.incident() && tones.contains(new Wave(output.port(), output.harmonic()))
                        ? unused
                        : shared)
                .toList();
    }
}
