package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.compact.internal.electrothermal.BiasData;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.learn.Progress;
import org.pinchoff.shell.Fixture;

/** Judges the circuit of each step at the outer plane, and keeps what the user is to be told. */
final class Journal {
    static final String CURRENT_ERROR = "id_range_error_pct";
    static final String NETWORK_ERROR = "s_range_error_pct";

    /** A refinement that leaves more than this share of the error has only learned the noise. */
    private static final double WORTHWHILE = 0.85;

    private final Fixture fixture;
    private final Monitor monitor;
    private final List<Figure> scores = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Journal(Fixture fixture, Monitor monitor) {
        this.fixture = fixture;
        this.monitor = monitor;
    }

    List<Figure> scores() {
        return scores;
    }

    List<String> notes() {
        return notes;
    }

    /** Names the work that starts now, and gives what lets the user cancel it. */
    Progress step(String description) {
        monitor.step(description);
        return fraction -> monitor.checkCancelled();
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    /** What the data cannot fix is a warning now, and stays in the model's notes. */
    void lacks(String sentence) {
        monitor.warn(sentence);
        notes.add(sentence);
    }

    /** The figures of {@code compare}, for data that holds I-V readings or S-parameters. */
    List<Figure> compare(Circuit circuit, BiasData data) {
        return new Transistor(circuit, fixture)
                .compare(data.toTable(), monitor.withWarningsTo(warning -> {}))
                .figures();
    }

    /** The range error of the drain current, or that of the S-parameters if the data has any. */
    double errorPct(Circuit circuit, BiasData data) {
        String name = data.sweeps().isEmpty() ? CURRENT_ERROR : NETWORK_ERROR;
        return compare(circuit, data).stream()
                .filter(each -> each.name().equals(name))
                .mapToDouble(Figure::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Records the error on held-out data, if there is any. */
    void score(String name, String label, Circuit circuit, BiasData heldOut) {
        if (!heldOut.readings().isEmpty() || !heldOut.sweeps().isEmpty()) {
            scores.add(new Figure(name + "_error_pct", label, errorPct(circuit, heldOut), "%"));
        }
    }

    /** The refined weights, unless the present ones are good enough on the training rows or the refinement gains too little. */
    Weights refine(
            String what,
            double goodPct,
            Weights present,
            ToDoubleFunction<Weights> errorPct,
            Supplier<Weights> refinement) {
        double before = errorPct.applyAsDouble(present);
        if (before <= goodPct) {
            note(what + " is not needed: the error is " + Quantities.digits(before, 2) + " % without it.");
            return present;
        }
        Weights refined = refinement.get();
        if (!(errorPct.applyAsDouble(refined) < WORTHWHILE * before) && Double.isFinite(before)) {
            note(what + " is left out: it does little for the error of " + Quantities.digits(before, 2) + " %.");
            return present;
        }
        return refined;
    }
}
