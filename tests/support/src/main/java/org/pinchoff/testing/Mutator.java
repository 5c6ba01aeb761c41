package org.pinchoff.testing;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a sample in seeded ways. {@code -Dfuzz.trials=20000 -Dfuzz.seed=2} makes a longer run, or another. */
public final class Mutator {
    private static final List<String> PIECES = List.of(
            "\n", "\r", " ", "\t", "\"", "'", "!", "#", "%", ",", ";", "(", ")", "[", "]", "{", "<", ">", "&", "=", "-",
            "+", "/", "*", "\\", ":", "0", "END", "é", "\0");
    private static final List<String> NUMBERS = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e-320",
            "1e300",
            "-1e300",
            "1e999",
            "NaN",
            "-inf",
            "Infinity",
            "999999999",
            "99999999999999999999");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*+(?:[eE][-+]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern ATTRIBUTE = Pattern.compile("[\\w:]+=(?:\"[^\"]*\"|\\S*)");

    private final Random random;

    private Mutator(long seed) {
        random = new Random(seed);
    }

    /** Hands over damaged copies of the bytes: so many, unless the system property says otherwise. */
    public static void each(String name, byte[] sample, int trials, Consumer<byte[]> reader) {
        Mutator mutator = new Mutator(31 * Long.getLong("fuzz.seed", 1) + name.hashCode());
        for (int trial = 0; trial < Integer.getInteger("fuzz.trials", trials); trial++) {
            // In Latin-1 each byte is one character.
            StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
            List<String> changes = new ArrayList<>();
            for (int count = 1 + mutator.random.nextInt(5) / 2; count > 0 && text.length() > 0; count--) {
                changes.add(mutator.change(text));
            }
            try {
                reader.accept(text.toString().getBytes(StandardCharsets.ISO_8859_1));
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                throw new AssertionError(name + ", trial " + trial + ", after " + changes + ": " + e, e);
            }
        }
    }

    private String change(StringBuilder text) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 25));
        // A line is picked first, or the long lines of numbers in a document would take all changes.
        MatchResult line = pick(Pattern.compile(".+").matcher(text).results().toList(), text);
        return switch (random.nextInt(10)) {
            case 0, 1 -> replace(text, from, to, PIECES.get(random.nextInt(PIECES.size())));
            case 2 -> replace(text, from, to, text.substring(from, to).repeat(2));
            case 3 ->
                replace(text, from, random.nextInt(4) == 0 ? text.length() : to, String.valueOf((char)
                        random.nextInt(256)));
            case 4 ->
                replace(
                        text,
                        line.start(),
                        line.end(),
                        String.join("\n", Collections.nCopies(2 * random.nextInt(2), line.group())));
            case 5 -> replace(text, within(text, line, ATTRIBUTE), "");
            case 6 ->
                replace(
                        text,
                        within(text, line, WORD),
                        pick(WORD.matcher(text).results().toList(), text).group());
            default -> replace(text, within(text, line, NUMBER), NUMBERS.get(random.nextInt(NUMBERS.size())));
        };
    }

    private MatchResult within(StringBuilder text, MatchResult line, Pattern pattern) {
        return pick(
                pattern.matcher(text).region(line.start(), line.end()).results().toList(), text);
    }

    /** One of the matches, or else the first character. */
    private MatchResult pick(List<MatchResult> found, StringBuilder text) {
        return found.isEmpty()
                ? Pattern.compile("(?s).").matcher(text).results().findFirst().orElseThrow()
                : found.get(random.nextInt(found.size()));
    }

    private static String replace(StringBuilder text, MatchResult place, String piece) {
        return replace(text, place.start(), place.end(), piece);
    }

    private static String replace(StringBuilder text, int from, int to, String piece) {
        String change =
                text.substring(Math.max(0, from - 30), from) + "«" + text.substring(from, Math.min(to, from + 60))
                        + " → " + piece.substring(0, Math.min(60, piece.length())) + "»";
        text.replace(from, to, piece);
        return change;
    }
}
