package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.FittedModel;

/** Passive parts over geometry: their masks, their designs, and their use in place of a file of S-parameters. */
public final class Parts {
    private static final int SWEEP_POINTS = 1001;

    private Parts() {}

    /** Refuses any other kind of model. */
    public static ParametricNetwork of(ModelFile model) {
        if (model.model() instanceof ParametricNetwork part) {
            return part;
        }
        throw new InputException(
                model.file(), "It is no passive part, so it has no geometry. Give a model from pinchoff fit neuro-tf.");
    }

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

    /** Refuses a limit on a port or a frequency that the part does not have. */
    public static Mask readMask(Path file, ParametricNetwork part, Monitor monitor) {
        return ModelFile.located(file, () -> {
            Mask mask = Mask.of(DataFiles.read(file, monitor));
            mask.require(part.ports(), part.bandHz());
            return mask;
        });
    }

    /** The S-parameters in a data file, or those of a part's model at its design. */
    public static Table network(Path file, Monitor monitor) {
        if (!Documents.holds(file, FittedModel.class)) {
            return DataFiles.read(file, monitor);
        }
        ParametricNetwork part = of(ModelFile.open(file, monitor));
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

    /**
     * Writes a geometry. A {@code .rfmodel} gets the model with this design and mask; any other file gets the geometry's
     * response, as a table that {@code simulate} reads.
     */
    public static void saveDesign(
            ModelFile model, double[] geometry, Mask mask, Path out, Collection<Path> inputs, Monitor monitor) {
        ParametricNetwork part = of(model);
        Table sweep = part.sweep(geometry, part.frequenciesHz(201), monitor);
        if (out.toString().toLowerCase(Locale.ROOT).endsWith(".rfmodel")) {
            FittedModel copy = EcoreUtil.copy(model.document().orElseThrow());
            copy.setForm(part.designed(geometry, mask).toForm());
            Outputs.write(out, inputs, Documents.content(copy));
        } else {
            Table rows = part.dimensions()
                    .table(Collections.nCopies(sweep.rows(), geometry))
                    .with(sweep.columns());
            DataFiles.write(rows.withSweeps(part.dimensions().names()), out, inputs, monitor);
        }
    }
}
