package org.pinchoff.ui.internal.plots;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The choices on which a drawing depends. The code that draws asks for each as it goes, off the UI thread, and {@link
 * Pickers} then shows a list for each question that was asked.
 */
public final class Picks {
    private final Map<String, String> chosen;
    private final List<Question> questions = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    record Question(String label, List<String> options, String answer) {}

    Picks(Map<String, String> chosen) {
        this.chosen = Map.copyOf(chosen);
    }

    /** The user's choice if it is among the options, or else the given one. There must be one option at least. */
    public String pick(String label, List<String> options, String fallback) {
        String wanted = chosen.getOrDefault(label, fallback);
        String answer = options.contains(wanted) ? wanted : fallback;
        questions.add(new Question(label, options, answer));
        return answer;
    }

    /** Picks among things by their names. Equal names are numbered. */
    public <T> T pick(String label, List<T> things, Function<T, String> name, T fallback) {
        Set<String> names = new LinkedHashSet<>();
        for (T thing : things) {
            if (!names.add(name.apply(thing))) {
                names.add(name.apply(thing) + " (" + (names.size() + 1) + ")");
            }
        }
        List<String> options = List.copyOf(names);
        return things.get(options.indexOf(pick(label, options, options.get(things.indexOf(fallback)))));
    }

    /** A sentence to show with the drawing. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    List<Question> questions() {
        return questions;
    }

    String notes() {
        return String.join(" ", notes);
    }
}
