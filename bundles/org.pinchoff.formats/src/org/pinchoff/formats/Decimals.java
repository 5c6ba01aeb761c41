package org.pinchoff.formats;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringTokenizer;
import org.pinchoff.data.Quantities;

/**
 * Numbers as files have them: with a decimal point or comma, and with an exponent after E, after Fortran's D, or, with
 * three digits, after nothing. Each is rounded once, to the nearest double.
 */
public final class Decimals {
    private static final char MINUS_SIGN = '−';
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int NO_EXPONENT = Integer.MIN_VALUE;
    private static final Set<String> MISSING = Set.of(
            "",
            "nan",
            "-nan",
            "+nan",
            "n/a",
            "na",
            "#n/a",
            "#nv",
            "null",
            "-",
            "--",
            "---",
            "1.#qnan",
            "-1.#ind",
            "-nan(ind)");

    private Decimals() {}

    /** The number, or NaN if the text is none. */
    public static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length(), 0);
    }

    /** Whether a line holds nothing but numbers, with blanks, semicolons or commas between them. */
    public static boolean areNumbers(String line) {
        for (StringTokenizer words = new StringTokenizer(line, " \t;,"); words.hasMoreTokens(); ) {
            String word = words.nextToken();
            if (Double.isNaN(parse(word)) && special(word).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** The value times a power of ten, as if it had been written so: 1.1 GHz is 1100000000 Hz to the last bit. */
    public static double shifted(double value, int powerOfTen) {
        if (powerOfTen == 0 || !Double.isFinite(value)) {
            return value;
        }
        char[] text = Quantities.exact(value).toCharArray();
        return parse(text, 0, text.length, powerOfTen);
    }

    /** The value of a word that stands for a missing or an infinite number, such as N/A or -inf. */
    public static OptionalDouble special(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return switch (word) {
            case "inf", "+inf", "infinity", "+infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default -> MISSING.contains(word) ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
        };
    }

    /** The number in a range of characters, times a power of ten, or NaN if there is none. */
    static double parse(char[] text, int from, int to, int powerOfTen) {
        int start = from < to && isSign(text[from]) ? from + 1 : from;
        int mark = -1;
        long mantissa = 0;
        int at = start;
        for (; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + (c - '0');
            } else if (mark < 0 && (c == '.' || c == ',')) {
                mark = at;
            } else {
                break;
            }
        }
        int digits = at - start - (mark < 0 ? 0 : 1);
        int exponent = at == to ? 0 : exponent(text, at, to, mark >= 0);
        if (digits == 0 || exponent == NO_EXPONENT) {
            return Double.NaN;
        }
        int power = exponent + powerOfTen - (mark < 0 ? 0 : at - mark - 1);
        double magnitude = isExact(digits, power) ? scaled(mantissa, power) : rounded(text, start, at, power);
        return withSign(magnitude, text[from]);
    }

    private static boolean isExact(int digits, int power) {
        return digits <= EXACT_DIGITS && Math.abs(power) < POWERS.length;
    }

    /** Both operands are exact, so the one operation rounds correctly. */
    private static double scaled(long mantissa, int power) {
        return power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
    }

    private static double rounded(char[] text, int from, int to, int power) {
        char[] plain = new char[to - from + 10];
        int length = 0;
        for (int at = from; at < to; at++) {
            if (text[at] >= '0') {
                plain[length++] = text[at];
            }
        }
        plain[length++] = 'e';
        plain[length++] = power < 0 ? '-' : '+';
        int size = Math.abs(power);
        for (int unit = size < 1000 ? 100 : 10_000_000; unit > 0; unit /= 10) {
            plain[length++] = (char) ('0' + size / unit % 10);
        }
        double value = NumberInput.parseDouble(plain, 0, length, true);
        return Double.isInfinite(value) ? Double.NaN : value;
    }

    private static int exponent(char[] text, int from, int to, boolean afterMark) {
        boolean lettered = "eEdD".indexOf(text[from]) >= 0;
        int sign = lettered ? from + 1 : from;
        int start = sign < to && isSign(text[sign]) ? sign + 1 : sign;
        boolean fits = lettered ? to > start && to - start <= 4 : afterMark && to - start == 3;
        int value = 0;
        for (int at = start; fits && at < to; at++) {
            fits = text[at] >= '0' && text[at] <= '9';
            value = 10 * value + (text[at] - '0');
        }
        return fits ? (int) withSign(value, text[sign]) : NO_EXPONENT;
    }

    private static double withSign(double magnitude, char first) {
        return first == '-' || first == MINUS_SIGN ? -magnitude : magnitude;
    }

    private static boolean isSign(char c) {
        return c == '-' || c == '+' || c == MINUS_SIGN;
    }
}
