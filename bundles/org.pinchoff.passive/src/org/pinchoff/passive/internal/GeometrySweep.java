package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pinchoff.bench.network.Dimensions;
import org.pinchoff.bench.network.Lengths;
import org.pinchoff.bench.network.References;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.math.Interval;
import org.pinchoff.math.rational.Sampled;

/** The data of a fit: a frequency sweep for each geometry, all at the same references. */
final class GeometrySweep {
    private static final int FEWEST_POINTS = 4;
    /** Two runs of a solver may differ by this much, and still be the same data. */
    private static final double SAME = 2e-3;

    private static final String NUMBER = "\\s*[-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?\\s*";
    private static final Pattern QUANTITY = Pattern.compile(NUMBER + "[\\p{L}°]*\\s*");

    final Dimensions dimensions;
    final List<Double> referencesOhm;
    final Interval bandHz;
    final List<double[]> geometries = new ArrayList<>();
    /** Over frequency in Hz. */
    final List<Sampled> responses = new ArrayList<>();
    /** For messages about the whole sweep. */
    final Origin origin;

    /** Takes the names of the dimensions, or none to find them. */
    GeometrySweep(List<Table> tables, List<String> given, Monitor monitor) {
        List<Networks> files = networks(tables, monitor);
        origin = tables.size() == 1 ? tables.get(0).origin() : Origin.NONE;
        referencesOhm = References.of(files.get(0));
        List<String> names = given.isEmpty() ? dimensionsOf(files.get(0)) : given;
        Map<List<Double>, List<Networks>> runs = new LinkedHashMap<>();
        for (Networks file : files) {
            if (given.isEmpty() && !Set.copyOf(dimensionsOf(file)).equals(Set.copyOf(names))) {
                throw file.table()
                        .origin()
                        .error("Its dimensions are " + String.join(", ", dimensionsOf(file))
                                + ", but those of the first file are " + String.join(", ", names) + ".");
            }
            addRuns(file, names, runs);
        }
        runs.keySet()
                .forEach(key -> geometries.add(
                        key.stream().mapToDouble(Double::doubleValue).toArray()));
        dimensions = new Dimensions(
                names,
                IntStream.range(0, names.size())
                        .mapToObj(index -> Interval.around(geometries.stream()
                                        .mapToDouble(geometry -> geometry[index])
                                        .toArray())
                                .orElseThrow())
                        .toList());
        runs.values()
                .forEach(repeats ->
                        responses.add(merged(dimensions.text(geometries.get(responses.size())), repeats, monitor)));
        bandHz = Interval.around(responses.stream()
                        .flatMapToDouble(each -> DoubleStream.of(each.omega(0), each.omega(each.points() - 1)))
                        .toArray())
                .orElseThrow();
        long partial = responses.stream()
                .filter(each -> each.omega(each.points() - 1) - each.omega(0) < 0.9 * bandHz.width())
                .count();
        if (partial > 0) {
            monitor.warn(origin.locate("Of " + count() + " geometries, " + partial + " cover only a part of "
                    + Quantities.format(bandHz, "Hz")
                    + ". Near them the rest of the band is less certain than the errors say."));
        }
    }

    int count() {
        return geometries.size();
    }

    int ports() {
        return referencesOhm.size();
    }

    private static List<Networks> networks(List<Table> tables, Monitor monitor) {
        List<Networks> files = new ArrayList<>();
        for (Table table : tables) {
            if (!Networks.isIn(table)) {
                throw table.origin()
                        .error(
                                "It holds no S-parameters. Give an MDIF sweep over the dimensions, or an index with the column file and a column for each dimension.");
            }
            files.add(References.fixed(Networks.of(Lengths.inMetres(table)), monitor));
            if (files.get(files.size() - 1).ports() != files.get(0).ports()) {
                throw table.origin()
                        .error("It has " + Quantities.count(Networks.of(table).ports(), "port")
                                + ", but the first file has " + files.get(0).ports() + ".");
            }
        }
        return files.stream().map(References::of).distinct().count() == 1
                ? files
                : files.stream().map(Networks::at50Ohm).toList();
    }

    private static List<String> dimensionsOf(Networks file) {
        Table table = file.table();
        List<int[]> sweeps = file.sweeps();
        List<String> names = new ArrayList<>();
        for (Column column : file.otherColumns()) {
            if (table.sweeps().contains(column.name()) || Blocks.isConstantIn(column, sweeps)) {
                if (column instanceof RealColumn) {
                    names.add(column.name());
                } else if (column instanceof TextColumn texts) {
                    refuseSpoiltDimension(texts, table.origin());
                }
            }
        }
        if (names.isEmpty()) {
            throw table.origin()
                    .error(
                            "It names no dimension. Give an MDIF file with a VAR for each, or an index with the column file and a column for each. To make a subcircuit of one file, use pinchoff export.");
        }
        return names;
    }

    /** A column of text that is mostly numbers would otherwise be left out in silence. */
    private static void refuseSpoiltDimension(TextColumn texts, Origin origin) {
        List<String> values = texts.values();
        if (values.stream().distinct().count() > 1
                && 2 * values.stream().filter(QUANTITY.asMatchPredicate()).count() > values.size()) {
            int row = IntStream.range(0, values.size())
                    .filter(k -> !values.get(k).matches(NUMBER))
                    .findFirst()
                    .orElse(0);
            throw origin.error(
                    row,
                    "The dimension " + texts.name() + " holds the text \"" + values.get(row)
                            + "\". Write it as plain numbers in one unit, or name the real dimensions with the setting dimensions.");
        }
    }

