package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.workflow.parts.Designs;

/** Passive parts over geometry: telling their data, and their use in place of a file of S-parameters. */
final class Parts {
    private static final int SWEEP_POINTS = 1001;

    private Parts() {}

    /** Whether the rows hold nothing that tells of a transistor, and a number that could be a dimension. */
    static boolean mayHoldDimensions(Table rows) {
        return rows.names().stream()
                        .noneMatch(name ->
                                name.equals(Names.FINGERS) || List.of("V", "A").contains(Names.unitOf(name)))
                && rows.columns().stream()
                        .anyMatch(column -> column instanceof RealColumn real
                                && List.of("", "µm", "°").contains(Names.unitOf(real.name()))
                                && Arrays.stream(real.toArray()).distinct().count() > 1);
    }

    /** A guess: whether these are the S-parameters of a passive part at several geometries. */
    static boolean isSweep(Table table) {
        return Networks.find(table)
                .filter(networks -> networks.sweeps().size() > 1
                        && mayHoldDimensions(Table.of(networks.otherColumns()))
                        && IntStream.range(0, networks.rows())
                                .noneMatch(row ->
                                        networks.s(row, networks.ports(), 1).abs() > 1.1))
                .isPresent();
    }

    /** The S-parameters in a data file, or those of a part's model at its design. */
    static Table network(Path file, Monitor monitor) {
        if (!Documents.holds(file, FittedModel.class)) {
            return DataFiles.read(file, monitor);
        }
        ParametricNetwork part = Designs.partOf(ModelFile.open(file, monitor));
        Origin origin = new Origin(file, new int[0]);
        return part.sweep(
                        part.design(),
                        part.frequenciesHz(SWEEP_POINTS),
                        monitor.withWarningsTo(warning -> monitor.warn(origin.locate(warning))))
                .withOrigin(origin);
    }

    /** The part's design and how it stands to its mask, as sentences; none for another kind of model. */
    static List<String> designNotes(Model model) {
        if (!(model instanceof ParametricNetwork part)) {
            return List.of();
        }
        Mask mask = part.mask();
        return List.of("The design is " + part.dimensions().text(part.design()) + "."
                + (mask.limits().isEmpty()
                        ? ""
                        : " " + MaskOptimiser.judge(part, mask, part.design()).verdict(mask)));
    }
}
