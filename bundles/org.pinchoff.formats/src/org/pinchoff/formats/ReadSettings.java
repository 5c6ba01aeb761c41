package org.pinchoff.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Setting;

/** The doubts about a file that the user can settle. */
public final class ReadSettings {
    public static final Setting COLUMNS = Setting.of(
            "columns",
            "Columns",
            "Says which column is which, with a unit or a change of sign if need be: \"Vd=vds,I drain=id[mA],i2=-i2\".",
            Setting.Kind.TEXT,
            "");
    public static final Setting ADD_COLUMNS = Setting.of(
            "add-columns",
            "Conditions to add",
            "Gives conditions that the file leaves out: \"freq_hz=2GHz,temp_c=25\".",
            Setting.Kind.TEXT,
            "");
    public static final Setting AMPLITUDE = Setting.choice(
            "amplitude",
            "Wave amplitude",
            "Whether the file's waves or phasors are peak or RMS values.",
            "auto",
            "peak",
            "rms");
    public static final Setting TEMPERATURE_UNIT = Setting.choice(
            "temp-unit",
            "Temperature unit",
            "The unit of a temperature that the file gives without one.",
            "auto",
            "C",
            "K");
    public static final Setting PORT_ORDER = Setting.of(
            "port-order",
            "Port order",
            "The file's ports in the order wanted: 2,1 swaps input and output.",
            Setting.Kind.TEXT,
            "");
    public static final Setting DECIMAL_MARK = Setting.choice(
            "decimal-mark",
            "Decimal mark",
            "Settles what 1,234 and 1.234 mean in a CSV file.",
            "auto",
            "point",
            "comma");
    public static final Setting MAGNITUDE = Setting.choice(
            "magnitude",
            "Magnitudes",
            "Whether magnitudes with no unit, as under S11 Mag or in a cell such as 0.9 / -45, are linear or in dB.",
            "auto",
            "linear",
            "dB");
    public static final Setting BLOCK = Setting.of(
            "block",
            "Block",
            "The name of the blocks to read, in an MDIF file that has several kinds; or the name or number of a plot in a SPICE raw file.",
            Setting.Kind.TEXT,
            "");

    public static final List<Setting> ALL =
            List.of(COLUMNS, ADD_COLUMNS, AMPLITUDE, TEMPERATURE_UNIT, PORT_ORDER, DECIMAL_MARK, MAGNITUDE, BLOCK);

    /** A comma inside brackets, as in {@code S[1,2]}, parts nothing. */
    private static final Pattern BETWEEN_ITEMS = Pattern.compile("[,;](?![^\\[(]*[\\])])");

    private ReadSettings() {}

    /** Refuses options that no file could be read with. */
    public static void check(Map<String, String> options) {
        for (Setting setting : List.of(COLUMNS, ADD_COLUMNS)) {
            assignments(setting, options.getOrDefault(setting.name(), ""));
        }
    }

    /** The pairs in a value of {@link #COLUMNS} or {@link #ADD_COLUMNS}. */
    public static Map<String, String> assignments(Setting setting, String text) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String item : text.isEmpty() ? new String[0] : BETWEEN_ITEMS.split(text)) {
            int sign = item.lastIndexOf('=');
            if (sign < 1 || item.substring(sign + 1).replace('-', ' ').isBlank()) {
                throw new InputException(Lines.quoted(item) + " in --" + setting.name()
                        + " is not of the form name=value. " + setting.help());
            }
            values.put(item.substring(0, sign).strip(), item.substring(sign + 1).strip());
        }
        return values;
    }
}
