package org.pinchoff.data;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A transistor's gate layout, written {@code 4x100}.
 *
 * @param fingers the number of gate fingers
 * @param unitWidthUm the width of each, in µm
 */
public record Size(int fingers, double unitWidthUm) implements Comparable<Size> {
    private static final Pattern TEXT =
            Pattern.compile("(\\d{1,6})\\s*[xX×*]\\s*(\\d{1,9}(?:\\.\\d+)?)\\s*(?:[uµμ]m?)?");

    public Size {
        if (fingers < 1 || !(unitWidthUm > 0) || Double.isInfinite(unitWidthUm)) {
            throw new InputException("A size needs at least one finger and a width above zero, not " + fingers + "x"
                    + Quantities.digits(unitWidthUm, 9) + ".");
        }
    }

    public static Size parse(String text) {
        Matcher matcher = TEXT.matcher(text.strip());
        if (!matcher.matches()) {
            throw new InputException(
                    "\"" + text + "\" is not a size. Write fingers x unit width in µm, such as 4x100.");
        }
        return new Size(Integer.parseInt(matcher.group(1)), Double.parseDouble(matcher.group(2)));
    }

    /** Reads a document's field, which may be unset or blank. */
    public static Optional<Size> parseOptional(@Nullable String text) {
        return text == null || text.isBlank() ? Optional.empty() : Optional.of(parse(text));
    }

    public double totalWidthUm() {
        return fingers * unitWidthUm;
    }

    @Override
    public int compareTo(Size other) {
        return fingers != other.fingers
                ? Integer.compare(fingers, other.fingers)
                : Double.compare(unitWidthUm, other.unitWidthUm);
    }

    @Override
    public String toString() {
        return fingers + "x"
                + BigDecimal.valueOf(unitWidthUm).stripTrailingZeros().toPlainString();
    }
}
