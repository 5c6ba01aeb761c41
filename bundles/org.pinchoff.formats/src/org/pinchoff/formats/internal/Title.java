package org.pinchoff.formats.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.formats.Decimals;

/**
 * A column's title, taken apart: {@code Id [mA]}, {@code Vgs (V)} and {@code Freq/GHz} each have a name and a unit.
 *
 * @param unit empty if the title has none
 */
record Title(String name, String unit) {
    private static final Pattern BRACKETED =
            Pattern.compile("(.*[^\\s_])[\\s_]*[(\\[{]\\s*([^()\\[\\]{}\\d]*?)\\s*[)\\]}]");
    private static final String UNIT =
            "(?:[fpnuµμmkgt]?(?:hz|v|a|s|f|h|w|m|ohms?|[ΩΩω])|sec|volts?|amps?|dbm|dbw|db|pct|%|°|deg|[°º]?c|deg ?c|k|kelvin|celsius)";
    private static final Pattern APPENDED =
            Pattern.compile("(?iu)(.*?[^\\s_/,])(?:\\s+in\\s+|\\s*[/,_]\\s*|\\s+)(" + UNIT + ")");
    private static final Pattern IS_UNIT = Pattern.compile("(?iu)" + UNIT);
    private static final int LONGEST = 200;

    static Title of(String title) {
        if (title.length() <= LONGEST) {
            for (Pattern form : List.of(BRACKETED, APPENDED)) {
                Matcher matcher = form.matcher(title);
                if (matcher.matches()) {
                    return new Title(matcher.group(1), matcher.group(2).equals("-") ? "" : matcher.group(2));
                }
            }
        }
        return new Title(title, "");
    }

    static boolean isUnit(String text) {
        return IS_UNIT.matcher(text).matches();
    }

    /** The name in lower case, with one _ for any run of blanks. */
    String key() {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\s+", "_");
    }

    /** What turns a value in this title's unit into the given one, unless they measure different things. */
    Optional<DoubleUnaryOperator> conversionTo(String wanted) {
        String given = unit.toLowerCase(Locale.ROOT)
                .replaceAll("ohms?$|ω$", "Ω")
                .replaceAll("volts?$", "v")
                .replaceAll("amps?$", "a")
                .replaceAll("sec$", "s")
                .replaceAll("^[µμ]", "u");
        if (given.isEmpty()) {
            return Optional.of(DoubleUnaryOperator.identity());
        }
        return switch (wanted) {
            case "°C" ->
                given.matches("k|kelvin")
                        ? Optional.of(Title::celsius)
                        : same(given.matches("(?:[°º]|deg ?)?c|celsius"));
            case "dBm" -> toDbm(given);
            case "dB" -> same(given.equals("db"));
            case "%" -> same(given.matches("%|pct"));
            case "µm" -> prefixed(given, "m", 6);
            case "" -> Optional.empty();
            default -> prefixed(given, wanted.equals("Ω") ? wanted : wanted.toLowerCase(Locale.ROOT), 0);
        };
    }

    /** Rounded so that 298.15 K is 25 °C exactly. */
    static double celsius(double kelvin) {
        return Math.rint((kelvin - 273.15) * 1e9) / 1e9;
    }

    private Optional<DoubleUnaryOperator> toDbm(String given) {
        if (given.equals("dbw")) {
            return Optional.of(value -> value + 30);
        }
        return given.equals("dbm") ? same(true) : prefixed(given, "w", 0).map(watts -> watts.andThen(PowerWaves::dbm));
    }

    private static Optional<DoubleUnaryOperator> same(boolean fits) {
        return fits ? Optional.of(DoubleUnaryOperator.identity()) : Optional.empty();
    }

    private Optional<DoubleUnaryOperator> prefixed(String given, String base, int extraPower) {
        int index =
                given.equals(base) ? 5 : given.substring(1).equals(base) ? "fpnum kMgt".indexOf(given.charAt(0)) : -1;
        if (index < 0) {
            return Optional.empty();
        }
        // Letter case is often lost, and no bench has millihertz, megavolts or megaamperes.
        boolean mega = index == 4 && (base.equals("hz") || (base.equals("Ω") && unit.startsWith("M")));
        int power = (mega ? 6 : 3 * (index - 5)) + extraPower;
        return Optional.of(value -> Decimals.shifted(value, power));
    }
}
