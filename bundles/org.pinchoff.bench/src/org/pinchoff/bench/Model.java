package org.pinchoff.bench;

import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.CircuitForm;
import org.pinchoff.model.documents.CurveForm;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.ParametricForm;
import org.pinchoff.model.documents.SpectralForm;
import org.pinchoff.model.shells.Shell;

/** A fitted model that can be run, of any form. Immutable. Where a size is left out, it is the fitted one. */
public interface Model {
    /** The size that was measured, if it is known. */
    Optional<Size> size();

    /** Where the model can be trusted, as labelled lines for people. */
    Map<String, String> validRange(Optional<Size> size);

    /** The rows of conditions with the results added. A row with no solution is left empty, and a warning says so. */
    Table simulate(Table conditions, Optional<Size> size, Monitor monitor);

    /** Runs the model as each measured row was run, and gives the errors. */
    Comparison compare(Table data, Optional<Size> size, Monitor monitor);

    /** The model between tuners, if it is one of a device under large signals. */
    Optional<TunerBench> onTuners(Optional<Size> size, Monitor monitor);

    /** Makes a document's model runnable. The result does not follow later edits of the document. */
    static Model of(FittedModel document) {
        Optional<Size> size = Size.parseOptional(document.getSize());
        Optional<Shell> shell = Optional.ofNullable(document.getShell());
        if (document.getForm() instanceof SpectralForm form && form.getTable() != null) {
            return SpectralModel.of(form, size, shell);
        }
        if (document.getForm() instanceof CurveForm form) {
            return CurveModel.of(form, size);
        }
        if (document.getForm() instanceof CircuitForm form) {
            return new CircuitModel(Circuit.of(form), size, shell);
        }
        if (document.getForm() instanceof ParametricForm form) {
            return ParametricNetwork.of(form);
        }
        throw new InputException("It holds no fitted numbers. Fit the model again.");
    }
}
