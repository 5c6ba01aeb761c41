package org.pinchoff.data;

import java.util.Arrays;

/** The column names that mean something to the product. Ports count from 1; harmonic 0 is DC. */
public final class Names {
    public static final String FREQUENCY = "freq_hz";
    public static final String TEMPERATURE = "temp_c";
    public static final String AVAILABLE_POWER = "pavs_dbm";
    public static final String COMPRESSION = "compression_db";
    public static final String OUTPUT_POWER = "pout_dbm";
    public static final String GAIN = "gain_db";
    public static final String DRAIN_EFFICIENCY = "de_pct";
    public static final String POWER_ADDED_EFFICIENCY = "pae_pct";
    public static final String AM_PM = "am_pm_deg";
    public static final String INPUT_IMPEDANCE = "zin";
    public static final String FLAGS = "flags";
    public static final String FINGERS = "fingers";
    public static final String UNIT_WIDTH = "unit_width_um";
    public static final String NOISE_FREQUENCY = "noise_freq_hz";
    public static final String MINIMUM_NOISE_FIGURE = "nfmin_db";
    public static final String OPTIMUM_SOURCE = "gamma_opt";
    public static final String NOISE_RESISTANCE = "rn";

    /** 1 where S-parameters at a complex reference relate travelling waves, as a field solver's do. */
    public static final String TRAVELLING_WAVES = "travelling_waves";

    /** A pattern for the whole name, then its unit. */
    private static final String[][] UNITS = {
        {"v\\d+_\\d+|v[gd][sq]", "V"},
        {"i\\d+_\\d+|i[gd]|idq", "A"},
        {"zin|rn|z0_\\d+", "Ω"},
        {".*_hz", "Hz"},
        {"temp_c", "°C"},
        {".*_dbm", "dBm"},
        {".*_db", "dB"},
        {".*_pct", "%"},
        {".*_deg", "°"},
        {".*_um", "µm"},
    };

    private Names() {}

    /** A peak voltage phasor. */
    public static String voltage(int port, int harmonic) {
        return "v" + port + "_" + harmonic;
    }

    /** A peak current phasor, into the device. */
    public static String current(int port, int harmonic) {
        return "i" + port + "_" + harmonic;
    }

    /** The reflection coefficient of a termination, at 50 Ω. */
    public static String termination(int port, int harmonic) {
        return "gamma" + port + "_" + harmonic;
    }

    /** An S-parameter: {@code s21}, or {@code s2_1} in a network of ten ports or more. */
    public static String scattering(int to, int from, int ports) {
        return "s" + to + (ports > 9 ? "_" : "") + from;
    }

    /** A port's reference impedance, which is 50 Ω where the column is absent. */
    public static String reference(int port) {
        return "z0_" + port;
    }

    /** The unit of the named column; empty for a ratio or an unknown name. */
    public static String unitOf(String name) {
        return Arrays.stream(UNITS)
                .filter(entry -> name.matches(entry[0]))
                .map(entry -> entry[1])
                .findFirst()
                .orElse("");
    }
}
