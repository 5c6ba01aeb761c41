package org.pinchoff.formats.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Origin;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;

/** Numbers that people and programs write as text: {@code 33f}, {@code 5 GHz}, {@code 0.9-0.1j}, {@code 0.9 / -45}. */
final class TypedCells {
    private static final String UNSIGNED = "(?:\\d++(?:[.,]\\d*+)?|\\.\\d++)(?:[eEdD][+-]?\\d{1,3})?";
    private static final String SIGNED = "([-+−]?" + UNSIGNED + ")";
    private static final Pattern WITH_UNIT =
            Pattern.compile("([-+−]?[\\d.,]++(?:[eEdD][+-]?\\d{1,3})?)\\h*([^\\d\\h]*)");
    private static final Pattern RECTANGULAR = Pattern.compile(
            "\\(?" + SIGNED + "(?: *([-+−]) *(?:(" + UNSIGNED + ") ?[ij]|[ij][ *]?(" + UNSIGNED + ")))?\\)?");
    private static final Pattern IMAGINARY = Pattern.compile(SIGNED + "[ij]");
    private static final Pattern POLAR = Pattern.compile(SIGNED + " *((?i:dB))? *[/∠<@] *" + SIGNED + " *(?:°|deg)?");
    /** The comma in {@code 1,234} may be a decimal mark or group the digits. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");

    private static final Set<String> TAKE_PREFIX = Set.of("V", "A", "Hz", "s", "F", "H", "Ω");
    private static final int LONGEST = 80;

    private TypedCells() {}

    /** Whether a cell is a number with a unit, or a complex one. */
    static boolean isTyped(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return false;
        }
        Matcher quantity = WITH_UNIT.matcher(cell);
        return (quantity.matches() && Title.isUnit(quantity.group(2))) || isComplex(cell);
    }

    /**
     * The column in the given unit. A cell that is no such quantity is refused with its line.
     *
     * @param bare converts a cell that has no unit of its own
     */
    static RealColumn quantities(
            TextColumn column, String unit, DoubleUnaryOperator bare, Origin origin, Source source) {
        String mark = decimalMark(column, source);
        return RealColumn.of(column.name(), column.size(), row -> {
            String cell = column.get(row).strip();
            boolean ambiguous = AMBIGUOUS.matcher(digitsOf(cell)).matches();
            boolean open = ambiguous && mark.equals("auto");
            OptionalDouble value = open
                    ? OptionalDouble.empty()
                    : quantity(ambiguous && mark.equals("point") ? cell.replace(",", "") : cell, unit, bare);
            return value.orElseThrow(() -> origin.error(
                    row,
                    Lines.quoted(cell) + " in the column " + column.name() + " is not a number"
                            + (open
                                    ? " that can be read in one way only. Add --decimal-mark comma or --decimal-mark point."
                                    : unit.isEmpty() ? "." : " in " + unit + ".")));
        });
    }

    /** The column as complex numbers, if it has any as Python, MATLAB or ADS writes them. Angles are in degrees. */
    static Optional<ComplexColumn> complexNumbers(TextColumn column, boolean decibels, Origin origin) {
        if (column.values().stream().noneMatch(cell -> isComplex(cell.strip()))) {
            return Optional.empty();
        }
        return Optional.of(ComplexColumn.of(column.name(), column.size(), row -> {
            String cell = column.get(row).strip();
            Matcher polar = POLAR.matcher(cell);
            if (!polar.matches()) {
                return rectangular(cell)
                        .orElseThrow(() -> origin.error(
                                row, Lines.quoted(cell) + " in the column " + column.name() + " is not a number."));
            }
            double magnitude = Decimals.parse(polar.group(1));
            PairFormat format = decibels || polar.group(2) != null ? PairFormat.DB : PairFormat.MA;
            if (format == PairFormat.MA && magnitude < 0) {
                throw origin.error(
                        row,
                        "The magnitude in " + Lines.quoted(cell) + " is negative. If it is in dB, add --magnitude dB.");
            }
            return format.complex(magnitude, Decimals.parse(polar.group(3)));
        }));
    }

    /** Whether a column has a magnitude and an angle in one cell. */
    static boolean isPolar(TextColumn column) {
        return column.values().stream()
                .anyMatch(cell -> POLAR.matcher(cell.strip()).matches());
    }

    /** The user's mark, or the comma if a cell shows it. */
    private static String decimalMark(TextColumn column, Source source) {
        String chosen = source.setting(ReadSettings.DECIMAL_MARK);
        boolean shown = column.values().stream()
                .map(cell -> digitsOf(cell.strip()))
                .anyMatch(digits -> digits.contains(",")
                        && !AMBIGUOUS.matcher(digits).matches()
                        && !Double.isNaN(Decimals.parse(digits)));
        return chosen.equals("auto") && shown ? "comma" : chosen;
    }

    private static String digitsOf(String cell) {
        Matcher matcher = WITH_UNIT.matcher(cell);
        return cell.length() <= LONGEST && matcher.matches() ? matcher.group(1) : "";
    }

    private static OptionalDouble quantity(String cell, String unit, DoubleUnaryOperator bare) {
        Matcher matcher = WITH_UNIT.matcher(cell);
        if (cell.length() > LONGEST || !matcher.matches()) {
            return Decimals.special(cell);
        }
        double number = Decimals.parse(matcher.group(1));
        String suffix = matcher.group(2);
        if (Double.isNaN(number)) {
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
        int prefix = suffix.length() == 1 ? "afpnum kMGT".indexOf(suffix.replaceFirst("[µμ]", "u")) : -1;
        return TAKE_PREFIX.contains(unit) && prefix >= 0
                ? OptionalDouble.of(Decimals.shifted(number, 3 * (prefix - 6)))
                : OptionalDouble.empty();
    }

    private static boolean isComplex(String cell) {
        return POLAR.matcher(cell).matches()
                || ((cell.contains("i") || cell.contains("j"))
                        && rectangular(cell).filter(value -> !value.isNaN()).isPresent());
    }

    private static Optional<Complex> rectangular(String cell) {
        Matcher both = RECTANGULAR.matcher(cell);
        if (both.matches()) {
            String size = both.group(3) == null ? both.group(4) : both.group(3);
            return Optional.of(new Complex(
                    Decimals.parse(both.group(1)), size == null ? 0 : Decimals.parse(both.group(2) + size)));
        }
        Matcher imaginary = IMAGINARY.matcher(cell);
        if (imaginary.matches()) {
            return Optional.of(new Complex(0, Decimals.parse(imaginary.group(1))));
        }
        return Decimals.special(cell).isPresent() ? Optional.of(Complex.NaN) : Optional.empty();
    }
}
