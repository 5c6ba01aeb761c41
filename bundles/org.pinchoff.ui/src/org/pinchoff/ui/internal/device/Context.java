package org.pinchoff.ui.internal.device;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Size;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Choice;
import org.pinchoff.model.documents.Device;
import org.pinchoff.ui.internal.editor.History;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.workflow.Devices;

/** What the parts of the device editor share. */
record Context(Device device, Path file, History history, Banner banner) {
    /** Sets one of some named values; an empty value removes it. */
    void choose(List<Choice> choices, String name, String value) {
        history.edit("Change " + name, () -> {
            choices.removeIf(choice -> name.equals(choice.getName()));
            if (!value.isEmpty()) {
                choices.add(Choices.of(name, value));
            }
        });
    }

    /** Replaces a grid's content with bound fields for some settings. */
    Map<String, Field> settings(Composite parent, List<Setting> settings, List<Choice> choices) {
        Map<String, Field> fields = SettingsForm.create(
                parent, settings, file, () -> Choices.toMap(choices), (name, value) -> choose(choices, name, value));
        fields.values().forEach(history::bind);
        return fields;
    }

    /** Sets a size in its standard spelling. */
    void setSize(EObject owner, EAttribute attribute, String text) {
        Optional<Size> size = Size.parseOptional(text);
        history.edit(
                "Change Size",
                () -> owner.eSet(attribute, size.map(Size::toString).orElse(null)));
    }

    /** Runs something that reads a path of the document, which may be no path. */
    void attempt(Runnable action) {
        Field.objection(action).ifPresent(banner::error);
    }

    static String word(Devices.Use use) {
        return switch (use) {
            case FIT -> "Fit";
            case CHECK -> "Check";
            case KEEP -> "Not used";
            case LEAVE_OUT -> "Leave out";
        };
    }

    static Devices.Use use(String word) {
        return Arrays.stream(Devices.Use.values())
                .filter(use -> word(use).equals(word))
                .findFirst()
                .orElseThrow();
    }

    /** The words for the uses, in their order. */
    static List<String> uses() {
        return Arrays.stream(Devices.Use.values()).map(Context::word).toList();
    }
}
