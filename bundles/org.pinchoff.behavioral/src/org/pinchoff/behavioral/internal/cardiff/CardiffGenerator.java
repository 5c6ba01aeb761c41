package org.pinchoff.behavioral.internal.cardiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.spectral.Layout;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.SpectralForm;

/** Fits {@code b(p,h) = P^h·Σ M(p,h,m,n)·|a21|^(2m+|n|)·(Q/P)^n}, and the DC currents, to a fundamental load-pull. */
public final class CardiffGenerator implements Generator {
    private static final Setting TERMS = Setting.choice(
            "terms",
            "Terms",
            "auto chooses the terms of each wave by cross-validation; a number takes that published set.",
            "auto",
            "3",
            "6",
            "9");
    private static final Setting SEED =
            Setting.of("seed", "Seed", "Decides which loads are held out.", Setting.Kind.INTEGER, "1");

    private static final int LEAST_LOADS = 3;
    private static final int MAX_CONDITIONS = 1000;
    private static final int SAMPLE_POINTS = 3000;
    private static final int JUDGED_POINTS = 5000;
    private static final double POOR_DB = 0.3;

    @Override
    public String name() {
        return "cardiff";
    }

    @Override
    public String summary() {
        return "A Cardiff model of all harmonics and the DC currents, from load-pull waves.";
    }

    @Override
    public String example() {
        return "2x80.mdf --shell shell.csv --size 2x80 -o 2x80.rfmodel";
    }

    @Override
    public List<Setting> settings() {
        return List.of(TERMS, SEED);
    }

    @Override
    public Result fit(Input input, Monitor monitor) {
        Optional<List<Term>> fixed = switch (input.settings().text(TERMS)) {
            case "3" -> Optional.of(Term.upTo(1));
            case "6" -> Optional.of(Term.upTo(2));
            case "9" -> Optional.of(Term.nine());
            default -> Optional.empty();
        };
        int needed = fixed.map(List::size).orElse(LEAST_LOADS);
        List<String> notes = new ArrayList<>();
        Origin origin = input.data().get(0).origin();
        int harmonics = commonHarmonics(input.data(), monitor);
        List<LoadPullData> data = group(input, needed, monitor);
        data.forEach(each -> DataReview.checkConditions(each, origin, monitor));
        data.stream()
                .flatMap(each -> DataReview.doubtAboutLoads(each).stream())
                .findFirst()
                .ifPresent(doubt -> {
                    monitor.warn(origin.locate(doubt));
                    notes.add(doubt);
                });

        SpectralMap map = TermSearch.fit(data, harmonics, fixed, monitor);
        notes.add(0, termsNote(map.layout(), fixed.isPresent()));
        if (!input.data().stream().allMatch(table -> table.has(Names.TEMPERATURE))) {
            notes.add("Data that states no temperature is taken as measured at 25 °C.");
        }
        if (map.tables().stream().anyMatch(table -> table.basis().size() == 1)) {
            notes.add("The data has one drive level, so the model knows nothing of compression.");
        }
        List<Figure> scores = new ArrayList<>(heldOut(data, harmonics, fixed, origin, monitor));
        BetweenConditions.judge(map, data, scores, notes, monitor);

        SpectralForm form = DocumentsFactory.eINSTANCE.createSpectralForm();
        form.setTable(StoredTables.store(SpectralTable.of(map, SpectralTable.Basis.DISC)));
        return new Result(form, scores, notes, Thinning.sample(data, SAMPLE_POINTS));
    }

