package org.pinchoff.formats.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;

/** The numbers of one CSV file, in which a point or a comma may be the decimal mark and the other may group digits. */
final class CsvNumbers {
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:\\.\\d{3}){1,6}(?:,\\d*)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{3}){1,6}(?:\\.\\d*)?");
    private static final Pattern SPACE_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[ '’]\\d{3}){1,6}(?:[.,]\\d*)?");

    private final Source source;
    private final boolean comma;
    private final boolean certain;

    /** Whether both marks stand before decimals, as when a spreadsheet has left some cells as text. */
    private final boolean mixed;

    /** Takes the mark from the user, or else from those cells of a sample that can be read in only one way. */
    CsvNumbers(Source source, List<String> sample, char delimiter) {
        this.source = source;
        String chosen = source.setting(ReadSettings.DECIMAL_MARK);
        boolean commas = sample.stream().anyMatch(cell -> showsMark(cell, ','));
        boolean points = sample.stream().anyMatch(cell -> showsMark(cell, '.'));
        boolean commasAtAll =
                sample.stream().anyMatch(cell -> COMMA_GROUPS.matcher(cell).matches());
        comma = chosen.equals("auto")
                ? !points && (commas || (commasAtAll && delimiter != ','))
                : chosen.equals("comma");
        mixed = chosen.equals("auto") && commas && points;
        certain = !chosen.equals("auto") || commas != points || (!commas && !commasAtAll && delimiter != ';');
    }

    boolean hasDecimalComma() {
        return comma;
    }

    /** Whether a cell is a number under either mark. */
    static boolean isNumber(String cell) {
        return !Double.isNaN(Decimals.parse(cell))
                || Stream.of(POINT_GROUPS, COMMA_GROUPS, SPACE_GROUPS)
                        .anyMatch(groups -> groups.matcher(cell).matches());
    }

    /** The cell's value, which is NaN for a missing one; empty if the cell is text. */
    OptionalDouble value(String text, int line) {
        String cell = text.strip();
        if (mixed && cell.indexOf(',') >= 0 && isAmbiguous(cell)) {
            source.warn(
                    line,
                    "The file has both decimal points and decimal commas, so numbers such as 1,234 are read as a little over 1. If that is wrong, add --decimal-mark point.");
            return OptionalDouble.of(Decimals.parse(cell));
        }
        return underOneMark(cell, line);
    }

    private OptionalDouble underOneMark(String cell, int line) {
        char grouping = comma ? '.' : ',';
        boolean grouped = cell.indexOf(grouping) >= 0
                && (comma ? POINT_GROUPS : COMMA_GROUPS).matcher(cell).matches();
        double value = Decimals.parse(grouped ? cell.replace(String.valueOf(grouping), "") : cell);
        if (Double.isNaN(value)) {
            return withOtherGroups(cell);
        }
        boolean settled = !source.setting(ReadSettings.DECIMAL_MARK).equals("auto");
        if (!settled && (grouped || !certain) && isAmbiguous(cell)) {
            source.warn(
                    line,
                    "Numbers such as 1" + (grouped ? grouping : comma ? ',' : '.') + "234 are read as "
                            + (grouped ? "1234" : "a little over 1") + ". If that is wrong, add --decimal-mark "
                            + (comma ? "point." : "comma."));
        }
        return OptionalDouble.of(value);
    }

    /** A cell that is no number under the file's mark can still be one in only one way, as 2.000.000 is. */
    private static OptionalDouble withOtherGroups(String cell) {
        String marks = SPACE_GROUPS.matcher(cell).matches()
                ? "[ '’]"
                : POINT_GROUPS.matcher(cell).matches()
                        ? "\\."
                        : COMMA_GROUPS.matcher(cell).matches() ? "," : "";
        return marks.isEmpty() ? Decimals.special(cell) : OptionalDouble.of(Decimals.parse(cell.replaceAll(marks, "")));
    }

    private static boolean isAmbiguous(String cell) {
        return cell.length() <= 8 && cell.matches("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    }

    private static boolean showsMark(String cell, char mark) {
        int at = cell.indexOf(mark);
        return at >= 0
                && at == cell.lastIndexOf(mark)
                && at > cell.lastIndexOf(mark == '.' ? ',' : '.')
                && isNumber(cell)
                && !isAmbiguous(cell);
    }
}
