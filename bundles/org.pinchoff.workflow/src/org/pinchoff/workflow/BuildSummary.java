package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Quantities;

/**
 * How the builds of some devices went.
 *
 * @param files the summary's own files, if it has any
 */
public record BuildSummary(List<Entry> entries, List<Series> series, List<Outlier> outliers, List<Path> files) {
    public BuildSummary {
        entries = List.copyOf(entries);
        series = List.copyOf(series);
        outliers = List.copyOf(outliers);
        files = List.copyOf(files);
    }

    /** What became of a device. */
    public enum Status {
        BUILT,
        UP_TO_DATE,
        FAILED;

        public String text() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** What some figures are of. */
    public enum Basis {
        /** One of the fitted measurements itself, such as its highest power. */
        DATA,
        /** The model's error on rows that were left out of the fit. */
        HELD_OUT,
        /** The model's error on a check. */
        CHECK
    }

    /** A recipe's figures of one measurement or check. */
    public record Figures(String recipe, Basis basis, String name, List<Figure> figures) {
        public Figures {
            figures = List.copyOf(figures);
        }

        /** The one or two that a summary shows: an error's first figures that are no count and no worst case. */
        public List<Figure> headlines() {
            return figures.stream()
                    .filter(figure -> basis == Basis.DATA
                            || figure.label().toLowerCase(Locale.ROOT).matches(".*(mean|range) error.*"))
                    .limit(2)
                    .toList();
        }
    }

    /** One device. A failed one has its message, and no figures. */
    public record Entry(
            BuildTarget target, Status status, List<Figures> figures, List<String> warnings, String failure) {
        public Entry {
            figures = List.copyOf(figures);
            warnings = List.copyOf(warnings);
        }
    }

    /** One figure of each device, in the entries' order; NaN where a device lacks it. */
    public record Series(String name, String label, String unit, boolean isError, List<Double> values) {
        public Figure figure(double value) {
            return new Figure(name, label, value, unit);
        }

        public String text(int entry) {
            double value = values.get(entry);
            // Neighbouring dies differ in the fourth digit.
            return Double.isFinite(value)
                    ? Quantities.format(Double.parseDouble(Quantities.digits(value, isError ? 3 : 4)), unit)
                    : "";
        }
    }

    /** A device whose figure lies far from the others'. */
    public record Outlier(String device, String column, Figure figure, Figure median) {
        public String text() {
            return device + ": " + figure.label() + " is " + figure.text() + ", against a median of " + median.text();
        }
    }

    public List<Entry> failures() {
        return entries.stream().filter(entry -> entry.status() == Status.FAILED).toList();
    }

    /** Such as "200 devices: 12 built, 187 up to date, 1 failed; 3 outliers". */
    public String text() {
        String counts = Stream.of(Status.values())
                .filter(status -> count(status) > 0)
                .map(status -> count(status) + " " + status.text())
                .collect(Collectors.joining(", "));
        return Quantities.count(entries.size(), "device") + ": " + counts + "; "
                + Quantities.count(
                        outliers.stream().map(Outlier::device).distinct().count(), "outlier");
    }

    private long count(Status status) {
        return entries.stream().filter(entry -> entry.status() == status).count();
    }
}
