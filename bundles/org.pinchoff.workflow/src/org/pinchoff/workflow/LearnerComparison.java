package org.pinchoff.workflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.compact.curve.CurveSettings;
import org.pinchoff.compact.curve.LearnerTrial;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.model.Choices;

/**
 * The learners of {@code fit curve}, side by side on one split.
 *
 * @param figures for each learner by name: errors on the held-out rows, time, size and the roughness of derivatives
 * @param rows the data, with {@code held_out} as 1 or 0, and each learner's values under its name
 */
public record LearnerComparison(Map<String, List<Figure>> figures, Table rows) {
    /** Those of {@code fit curve}, where no learner stands for all. */
    public static List<Setting> settings() {
        Setting one = CurveSettings.LEARNER;
        Setting any = Setting.choice(
                one.name(),
                one.label(),
                "Which learners to run.",
                Stream.concat(Stream.of("all"), one.choices().stream()).toArray(String[]::new));
        return CurveSettings.ALL.stream()
                .map(setting -> setting.equals(one) ? any : setting)
                .toList();
    }

    public static LearnerComparison of(List<Table> data, Map<String, String> given, Monitor monitor) {
        Settings settings = new Settings(settings(), given);
        String chosen = settings.text(CurveSettings.LEARNER);
        LearnerTrial trial = LearnerTrial.of(
                chosen.equals("all") ? CurveSettings.LEARNER.choices() : List.of(chosen), data, settings, monitor);
        return new LearnerComparison(trial.figures(), trial.rows());
    }

    /** All learners on some data, with the columns and the other settings of a fitted curve. */
    public static LearnerComparison like(ModelFile curve, Table data, Monitor monitor) {
        Map<String, String> given =
                new HashMap<>(Choices.toMap(curve.document().orElseThrow().getSettings()));
        given.remove(CurveSettings.LEARNER.name());
        return of(List.of(data), given, monitor);
    }

    /** For each figure its label, and then its text for each learner. */
    public List<List<String>> lines() {
        List<Figure> first = figures.values().iterator().next();
        return IntStream.range(0, first.size())
                .mapToObj(line -> Stream.concat(
                                Stream.of(first.get(line).label()),
                                figures.values().stream()
                                        .map(each -> each.get(line).text()))
                        .toList())
                .toList();
    }
}
