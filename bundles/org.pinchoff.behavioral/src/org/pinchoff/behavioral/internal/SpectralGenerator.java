package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.spectral.Heating;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.WavePoint;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.SpectralForm;

/** What all fits of load-pull waves share: sorting the rows, judging the fit on held-out ones, heating, and checks. */
abstract class SpectralGenerator implements Generator {
    static final int LEAST_LOADS = 3;

    private static final Setting SEED =
            Setting.of("seed", "Seed", "Decides which loads are held out.", Setting.Kind.INTEGER, "1");
    private static final int LEAST_DRIVES = 3;
    private static final int SAMPLE_POINTS = 3000;
    private static final int JUDGED_POINTS = 5000;
    private static final double POOR_DB = 0.3;

    /** A fit in progress. A generator adds its notes and plots. */
    record Work(
            Input input,
            int harmonics,
            List<LoadPullData> data,
            List<String> notes,
            List<Plot> plots,
            Monitor monitor) {
        Origin origin() {
            return input.data().get(0).origin();
        }

        /** A doubt that stays with the model. */
        void doubt(String text) {
            monitor.warn(origin().locate(text));
            notes.add(text);
        }

        SpectralBench bench(Spectrum spectrum) {
            return new SpectralModel(spectrum, input.size(), input.shell()).at(Optional.empty(), Monitor.SILENT);
        }
    }

    /** The method, and the data as it needs them. */
    record Approach(Method method, List<LoadPullData> data) {}

    abstract List<Setting> ownSettings();

    abstract Approach approach(Work work);

    /** Adds what helps to judge the fitted spectrum. */
    abstract void describe(Spectrum spectrum, Work work);

    int leastLoads(Settings settings) {
        return LEAST_LOADS;
    }

    SpectralForm formOf(Spectrum spectrum, List<LoadPullData> data) {
        SpectralForm form = DocumentsFactory.eINSTANCE.createSpectralForm();
        form.setTable(StoredTables.store(SpectralTable.of((SpectralMap) spectrum, SpectralTable.Basis.DISC)));
        return form;
    }

    @Override
    public final List<Setting> settings() {
        return Stream.concat(ownSettings().stream(), Stream.of(DcScaling.INDEX, SmallSignalCheck.MEASURED, SEED))
                .toList();
    }

    @Override
    public final Result fit(Input input, Monitor monitor) {
        int needed = leastLoads(input.settings());
        int harmonics = LoadPullFiles.commonHarmonics(input.data(), monitor);
        List<LoadPullData> sorted = LoadPullFiles.group(
                input.data(), harmonics, needed, input.settings().integer(SEED).orElseThrow(), monitor);
        Work work = new Work(input, harmonics, sorted, new ArrayList<>(), new ArrayList<>(), monitor);
        sorted.forEach(each -> DataReview.checkConditions(each, work.origin(), monitor));
        sorted.stream()
                .filter(each -> each.loads().size() >= LEAST_LOADS)
                .flatMap(each -> DataReview.doubtAboutLoads(each).stream())
                .findFirst()
                .ifPresent(work::doubt);
        Optional<Heating> heating = DcScaling.heating(work);

        Approach approach = approach(work);
        Spectrum spectrum = approach.method().fit(approach.data());
        describe(spectrum, work);
        input.data().forEach(table -> DataReview.checkStrays(work.bench(spectrum), table, monitor));
        if (!input.data().stream().allMatch(table -> table.has(Names.TEMPERATURE))) {
            work.notes().add("Data that states no temperature is taken as measured at 25 °C.");
        }
        if (sorted.stream().anyMatch(each -> !spectrum.at(each.conditions()).sweepsDrive())) {
            work.notes().add("The data has one drive level, so the model knows nothing of compression.");
        }
        List<Figure> scores = new ArrayList<>(heldOut(approach, needed, work));
        scores.addAll(BetweenConditions.judge(spectrum, approach, work));
        scores.addAll(SmallSignalCheck.judge(work.bench(spectrum), work));

        SpectralForm form = formOf(spectrum, approach.data());
        heating.ifPresent(known -> form.setHeating(StoredTables.store(known.toTable())));
        return new Result(form, scores, work.notes(), Thinning.sample(sorted, SAMPLE_POINTS), work.plots());
    }

    /** Repeats the whole fit, the choice of terms included, without a fifth of the loads, and judges it on those. */
    private static List<Figure> heldOut(Approach approach, int needed, Work work) {
        List<LoadPullData> kept = new ArrayList<>();
        List<WavePoint> held = new ArrayList<>();
        for (LoadPullData each : approach.data()) {
            int spare = each.loads().size() - Math.max(needed, LEAST_LOADS);
            List<Load> left = each.loads().stream()
                    .filter(load -> !load.pinned())
                    .limit(Math.max(0, Math.min(Math.max(1, each.loads().size() / FoldedFit.FOLDS), spare)))
                    .toList();
            Set<Load> lookUp = new HashSet<>(left);
            kept.add(each.with(
                    each.loads().stream().filter(load -> !lookUp.contains(load)).toList()));
            held.addAll(LoadPullData.pointsOf(left));
        }
        String what = "loads";
        if (held.isEmpty()
                && kept.stream().allMatch(each -> Sweeps.byDrive(each.points()).size() > LEAST_DRIVES)) {
            kept.replaceAll(each -> withoutMiddleDrive(each, held));
            what = "drives";
            work.notes()
                    .add("There are no more loads than terms, so the errors are those at a drive that was left out. "
                            + "They say nothing of other loads.");
        }
        if (held.isEmpty()) {
            work.doubt(
                    "There are no more loads than terms, so none could be held out and the model's error is unknown.");
            return List.of();
        }
        List<WavePoint> judged = Thinning.of(held, JUDGED_POINTS);
        SpectralBench bench = work.bench(approach.method().fit(kept));
        WaveErrors errors = new WaveErrors(bench, judged, work.monitor());
        DataReview.checkHarmonics(bench, judged, errors.solutions()).ifPresent(work::doubt);
        if (Double.isNaN(errors.mean(Metric.OUTPUT_POWER))) {
            work.doubt(
                    "No held-out row gives power to the load in both the data and the model, so the model's error is unknown.");
        } else if (errors.mean(Metric.OUTPUT_POWER) > POOR_DB) {
            work.doubt("The model misses held-out " + what + " by "
                    + Quantities.decimals(errors.mean(Metric.OUTPUT_POWER), 2)
                    + " dB of output power. Its terms or the " + what
                    + " may be too few, or the rows may come from different devices or settings.");
        }
        return errors.figures();
    }

    private static LoadPullData withoutMiddleDrive(LoadPullData data, List<WavePoint> held) {
        List<List<WavePoint>> levels = Sweeps.byDrive(data.points());
        List<WavePoint> middle = levels.get(levels.size() / 2);
        held.addAll(middle);
        return data.without(new HashSet<>(middle));
    }
}
