package org.pinchoff.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A checked value for each of some {@link Setting}s. Immutable. */
public final class Settings {
    private final Map<String, String> values = new LinkedHashMap<>();

    /** Takes the given values by name, and defaults for the rest. A name that is not declared is refused. */
    public Settings(List<Setting> declared, Map<String, String> given) {
        for (Setting setting : declared) {
            values.put(setting.name(), setting.checked(given.getOrDefault(setting.name(), "")));
        }
        for (String name : given.keySet()) {
            if (!values.containsKey(name)) {
                throw new InputException("There is no setting named \"" + name + "\". The settings are "
                        + String.join(", ", values.keySet()) + ".");
            }
        }
    }

    /** Empty if the setting has no value. */
    public String text(Setting setting) {
        return values.getOrDefault(setting.name(), setting.defaultValue());
    }

    public OptionalInt integer(Setting setting) {
        return text(setting).isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text(setting)));
    }

    /** Reads a prefix and the unit too, as {@link Quantities#parse} does. */
    public OptionalDouble number(Setting setting, String unit) {
        return text(setting).isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(Quantities.parse(text(setting), unit));
    }

    /**
     * Warns of each of these settings that is not at its default, since other choices leave it unused.
     *
     * @param when ends the sentence "The setting x has no effect …"
     */
    public void warnIfSet(Monitor monitor, String when, Setting... unused) {
        for (Setting setting : unused) {
            if (!text(setting).equals(setting.defaultValue())) {
                monitor.warn("The setting " + setting.name() + " has no effect " + when + ".");
            }
        }
    }

    /** Every value by name, in the order of declaration. */
    public Map<String, String> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