    /** A run is the rows of one frequency sweep that have one geometry. */
    private static void addRuns(Networks file, List<String> names, Map<List<Double>, List<Networks>> runs) {
        Table table = file.table();
        List<RealColumn> columns = names.stream().map(table::real).toList();
        for (int[] sweep : file.sweeps()) {
            Map<List<Double>, List<Integer>> rows = new LinkedHashMap<>();
            for (int row : sweep) {
                for (RealColumn column : columns) {
                    if (!Double.isFinite(column.get(row))) {
                        throw table.origin().error(row, "The dimension " + column.name() + " has no value here.");
                    }
                }
                rows.computeIfAbsent(
                                columns.stream()
                                        .map(column -> column.get(row) + 0.0)
                                        .toList(),
                                key -> new ArrayList<>())
                        .add(row);
            }
            rows.forEach((key, own) -> runs.computeIfAbsent(key, none -> new ArrayList<>())
                    .add(Networks.of(table.select(
                            own.stream().mapToInt(Integer::intValue).toArray()))));
        }
    }

    private static Sampled merged(String geometry, List<Networks> repeats, Monitor monitor) {
        NavigableMap<Double, double[]> points = new TreeMap<>();
        for (Networks run : repeats) {
            Sampled own = References.sampled(run, monitor);
            Origin place = run.table().origin();
            double difference = own.points() == 1 && !points.containsKey(own.omega(0))
                    ? 0
                    : IntStream.range(0, own.points())
                            .mapToDouble(point -> difference(points, own.omega(point), own.parts(point)))
                            .max()
                            .orElseThrow();
            if (difference > SAME) {
                int line = repeats.get(0).table().origin().line(0);
                throw place.error(
                        0,
                        "The geometry " + geometry + " is repeated with other data"
                                + (line > 0
                                                && place.file()
                                                        .equals(repeats.get(0)
                                                                .table()
                                                                .origin()
                                                                .file())
                                        ? " than on line " + line
                                        : "")
                                + ": an S-parameter differs by " + Quantities.digits(difference, 2)
                                + ". Remove one run, or add the dimension that tells them apart.");
            }
            if (IntStream.range(0, own.points()).allMatch(point -> points.containsKey(own.omega(point)))) {
                monitor.warn(place.locate(
                        0, "The geometry " + geometry + " is repeated with the same data, and counts once."));
            }
            IntStream.range(0, own.points()).forEach(point -> points.putIfAbsent(own.omega(point), own.parts(point)));
        }
        if (points.size() < FEWEST_POINTS) {
            throw repeats.get(0)
                    .table()
                    .origin()
                    .error(
                            0,
                            "The geometry " + geometry + " has " + Quantities.count(points.size(), "frequency point")
                                    + ", but a transfer function needs at least " + FEWEST_POINTS
                                    + ". If a column is no dimension, name those that are with the setting dimensions.");
        }
        return new Sampled(
                points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                points.values().toArray(double[][]::new));
    }

    /** How far the values lie from the known ones. Between two points, as much as those differ is forgiven. */
    private static double difference(NavigableMap<Double, double[]> known, double hertz, double[] parts) {
        Map.Entry<Double, double[]> below = known.floorEntry(hertz);
        Map.Entry<Double, double[]> above = known.ceilingEntry(hertz);
        return below == null || above == null
                ? 0
                : distance(parts, below.getValue()) - 2 * distance(below.getValue(), above.getValue());
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> Math.abs(a[k] - b[k]))
                .max()
                .orElseThrow();
    }

    /** The dimensions that vary, by index. */
    int[] varied() {
        return IntStream.range(0, dimensions.count())
                .filter(index -> dimensions.ranges().get(index).width() > 0)
                .toArray();
    }

    /** The {@link #varied} dimensions of each geometry, scaled to [−1, 1]. */
    double[][] scaledGeometries() {
        return geometries.stream()
                .map(geometry -> Arrays.stream(varied())
                        .mapToDouble(index -> (geometry[index]
                                        - dimensions.ranges().get(index).middle())
                                / (dimensions.ranges().get(index).width() / 2))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The sweeps of all geometries as rows, with the given values in place of the measured ones. */
    Table table(List<Sampled> values) {
        List<double[]> rows = new ArrayList<>();
        List<double[]> parts = new ArrayList<>();
        DoubleStream.Builder hertz = DoubleStream.builder();
        for (int geometry = 0; geometry < values.size(); geometry++) {
            for (int point = 0; point < values.get(geometry).points(); point++) {
                rows.add(geometries.get(geometry));
                parts.add(values.get(geometry).parts(point));
                hertz.add(values.get(geometry).omega(point));
            }
        }
        return dimensions
                .table(rows)
                .with(new RealColumn(Names.FREQUENCY, hertz.build().toArray()))
                .with(Networks.columnsOfParts(
                        rows.size(),
                        ports(),
                        (row, matrix) -> System.arraycopy(parts.get(row), 0, matrix, 0, matrix.length)))
                .with(IntStream.range(0, ports())
                        .filter(port -> referencesOhm.get(port) != PowerWaves.REFERENCE_OHM)
                        .mapToObj(port ->
                                RealColumn.of(Names.reference(port + 1), rows.size(), row -> referencesOhm.get(port)))
                        .toList());
    }
}
