package org.pinchoff.shell;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pinchoff.data.InputException;

/** The subcircuits and parameters of a SPICE file, with comments dropped and continued lines joined. */
final class SpiceDeck {
    private static final Pattern WORD = Pattern.compile("(?:\\{[^}]*+}|'[^']*+'|[^\\s,()])++");

    /** No statement starts with ! or #, so such a line can only be a comment in the way of other formats. */
    private static final Pattern COMMENT = Pattern.compile("(;|//|(^|\\s)\\$|^\\s*+[!#]).*");

    private static final int MOST_STATEMENTS = 20_000;
    private static final int LONGEST_STATEMENT = 10_000;

    final Map<String, Block> blocks = new LinkedHashMap<>();
    final Map<String, String> parameters = new HashMap<>();

    /** A statement in lower case, and the line on which it starts. */
    record Card(int line, List<String> words) {
        String name() {
            return words.get(0);
        }

        /** The words after the first that are no assignment. */
        List<String> operands() {
            return words.stream()
                    .skip(1)
                    .filter(word -> !word.contains("=") && !word.equals("params:"))
                    .toList();
        }

        Map<String, String> assignments() {
            Map<String, String> values = new LinkedHashMap<>();
            words.stream()
                    .map(word -> word.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> values.put(pair[0], pair[1]));
            return values;
        }
    }

    /** A {@code .subckt} card, the cards up to its {@code .ends}, and its own parameters. */
    record Block(Card head, List<Card> cards, Map<String, String> parameters) {
        String name() {
            return head.operands().get(0);
        }

        List<String> pins() {
            return head.operands().subList(1, head.operands().size());
        }
    }

    SpiceDeck(Path file, String text) {
        Deque<Block> open = new ArrayDeque<>();
        for (Card card : cards(file, text)) {
            if (card.name().equals(".subckt")) {
                Block block = new Block(card, new ArrayList<>(), card.assignments());
                if (card.operands().isEmpty() || blocks.put(block.name(), block) != null) {
                    throw new InputException(file, card.line(), "A subcircuit needs a name of its own.");
                }
                open.push(block);
            } else if (card.name().equals(".ends")) {
                open.poll();
            } else if (card.name().equals(".param")) {
                if (!card.operands().isEmpty()) {
                    throw new InputException(
                            file, card.line(), "Write each parameter as name=value, with an expression in braces.");
                }
                (open.isEmpty() ? parameters : open.getFirst().parameters()).putAll(card.assignments());
            } else if (!open.isEmpty()) {
                open.getFirst().cards().add(card);
            }
        }
        if (!open.isEmpty()) {
            throw new InputException(
                    file, open.getFirst().head().line(), "This subcircuit has no .ends. The file may be cut short.");
        }
    }

    private static List<Card> cards(Path file, String text) {
        NavigableMap<Integer, String> joined = new TreeMap<>();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            number++;
            String line = COMMENT.matcher(lines.next())
                    .replaceFirst("")
                    .strip()
                    .replaceAll("\\s+", " ")
                    .toLowerCase(Locale.ROOT);
            if (line.startsWith("+") && !joined.isEmpty()) {
                joined.merge(joined.lastKey(), " " + line.substring(1), String::concat);
            } else if (!line.isEmpty() && !line.startsWith("*")) {
                joined.put(number, line);
            }
            if (joined.size() > MOST_STATEMENTS
                    || (!joined.isEmpty() && joined.lastEntry().getValue().length() > LONGEST_STATEMENT)) {
                throw new InputException(
                        file,
                        number,
                        "The file is past the limit of " + MOST_STATEMENTS + " statements of " + LONGEST_STATEMENT
                                + " characters each.");
            }
        }
        return joined.entrySet().stream()
                .map(entry -> new Card(
                        entry.getKey(),
                        WORD.matcher(entry.getValue().replaceAll("\\s*=\\s*", "="))
                                .results()
                                .map(MatchResult::group)
                                .toList()))
                .filter(card -> !card.words().isEmpty())
                .toList();
    }
}
