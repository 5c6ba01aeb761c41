package org.pinchoff.bench;

import java.util.Objects;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.Score;

/**
 * A number that judges a model.
 *
 * @param name for programs, such as {@code pout_mae_db}
 * @param label for people
 * @param value NaN if no row could give it
 * @param unit empty for a count
 */
public record Figure(String name, String label, double value, String unit) {
    public static Figure of(Score score) {
        return new Figure(
                Objects.requireNonNullElse(score.getName(), ""),
                Objects.requireNonNullElse(score.getLabel(), ""),
                score.getValue(),
                Objects.requireNonNullElse(score.getUnit(), ""));
    }

    public Score toScore() {
        Score score = DocumentsFactory.eINSTANCE.createScore();
        score.setName(name);
        score.setLabel(label);
        // The last bits may differ between processors, and the same input must give the same file.
        score.setValue(unit.isEmpty() ? value : Double.parseDouble(Quantities.digits(value, 6)));
        score.setUnit(unit);
        return score;
    }

    /** The value with its unit. */
    public String text() {
        if (!Double.isFinite(value)) {
            return "none";
        }
        double rounded = Double.parseDouble(Quantities.digits(value, 3));
        return unit.isEmpty() && value == Math.rint(value)
                ? Quantities.digits(value, 9)
                : Quantities.format(rounded, unit);
    }
}
