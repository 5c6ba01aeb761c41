package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.network.Dimensions;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** A passive part over a grid of geometries as MDIF. */
public final class PartMdifExporter implements Exporter {
    private static final int MOST_ROWS = 1_000_000;
    private static final int USUAL_GEOMETRIES = 300;
    private static final int MOST_LEVELS = 11;

    @Override
    public String name() {
        return "mdif";
    }

    @Override
    public String extension() {
        return "mdf";
    }

    @Override
    public String summary() {
        return "A passive part's S-parameters over a grid of geometries.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(PartSettings.GEOMETRY, PartSettings.FREQUENCIES);
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof ParametricNetwork;
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        ParametricNetwork part = (ParametricNetwork) job.model();
        double[] hertz = PartSettings.frequenciesHz(part, job);
        List<double[]> levels = levels(part, job.settings().text(PartSettings.GEOMETRY));
        if (levels.stream().mapToDouble(values -> values.length).reduce(hertz.length, (a, b) -> a * b) > MOST_ROWS) {
            throw new InputException("The geometries and frequencies make over " + MOST_ROWS
                    + " points. Sweep fewer dimensions, or take larger steps.");
        }
        List<double[]> geometries = List.of(new double[0]);
        for (double[] values : levels) {
            geometries = geometries.stream()
                    .flatMap(start -> Arrays.stream(values)
                            .mapToObj(value -> DoubleStream.concat(Arrays.stream(start), DoubleStream.of(value))
                                    .toArray()))
                    .toList();
        }
        Table conditions = part.dimensions()
                .table(geometries.stream()
                        .flatMap(geometry -> Collections.nCopies(hertz.length, geometry).stream())
                        .toList());
        Table rows = part.simulate(
                        conditions.with(
                                RealColumn.of(Names.FREQUENCY, conditions.rows(), row -> hertz[row % hertz.length])),
                        job.size(),
                        monitor)
                .without(List.of(Names.FLAGS));
        Header header = new Header(
                        "S-parameters of a passive part over its geometry, written by Pinchoff.", job.origin())
                .add(
                        "The dimensions are in the units of the data. Use the listed values: resonances do not survive interpolation between them.")
                .addRange(part.validRange(Optional.empty()));
        Table sweep = rows.withSweeps(part.dimensions().names()).withComments(header.lines());
        boolean plain =
                part.ports() == 2 && part.referencesOhm().stream().distinct().count() == 1;
        return PartSettings.withBench(job, MdifExporter.bytes(sweep, plain ? "s2pmdif" : extension(), monitor), rows);
    }

    /** With no setting, every dimension is swept over its range. */
    private static List<double[]> levels(ParametricNetwork part, String text) {
        Dimensions dimensions = part.dimensions();
        Map<Integer, String> given = dimensions.assignments(text);
        long varied =
                dimensions.ranges().stream().filter(range -> range.width() > 0).count();
        int count = Math.max(2, Math.min(MOST_LEVELS, (int) Math.pow(USUAL_GEOMETRIES, 1.0 / varied)));
        return IntStream.range(0, dimensions.count())
                .mapToObj(index -> {
                    Interval range = dimensions.ranges().get(index);
                    if (given.isEmpty()) {
                        return Arrays.stream(Vectors.evenly(range.min(), range.max(), count))
                                .map(value -> range.clamp(Double.parseDouble(Quantities.digits(value, 7))))
                                .distinct()
                                .toArray();
                    }
                    return PartSettings.list(
                            given.getOrDefault(index, Quantities.exact(part.design()[index])),
                            PartSettings.GEOMETRY,
                            "");
                })
                .toList();
    }
}
