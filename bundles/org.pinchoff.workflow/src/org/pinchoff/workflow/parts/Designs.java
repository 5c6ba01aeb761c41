package org.pinchoff.workflow.parts;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.Outputs;

/** A passive part's masks and designs, as files. */
public final class Designs {
    private Designs() {}

    /** Refuses any other kind of model. */
    public static ParametricNetwork partOf(ModelFile model) {
        if (model.model() instanceof ParametricNetwork part) {
            return part;
        }
        throw new InputException(
                model.file(), "It is no passive part, so it has no geometry. Give a model from pinchoff fit neuro-tf.");
    }

    /** Refuses a limit on a port or a frequency that the part does not have. */
    public static Mask readMask(Path file, ParametricNetwork part, Monitor monitor) {
        try {
            Mask mask = Mask.of(DataFiles.read(file, monitor));
            mask.require(part.ports(), part.bandHz());
            return mask;
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    /**
     * Writes a geometry. A {@code .rfmodel} gets the model with this design and mask; any other file gets the geometry's
     * response, as a table that {@code simulate} reads.
     */
    public static void saveDesign(
            ModelFile model, double[] geometry, Mask mask, Path out, Collection<Path> inputs, Monitor monitor) {
        ParametricNetwork part = partOf(model);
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
