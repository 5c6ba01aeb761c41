package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Lines;

/**
 * Touchstone's {@code # GHz S MA R 50}, which S2PMDIF has too.
 *
 * @param frequencyPower the frequency unit, as a power of ten
 * @param kind S, Y, Z, H or G
 * @param references one for all ports, or one for each
 */
record OptionLine(int frequencyPower, char kind, PairFormat format, List<Complex> references) {
    static final OptionLine DEFAULT = new OptionLine(9, 'S', PairFormat.MA, List.of(new Complex(50)));

    private static final List<String> UNITS = List.of("HZ", "KHZ", "MHZ", "GHZ", "THZ");
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?([+-]?[\\d.]+(?:E[+-]?\\d+)?)([+-][\\d.]+(?:E[+-]?\\d+)?)[JI]\\)?");

    /** Whether a line of a file starts as an option line does. */
    static boolean isOne(String line) {
        return line.matches("(?i)#\\s*(?:!.*|(?:[kmgt]?hz|[syzhg]|ri|ma|db|r)(?:[\\s!].*)?)?")
                && Arrays.stream(line.replaceFirst("!.*", "")
                                .substring(1)
                                .strip()
                                .split("\\s+"))
                        .filter(word -> word.matches("\\p{L}{4,}") && !word.matches("(?i)ohms"))
                        .findAny()
                        .isEmpty();
    }

    /** Reads the current line. */
    static OptionLine read(Lines lines) {
        String text = lines.text()
                .substring(1)
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^\\s*AC\\s*\\((.*)\\)$", "$1")
                .replaceFirst("\\bFC\\s.*", "");
        int power = DEFAULT.frequencyPower;
        char kind = DEFAULT.kind;
        PairFormat format = DEFAULT.format;
        List<Complex> references = new ArrayList<>();
        boolean afterR = false;
        for (String word : text.replaceFirst("\\bR\\s*=?\\s*(?=[\\d(])", "R ").split("[\\s;]+", -1)) {
            if (UNITS.contains(word)) {
                power = 3 * UNITS.indexOf(word);
            } else if (word.matches("[SYZHG]")) {
                kind = word.charAt(0);
            } else if (word.matches("RI|MA|DB")) {
                format = PairFormat.valueOf(word);
            } else if (word.equals("R")) {
                afterR = true;
            } else if (!word.matches("|OHMS?")) {
                if (!afterR) {
                    throw lines.error(Lines.quoted(word)
                            + " has no meaning in an option line, which reads like \"# GHz S MA R 50\".");
                }
                references.add(reference(word, lines));
            }
        }
        if (afterR && references.isEmpty()) {
            throw lines.error("The option line has no resistance after R.");
        }
        return new OptionLine(power, kind, format, references.isEmpty() ? DEFAULT.references : references);
    }

    /** Reads a reference impedance, real or as in {@code (50+10j)}. */
    static Complex reference(String word, Lines lines) {
        Matcher complex = COMPLEX.matcher(word);
        Complex value = complex.matches()
                ? new Complex(Decimals.parse(complex.group(1)), Decimals.parse(complex.group(2)))
                : new Complex(Decimals.parse(word));
        if (value.isNaN() || value.getReal() <= 0) {
            throw lines.error(Lines.quoted(word) + " is no reference impedance, which must be a number above zero.");
        }
        return value;
    }

    /** The reference of a port, counted from 0. */
    Complex reference(int port) {
        return references.get(references.size() == 1 ? 0 : port);
    }

    /** What turns a normalised element into ohms or siemens. Ports count from 0. */
    double scale(int to, int from) {
        return kind == 'S' ? 1 : Math.sqrt(side(to) * side(from));
    }

    private double side(int port) {
        boolean impedance = kind == 'Z' || (kind == 'H' && port == 0) || (kind == 'G' && port == 1);
        return impedance ? reference(port).getReal() : 1 / reference(port).getReal();
    }
}