    /** Repeats the whole fit, the choice of terms included, without a fifth of the loads, inner ones first, and judges it on those. */
    private static List<Figure> heldOut(
            List<LoadPullData> data, int harmonics, Optional<List<Term>> fixed, Origin origin, Monitor monitor) {
        int needed = fixed.map(List::size).orElse(LEAST_LOADS);
        List<LoadPullData> kept = new ArrayList<>();
        List<WavePoint> held = new ArrayList<>();
        for (LoadPullData each : data) {
            int count = Math.min(
                    Math.max(1, each.loads().size() / FoldedFit.FOLDS),
                    each.loads().size() - needed);
            kept.add(each.where(place -> place >= count));
            held.addAll(each.where(place -> place < count).points());
        }
        if (held.isEmpty()) {
            monitor.warn(origin.locate(
                    "There are no more loads than terms, so none could be held out and the model's error is unknown."));
            return List.of();
        }
        List<WavePoint> judged = Thinning.of(held, JUDGED_POINTS);
        WaveErrors errors =
                new WaveErrors(new SpectralBench(TermSearch.fit(kept, harmonics, fixed, monitor)), judged, monitor);
        DataReview.checkHarmonics(judged, errors.solutions(), origin, monitor);
        if (!(errors.mean(Metric.OUTPUT_POWER) <= POOR_DB)) {
            monitor.warn(
                    origin.locate(
                            "The model misses held-out loads by "
                                    + Quantities.decimals(errors.mean(Metric.OUTPUT_POWER), 2)
                                    + " dB of output power. The loads may be too few, or the rows may come from different devices or settings."));
        }
        return errors.figures();
    }

    private static int commonHarmonics(List<Table> tables, Monitor monitor) {
        IntSummaryStatistics counts =
                tables.stream().mapToInt(table -> Waves.of(table).harmonics()).summaryStatistics();
        if (counts.getMin() < counts.getMax()) {
            monitor.warn("The files differ in their harmonics. The model has the " + counts.getMin()
                    + " that all of them hold.");
        }
        return counts.getMin();
    }

    private static List<LoadPullData> group(Input input, int needed, Monitor monitor) {
        Origin origin = input.data().get(0).origin();
        List<WavePoint> points = new ArrayList<>();
        Set<Double> powers = new HashSet<>();
        for (Table table : input.data()) {
            DataReview.checkSource(table, monitor);
            Sweeps.points(table, monitor).forEach(point -> points.add(point.referredTo(point.incident(1, 1))));
            double[] available = table.has(Names.AVAILABLE_POWER)
                    ? table.real(Names.AVAILABLE_POWER).toArray()
                    : new double[] {Double.NaN};
            Arrays.stream(available).forEach(dbm -> powers.add(Math.rint(10 * dbm)));
        }
        if (points.isEmpty()) {
            throw origin.error("It has no complete row of waves to fit.");
        }
        boolean onePower = powers.size() == 1 && !powers.contains(Double.NaN);
        Map<Conditions, List<WavePoint>> groups = Sweeps.byConditions(points);
        if (groups.size() > MAX_CONDITIONS) {
            throw origin.error("It has " + groups.size()
                    + " combinations of frequency, temperature and bias, and the limit is " + MAX_CONDITIONS + ".");
        }
        long seed = input.settings().integer(SEED).orElseThrow();
        List<LoadPullData> all = groups.entrySet().stream()
                .map(group -> LoadPullData.of(group.getKey(), group.getValue(), onePower, seed))
                .toList();
        List<LoadPullData> usable =
                all.stream().filter(each -> each.loads().size() >= needed).toList();
        for (LoadPullData each : all) {
            if (each.loads().size() < needed) {
                String problem = "There are too few loads at " + each.conditions() + ": "
                        + each.loads().size() + ", where "
                        + (needed > LEAST_LOADS ? "these terms need " : "the smallest model needs ") + needed + ".";
                if (usable.isEmpty()) {
                    throw origin.error(problem + " The load is a2/b2 from the columns v2_1 and i2_1. Measure more loads"
                            + (needed > LEAST_LOADS ? ", or take fewer terms." : "."));
                }
                monitor.warn(origin.locate(problem + " Those rows are left out."));
            }
        }
        return usable;
    }

    private static String termsNote(Layout layout, boolean fixed) {
        if (fixed) {
            return "Every wave has the published " + layout.terms(0).size() + " terms.";
        }
        return "Terms chosen by cross-validation: "
                + IntStream.range(0, layout.outputs().size())
                        .filter(i -> !layout.outputs().get(i).incident()
                                && layout.outputs().get(i).harmonic() <= 3)
                        .mapToObj(i -> layout.outputs().get(i).name() + " "
                                + layout.terms(i).size())
                        .collect(Collectors.joining(", "))
                + ".";
    }
}
