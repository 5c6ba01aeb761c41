package org.pinchoff.ui.internal.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.Setting;

/** Makes the fields for the {@link Setting}s that a generator, reader or exporter declares. */
public final class SettingsForm {
    private SettingsForm() {}

    /**
     * Adds a field for each setting to a grid of two columns. The writer gets a setting's name and its checked value,
     * which is empty for the default.
     */
    public static Map<String, Field> create(
            Composite parent,
            List<Setting> settings,
            Supplier<Map<String, String>> values,
            BiConsumer<String, String> writer) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (Setting setting : settings) {
            boolean listed = setting.kind() == Setting.Kind.CHOICE;
            Supplier<String> reader =
                    () -> values.get().getOrDefault(setting.name(), listed ? setting.defaultValue() : "");
            Consumer<String> checked = text -> {
                String value = setting.checked(text);
                writer.accept(setting.name(), value.equals(setting.defaultValue()) ? "" : value);
            };
            Field field = listed
                    ? Field.choice(parent, setting.label(), setting.choices(), reader, checked)
                    : Field.text(parent, setting.label(), reader, checked);
            field.hint(setting.defaultValue().isEmpty() ? "automatic" : setting.defaultValue());
            fields.put(setting.name(), field.help(setting.help()));
        }
        return fields;
    }
}
