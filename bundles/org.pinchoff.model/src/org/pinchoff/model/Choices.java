package org.pinchoff.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pinchoff.model.documents.Choice;
import org.pinchoff.model.documents.DocumentsFactory;

/** Moves named values between maps and documents. */
public final class Choices {
    private Choices() {}

    /** The values by name, in their order. */
    public static Map<String, String> toMap(List<Choice> choices) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Choice choice : choices) {
            values.put(
                    Objects.requireNonNullElse(choice.getName(), ""),
                    Objects.requireNonNullElse(choice.getValue(), ""));
        }
        return values;
    }

    /** A choice for each value that is not empty. */
    public static List<Choice> of(Map<String, String> values) {
        return values.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    public static Choice of(String name, String value) {
        Choice choice = DocumentsFactory.eINSTANCE.createChoice();
        choice.setName(name);
        choice.setValue(value);
        return choice;
    }
}
