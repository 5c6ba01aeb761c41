package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/**
 * What an {@code .xnp} file has no place for, kept in comments that other programs skip: size, temperature, valid range,
 * the terminations of the harmonics that have no S and T, and doubts that a reader should repeat.
 */
public final class XNotes {
    private static final String MARK = "pinchoff ";

    private final List<String> comments;
    private final Origin origin;

    XNotes(Table table) {
        comments = table.comments().stream().map(String::strip).toList();
        origin = table.origin();
    }

    /** The comments, without their mark. A doubt is one line of plain text. */
    public static List<String> of(XTable table, Optional<Size> size, List<String> doubts) {
        List<String> lines = new ArrayList<>();
        size.ifPresent(known -> lines.add("size " + known));
        lines.add(Names.TEMPERATURE + " "
                + Quantities.exact(table.sheets().get(0).conditions().temperatureC()));
        for (Wave wave : Wave.harmonicsUpTo(table.harmonics())) {
            Complex gamma = table.terminations().get(wave);
            if (gamma != null) {
                lines.add(wave.termination() + " " + text(gamma.getReal(), gamma.getImaginary()));
            }
        }
        table.axes()
                .tuner()
                .ifPresent(
                        tuner -> lines.add("tuner_reach " + text(tuner.valid().extents()[0])));
        doubts.forEach(doubt -> lines.add("doubt " + doubt));
        for (XTable.Sheet sheet : table.sheets()) {
            Interval drives = sheet.range().drivesDbm();
            lines.add("drives_dbm " + key(sheet.conditions()) + " " + text(drives.min(), drives.max()));
            sheet.range()
                    .loads()
                    .forEach(loads -> lines.add("loads " + key(sheet.conditions()) + " " + text(loads.extents())));
        }
        return lines.stream().map(line -> MARK + line).toList();
    }

    Optional<Size> size() {
        return after("size").findFirst().map(Size::parse);
    }

    Optional<Double> temperatureC() {
        return numbers(Names.TEMPERATURE, 1).findFirst().map(values -> values[0]);
    }

    Optional<Double> tunerReach() {
        return numbers("tuner_reach", 1).findFirst().map(values -> values[0]);
    }

    List<String> doubts() {
        return after("doubt").toList();
    }

    Map<Wave, Complex> terminations(int harmonics) {
        Map<Wave, Complex> terminations = new HashMap<>();
        for (Wave wave : Wave.harmonicsUpTo(harmonics)) {
            numbers(wave.termination(), 2).forEach(parts -> terminations.put(wave, new Complex(parts[0], parts[1])));
        }
        return terminations;
    }

    Optional<XRange> range(Conditions conditions) {
        List<ConvexRegion> loads = numbers("loads " + key(conditions), ConvexRegion.DIRECTIONS)
                .map(ConvexRegion::new)
                .toList();
        return numbers("drives_dbm " + key(conditions), 2)
                .findFirst()
                .flatMap(Interval::around)
                .filter(drives -> !loads.isEmpty())
                .map(drives -> new XRange(drives, loads));
    }

    private Stream<String> after(String key) {
        String start = MARK + key + " ";
        return comments.stream()
                .filter(line -> line.regionMatches(true, 0, start, 0, start.length()))
                .map(line -> line.substring(start.length()));
    }

    private Stream<double[]> numbers(String key, int count) {
        return after(key).map(text -> {
            String[] words = text.strip().split("\\s+", -1);
            if (words.length != count
                    || !Arrays.stream(words)
                            .allMatch(word ->
                                    Quantities.isPlainNumber(word) && Double.isFinite(Double.parseDouble(word)))) {
                throw origin.error("The comment \"" + MARK + key + "\" should go on with "
                        + Quantities.count(count, "number") + ". Export the model again.");
            }
            return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
        });
    }

    private static String key(Conditions conditions) {
        return DoubleStream.of(conditions.frequencyHz(), conditions.gateV(), conditions.drainV())
                .mapToObj(value -> Quantities.exact(value + 0.0))
                .collect(Collectors.joining(" "));
    }

    private static String text(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Quantities.decimals(value, 4))
                .collect(Collectors.joining(" "));
    }
}
