package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Lines;

/** Numbers that people and scripts write as text: {@code 33f}, {@code 5 GHz}, {@code 0.9-0.1j}. */
final class TypedCells {
    private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
    private static final Pattern WITH_UNIT = Pattern.compile("([-+−]?[\\d.,]+(?:[eE][+-]?\\d{1,3})?)\\h*([^\\d\\h]*)");
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?([+-]?" + UNSIGNED + ")(?: *([+-]) *(" + UNSIGNED + ")[ij])?\\)?");
    private static final Pattern IMAGINARY = Pattern.compile("([+-]?" + UNSIGNED + ")[ij]");

    /** The comma in {@code 1,234} may be a decimal mark or group the digits. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");

    private static final Set<String> TAKE_PREFIX = Set.of("V", "A", "Hz", "s", "F", "H", "Ω");
    private static final int LONGEST = 80;

    private TypedCells() {}

    /**
     * The column in the given unit. A cell that is no such quantity is refused with its line.
     *
     * @param bare converts a cell that has no unit of its own
     */
    static RealColumn quantities(TextColumn column, String unit, DoubleUnaryOperator bare, Origin origin) {
        return RealColumn.of(
                column.name(),
                column.size(),
                row -> quantity(column.get(row).strip(), unit, bare)
                        .orElseThrow(() -> origin.error(
                                row,
                                Lines.quoted(column.get(row)) + " in the column " + column.name() + " is not a number"
                                        + (unit.isEmpty() ? "." : " in " + unit + "."))));
    }

    /** The column as complex numbers, if each cell is one as Python or MATLAB writes it. */
    static Optional<ComplexColumn> complexNumbers(TextColumn column) {
        List<Complex> values = new ArrayList<>();
        for (String cell : column.values()) {
            Optional<Complex> value = complex(cell.strip());
            if (value.isEmpty()) {
                return Optional.empty();
            }
            values.add(value.get());
        }
        return column.values().stream().anyMatch(cell -> cell.matches(".*[\\d.][ij]\\)?\\s*"))
                ? Optional.of(ComplexColumn.of(column.name(), values.size(), values::get))
                : Optional.empty();
    }

    private static OptionalDouble quantity(String cell, String unit, DoubleUnaryOperator bare) {
        Matcher matcher = WITH_UNIT.matcher(cell);
        if (cell.length() > LONGEST || !matcher.matches()) {
            return Decimals.special(cell);
        }
        double number = Decimals.parse(matcher.group(1));
        String suffix = matcher.group(2);
        if (Double.isNaN(number) || AMBIGUOUS.matcher(matcher.group(1)).matches()) {
            return OptionalDouble.empty();
        }
        if (suffix.isEmpty()) {
            return OptionalDouble.of(bare.applyAsDouble(number));
        }
        // A lone f is femto, never farad.
        Optional<DoubleUnaryOperator> conversion =
                suffix.equals("f") ? Optional.empty() : new Title("", suffix).conversionTo(unit);
        if (conversion.isPresent()) {
            return OptionalDouble.of(conversion.get().applyAsDouble(number));
        }
        return TAKE_PREFIX.contains(unit) && suffix.matches("[afpnuµμmkMGT]")
                ? OptionalDouble.of(Quantities.parse(Quantities.exact(number) + suffix, unit))
                : OptionalDouble.empty();
    }

    private static Optional<Complex> complex(String cell) {
        if (cell.length() > LONGEST) {
            return Optional.empty();
        }
        Matcher both = COMPLEX.matcher(cell);
        if (both.matches()) {
            return Optional.of(new Complex(
                    Decimals.parse(both.group(1)),
                    both.group(2) == null ? 0 : Decimals.parse(both.group(2) + both.group(3))));
        }
        Matcher imaginary = IMAGINARY.matcher(cell);
        if (imaginary.matches()) {
            return Optional.of(new Complex(0, Decimals.parse(imaginary.group(1))));
        }
        return Decimals.special(cell).isPresent() ? Optional.of(Complex.NaN) : Optional.empty();
    }
}
