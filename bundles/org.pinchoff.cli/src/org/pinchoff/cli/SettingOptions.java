package org.pinchoff.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.data.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that declared {@link Setting}s become. */
final class SettingOptions {
    private SettingOptions() {}

    /** Adds {@code --name} for each setting. */
    static void add(CommandSpec command, List<Setting> settings) {
        for (Setting setting : settings) {
            String label = setting.choices().isEmpty() ? setting.kind().name() : String.join("|", setting.choices());
            String fallback = setting.defaultValue().isEmpty() ? "" : " Default: " + setting.defaultValue() + ".";
            command.addOption(OptionSpec.builder("--" + setting.name())
                    .type(String.class)
                    .paramLabel(label)
                    .order(50)
                    .description((setting.help() + fallback).replace("%", "%%"))
                    .converters(Main.converter(setting::checked))
                    .build());
        }
    }

    /** The values that the call gave, by name. */
    static Map<String, String> given(CommandSpec command, List<Setting> settings) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Setting setting : settings) {
            String value = command.findOption("--" + setting.name()).getValue();
            if (value != null) {
                values.put(setting.name(), value);
            }
        }
        return values;
    }
}
