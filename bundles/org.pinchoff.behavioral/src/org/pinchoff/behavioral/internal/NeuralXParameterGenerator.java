package org.pinchoff.behavioral.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.behavioral.internal.neural.NeuralMap;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.NeuralForm;
import org.pinchoff.model.documents.SpectralForm;

/** Fits X-parameters about a fixed load at each operating point, and learns them over bias, frequency and drive. */
public final class NeuralXParameterGenerator extends SpectralGenerator {
    private static final Setting UPDATE = Setting.of(
            "update",
            "Model to update",
            "A neural-xparam model that learns this data too, without its old data.",
            Setting.Kind.FILE,
            "");
    private static final Setting MEMORY = Setting.choice(
            "memory",
            "Memory of an update",
            "How the old model is kept: by elastic weight consolidation and rehearsal of its own values, by consolidation alone, or not at all.",
            "both",
            "consolidation",
            "none");
    private static final Setting CONSOLIDATION = Setting.of(
            "consolidation",
            "Consolidation",
            "The weight of the penalty on moving the old weights; more keeps the old model better and learns less. Without it, 1e-6 with rehearsal and 1 alone.",
            Setting.Kind.NUMBER,
            "");
    private static final Setting NEURONS = Setting.of(
            "neurons",
            "Neurons",
            "The hidden neurons of each network. An update keeps the old model's.",
            Setting.Kind.INTEGER,
            "8");

    private static final int MOST_NEURONS = 64;
    private static final double FIXED_LOAD_BREADTH = 0.25;

    @Override
    public String name() {
        return "neural-xparam";
    }

    @Override
    public String summary() {
        return "X-parameters about a fixed load as networks of bias, frequency and drive, which can later learn more data.";
    }

    @Override
    public String example() {
        return "new_band.csv --update old.rfmodel -o both.rfmodel";
    }

    @Override
    List<Setting> ownSettings() {
        return List.of(UPDATE, MEMORY, CONSOLIDATION, NEURONS, Excitation.WAVES);
    }

    @Override
    int leastLoads(Settings settings) {
        return 1;
    }

    @Override
    Approach approach(Work work) {
        Settings settings = work.input().settings();
        int neurons = settings.integer(NEURONS).orElseThrow();
        if (neurons < 1 || neurons > MOST_NEURONS) {
            throw new InputException("--neurons must be from 1 to " + MOST_NEURONS + ".");
        }
        Excitation excitation = new Excitation(work.data(), work.harmonics(), settings, work.origin(), work.monitor());
        List<Wave> tones = excitation.tones();
        checkLoads(work, excitation);
        WaveMethod linear = new WaveMethod(
                work.harmonics(),
                tones,
                loads -> SearchPlan.fixed(Monomial.crossed(Term.upTo(1), tones.size(), 1, 0)),
                work.monitor());
        Optional<NeuralMap> old = work.input().files().model(UPDATE).map(model -> oldMap(model, tones, work));
        if (old.isEmpty()) {
            settings.warnIfSet(work.monitor(), "without a model to update", MEMORY, CONSOLIDATION);
        } else {
            settings.warnIfSet(work.monitor(), "on an update, which keeps the old model's", NEURONS);
            if (settings.text(MEMORY).equals("none")) {
                settings.warnIfSet(work.monitor(), "with no memory", CONSOLIDATION);
            }
        }
        NeuralMap.Memory memory = memory(settings);
        long seed = Long.parseLong(settings.asMap().getOrDefault("seed", "1"));
        Method method = data -> {
            SpectralMap known = linear.fit(data);
            return old.map(map -> map.updated(known, memory, work.monitor()))
                    .orElseGet(() -> NeuralMap.learn(known, neurons, seed, work.monitor()));
        };
        return new Approach(method, excitation.prepared());
    }

    @Override
    void describe(Spectrum spectrum, Work work) {
        work.notes()
                .add(
                        0,
                        "The X-parameters are about a fixed load, with S and T terms in " + waves(spectrum.tones())
                                + ". They are " + ((NeuralMap) spectrum).description() + ".");
        if (!work.input().settings().text(UPDATE).isEmpty()) {
            work.notes()
                    .add("It is an update. Its errors are those on the new data; judge it on old data with compare.");
        }
    }

    @Override
    SpectralForm formOf(Spectrum spectrum, List<LoadPullData> data) {
        return ((NeuralMap) spectrum).toForm();
    }

    private static void checkLoads(Work work, Excitation excitation) {
        for (LoadPullData each : work.data()) {
            if (!excitation.takesLoad() || each.loads().size() < LEAST_LOADS || DataReview.liesOnALine(each)) {
                throw work.origin()
                        .error("a2_1 has too little excitation at " + each.conditions()
                                + ". Neural X-parameters need it at zero and at two phases or more.");
            }
        }
        if (work.data().stream().anyMatch(each -> each.region().breadth().max() > FIXED_LOAD_BREADTH)) {
            work.doubt(
                    "The loads spread widely, but neural X-parameters are linear in a2_1. For a load-pull, fit xparam or cardiff.");
        }
    }

    private static NeuralMap oldMap(FittedModel model, List<Wave> tones, Work work) {
        if (!(model.getForm() instanceof NeuralForm form)) {
            throw new InputException("The model to update is of the kind " + model.getGenerator()
                    + ", and has no networks. Give one from fit neural-xparam.");
        }
        NeuralMap old = NeuralMap.of(form);
        if (old.harmonics() != work.harmonics() || !old.tones().equals(tones)) {
            throw work.origin()
                    .error("The model to update has " + old.harmonics() + " harmonics and terms in "
                            + waves(old.tones()) + ", but this data has " + work.harmonics() + " and varies "
                            + waves(tones)
                            + ". Measure the new data as the old was, or choose the waves with --waves.");
        }
        Optional<Size> size = Size.parseOptional(model.getSize());
        if (size.isPresent()
                && work.input().size().isPresent()
                && !size.equals(work.input().size())) {
            throw new InputException("The model to update is of size " + size.get() + ", but this data is of "
                    + work.input().size().get() + ". Update it with data of its own size.");
        }
        if ((model.getShell() != null && work.input().shell().isEmpty())
                || (size.isPresent() && work.input().size().isEmpty())) {
            work.doubt(
                    "The old model's shell and size are not taken over. Give --shell and --size again to scale the new one.");
        }
        return old;
    }

    private static NeuralMap.Memory memory(Settings settings) {
        String kind = settings.text(MEMORY);
        double strength = settings.number(CONSOLIDATION, "").orElse(kind.equals("both") ? 1e-6 : 1);
        if (strength < 0) {
            throw new InputException("--consolidation cannot be below zero.");
        }
        return new NeuralMap.Memory(kind.equals("none") ? 0 : strength, kind.equals("both"));
    }

    private static String waves(List<Wave> tones) {
        return Stream.concat(Stream.of(new Wave(2, 1)), tones.stream())
                .map(Wave::toString)
                .collect(Collectors.joining(", "));
    }
}
