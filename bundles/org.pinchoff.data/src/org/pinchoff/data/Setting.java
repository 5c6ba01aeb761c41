package org.pinchoff.data;

import java.util.List;

/**
 * One choice that a reader or generator offers. The command line's option and the workbench's field are made from it.
 *
 * @param name as in the option {@code --name} and in documents
 * @param label for a form
 * @param help a sentence or two
 * @param defaultValue as the user would type it; empty for none
 * @param choices the values that are allowed; empty if the kind alone decides
 */
public record Setting(String name, String label, String help, Kind kind, String defaultValue, List<String> choices) {
    /** What a value looks like. */
    public enum Kind {
        CHOICE,
        INTEGER,
        NUMBER,
        TEXT,
        /** A path; in a document it is relative to the document. */
        FILE
    }

    public Setting {
        choices = List.copyOf(choices);
    }

    /** One of some words, of which the first is the default. */
    public static Setting choice(String name, String label, String help, String... choices) {
        return new Setting(name, label, help, Kind.CHOICE, choices[0], List.of(choices));
    }

    public static Setting of(String name, String label, String help, Kind kind, String defaultValue) {
        return new Setting(name, label, help, kind, defaultValue, List.of());
    }

    /** The value in its standard spelling, or the default for a blank one. A wrong one is refused. */
    public String checked(String value) {
        String text = value.strip();
        if (text.isEmpty()) {
            return defaultValue;
        }
        return switch (kind) {
            case CHOICE ->
                choices.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> refusal(text, "one of " + String.join(", ", choices)));
            case INTEGER -> {
                if (!text.matches("[+-]?\\d{1,9}")) {
                    throw refusal(text, "a whole number of at most nine digits");
                }
                yield Integer.toString(Integer.parseInt(text));
            }
            case NUMBER, TEXT, FILE -> text;
        };
    }

    private InputException refusal(String value, String wanted) {
        return new InputException("The setting " + name + " must be " + wanted + ", not \"" + value + "\".");
    }
}
