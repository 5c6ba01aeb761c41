package org.pinchoff.formats.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/**
 * A column or variable as MDIF declares it: {@code name(type)}.
 *
 * @param typed whether the file states the type; a column without one is real
 */
record MdifField(String name, Kind kind, boolean typed) {
    private static final Pattern TYPED =
            Pattern.compile("(?i)(.+)\\((int|integer|real|double|string|complex|[0-3])\\)");

    /** A value that holds for a whole block. */
    record Constant(MdifField field, Complex number, String text, int line) {
        Column column(int rows) {
            return switch (field.kind) {
                case REAL -> RealColumn.of(field.name, rows, row -> number.getReal());
                case COMPLEX -> ComplexColumn.of(field.name, rows, row -> number);
                case TEXT -> new TextColumn(field.name, Collections.nCopies(rows, text));
            };
        }

        /** What sets the value in each row. */
        Runnable setter(TableBuilder table) {
            Field target = table.sweep(field.name, field.kind, line);
            return switch (field.kind) {
                case REAL -> () -> target.set(number.getReal());
                case COMPLEX -> () -> target.set(number.getReal(), number.getImaginary());
                case TEXT -> () -> target.set(text);
            };
        }
    }

    static MdifField of(String declaration) {
        Matcher matcher = TYPED.matcher(declaration);
        if (!matcher.matches()) {
            return new MdifField(declaration, Kind.REAL, false);
        }
        Kind kind = switch (matcher.group(2).toLowerCase(Locale.ROOT)) {
            case "string", "2" -> Kind.TEXT;
            case "complex", "3" -> Kind.COMPLEX;
            default -> Kind.REAL;
        };
        return new MdifField(matcher.group(1).strip(), kind, true);
    }

    /** The fields on a header line. A type or a unit in brackets belongs to the name before it, even after a blank. */
    static List<MdifField> allOf(String header) {
        return Arrays.stream(header.replaceFirst("^%", "").strip().split("[\\s;]++(?![(\\[])"))
                .filter(word -> !word.isEmpty())
                .limit(Limits.COLUMNS + 1L)
                .map(MdifField::of)
                .toList();
    }

    /** Reads {@code name(type) = value}. Without a type, a value may have an SI prefix and a unit, as in 2.5 GHz. */
    static Constant constant(String assignment, Lines lines) {
        int sign = assignment.indexOf('=');
        String value = assignment.substring(sign + 1).strip();
        if (sign < 0 || assignment.substring(0, sign).isBlank() || value.isEmpty()) {
            throw lines.error(
                    "A variable needs a name and a value, as in \"VAR vgs(real) = -2.5\". The line may be cut short.");
        }
        MdifField field = of(assignment.substring(0, sign).strip());
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        String text = quoted ? value.substring(1, value.length() - 1).replace("\"\"", "\"") : value;
        Optional<Complex> number = number(text, field.kind);
        if (field.kind == Kind.TEXT || (!field.typed && (quoted || number.isEmpty()))) {
            return new Constant(new MdifField(field.name, Kind.TEXT, true), Complex.NaN, text, lines.number());
        }
        return new Constant(
                field,
                number.orElseThrow(() -> lines.error(Lines.quoted(value) + " is not a number of the type that "
                        + Lines.quoted(field.name) + " has.")),
                "",
                lines.number());
    }

    private static Optional<Complex> number(String text, Kind kind) {
        String[] words = text.split("[\\s;]+", -1);
        if (kind == Kind.COMPLEX) {
            return words.length == 2
                            && real(words[0]).isPresent()
                            && real(words[1]).isPresent()
                    ? Optional.of(new Complex(
                            real(words[0]).getAsDouble(), real(words[1]).getAsDouble()))
                    : Optional.empty();
        }
        return real(text).stream().mapToObj(Complex::new).findFirst();
    }

    private static OptionalDouble real(String text) {
        double plain = Decimals.parse(text);
        if (!Double.isNaN(plain)) {
            return OptionalDouble.of(plain);
        }
        Matcher quantity = Pattern.compile(
                        "([-+]?[\\d.,]++(?:[eEdD][-+]?\\d+)?)\\s*([fpnuµmkMGT]?)(?:Hz|V|A|F|H|[Oo]hms?|dBm|dB)?")
                .matcher(text);
        if (quantity.matches() && !Double.isNaN(Decimals.parse(quantity.group(1)))) {
            int power = quantity.group(2).isEmpty()
                    ? 0
                    : 3 * ("fpnum kMGT".indexOf(quantity.group(2).replace('µ', 'u')) - 5);
            return OptionalDouble.of(Decimals.shifted(Decimals.parse(quantity.group(1)), power));
        }
        return Decimals.special(text);
    }
}
