package org.pinchoff.data;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.math.Interval;

/** Numbers as people type and read them, with SI prefixes and units, in any locale. */
public final class Quantities {
    private static final String NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
    private static final Pattern QUANTITY = Pattern.compile("(" + NUMBER + ")\\s*(\\S*)");

    /** From 1e-18 to 1e12 in steps of a thousand. */
    private static final List<String> PREFIXES = List.of("a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T");

    private static final int NO_PREFIX = PREFIXES.indexOf("");

    private Quantities() {}

    /** Reads {@code 2GHz}, {@code 33f} or {@code 106.5 pH}. The unit may be left out, but no other may stand for it. */
    public static double parse(String text, String unit) {
        Matcher matcher = QUANTITY.matcher(text.strip());
        if (matcher.matches()) {
            String suffix = withoutUnit(matcher.group(2), unit);
            int prefix = PREFIXES.indexOf(suffix.equals("u") || suffix.equals("μ") ? "µ" : suffix);
            if (prefix >= 0) {
                double value = new BigDecimal(matcher.group(1))
                        .scaleByPowerOfTen(3 * (prefix - NO_PREFIX))
                        .doubleValue();
                if (Double.isFinite(value)) {
                    return value;
                }
            }
        }
        throw new InputException("\"" + text + "\" is not a number" + (unit.isEmpty() ? "" : " in " + unit)
                + ". Write it as 2.5, 2.5e-3 or 2.5m" + unit + ".");
    }

    /** Whether the text is a decimal number and nothing else. */
    public static boolean isPlainNumber(String text) {
        return text.strip().matches(NUMBER);
    }

    /** Four digits with a prefix, such as {@code 106.5 pH}. Units that take no prefix, such as dBm, get none. */
    public static String format(double value, String unit) {
        return format(value, unit, 4);
    }

    /** The same with so many significant digits. */
    public static String format(double value, String unit, int count) {
        boolean takesPrefix = !unit.isEmpty() && !unit.matches("dB.*|%|°.*|µm|points?");
        if (!takesPrefix || value == 0 || !Double.isFinite(value)) {
            return (digits(value, count) + " " + unit).strip();
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(count));
        int thousands = Math.floorDiv(rounded.precision() - rounded.scale() - 1, 3);
        int prefix = Math.max(0, Math.min(PREFIXES.size() - 1, thousands + NO_PREFIX));
        double scaled = rounded.scaleByPowerOfTen(3 * (NO_PREFIX - prefix)).doubleValue();
        return digits(scaled, count) + " " + PREFIXES.get(prefix) + unit;
    }

    /** A range such as {@code 2 GHz to 8 GHz}, or one value if the ends read the same. */
    public static String format(Interval range, String unit) {
        String from = format(range.min(), unit);
        String to = format(range.max(), unit);
        return from.equals(to) ? from : from + " to " + to;
    }

    /** At most so many significant digits, with no trailing zeros. */
    public static String digits(double value, int count) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(count)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** The shortest text that reads back as the same number, alike on every Java version. */
    public static String exact(double value) {
        String text = NumberOutput.toString(value, true);
        return text.endsWith(".0")
                ? text.substring(0, text.length() - 2)
                : text.replace(".0E", "E").replace('E', 'e');
    }

    /** A fixed number of decimals. */
    public static String decimals(double value, int count) {
        return String.format(Locale.ROOT, "%." + count + "f", value);
    }

    /** A count with its noun, such as {@code 1 row} or {@code 3 rows}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static String withoutUnit(String suffix, String unit) {
        for (String spelling : unit.equals("Ω") ? List.of("Ω", "ohms", "ohm") : List.of(unit)) {
            int start = suffix.length() - spelling.length();
            // One letter must match in case too, or 33f would be 33 farads.
            if (suffix.regionMatches(spelling.length() > 1, start, spelling, 0, spelling.length())) {
                return suffix.substring(0, start);
            }
        }
        return suffix;
    }
}
