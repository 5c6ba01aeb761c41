package org.pinchoff.ui.internal.form;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Setting;
import org.pinchoff.workflow.Documents;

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
        return create(parent, settings, null, values, writer);
    }

    /** As above, for the settings of a document: a file that is browsed for is stored relative to it. */
    public static Map<String, Field> create(
            Composite parent,
            List<Setting> settings,
            @Nullable Path document,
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
            Field field = switch (setting.kind()) {
                case CHOICE -> Field.choice(parent, setting.label(), setting.choices(), reader, checked);
                case FILE -> file(parent, setting.label(), document, reader, checked);
                case INTEGER, NUMBER, TEXT -> Field.text(parent, setting.label(), reader, checked);
            };
            String unset = setting.kind() == Setting.Kind.FILE ? "none" : "automatic";
            field.hint(setting.defaultValue().isEmpty() ? unset : setting.defaultValue());
            fields.put(setting.name(), field.help(setting.help()));
        }
        return fields;
    }

    /** A path with a Browse button, which gives it relative to the document if there is one. */
    public static Field file(
            Composite parent, String label, @Nullable Path document, Supplier<String> reader, Consumer<String> writer) {
        return Field.browsing(
                parent,
                label,
                reader,
                writer,
                () -> FileChoice.open(parent, label, document).stream()
                        .findFirst()
                        .map(file -> document == null ? file.toString() : Documents.relativize(document, file)));
    }
}
