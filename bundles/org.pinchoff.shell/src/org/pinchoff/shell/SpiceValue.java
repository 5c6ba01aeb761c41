package org.pinchoff.shell;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;

/** A value as SPICE writes it: a number with a scale suffix, or arithmetic on numbers and parameters. */
final class SpiceValue {
    private static final Pattern TOKEN = Pattern.compile(
            "((?:\\d+\\.?\\d*|\\.\\d+)(?:[ed][+-]?\\d{1,3})?)(meg|mil|[tgkmuµnpfa])?[a-zω]*|[a-z_]\\w*|\\S");
    private static final Map<String, String> SCALES = Map.ofEntries(
            Map.entry("t", "1e12"),
            Map.entry("g", "1e9"),
            Map.entry("meg", "1e6"),
            Map.entry("k", "1e3"),
            Map.entry("m", "1e-3"),
            Map.entry("mil", "25.4e-6"),
            Map.entry("u", "1e-6"),
            Map.entry("µ", "1e-6"),
            Map.entry("n", "1e-9"),
            Map.entry("p", "1e-12"),
            Map.entry("f", "1e-15"),
            Map.entry("a", "1e-18"));
    private static final int MOST_TOKENS = 200;

    private final String text;
    private final ToDoubleFunction<String> parameters;
    private final Deque<MatchResult> tokens;

    private SpiceValue(String text, ToDoubleFunction<String> parameters) {
        this.text = text;
        this.parameters = parameters;
        tokens = TOKEN.matcher(text.replace('{', '(')
                        .replace('}', ')')
                        .replace("'", "")
                        .replace('μ', 'µ')
                        .replace('−', '-'))
                .results()
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Takes text in lower case. */
    static double of(String text, ToDoubleFunction<String> parameters) {
        SpiceValue reader = new SpiceValue(text, parameters);
        double value = reader.tokens.size() > MOST_TOKENS ? Double.NaN : reader.sum();
        if (!reader.tokens.isEmpty() || !Double.isFinite(value)) {
            throw reader.refusal();
        }
        return value;
    }

    private double sum() {
        double value = product();
        while (next("+") || next("-")) {
            value += product();
        }
        return value;
    }

    private double product() {
        double value = factor();
        while (next("*") || next("/")) {
            value = tokens.pop().group().equals("*") ? value * factor() : value / factor();
        }
        return value;
    }

    private double factor() {
        if (tokens.isEmpty()) {
            throw refusal();
        }
        MatchResult token = tokens.pop();
        String word = token.group();
        if (token.group(1) != null) {
            String scale = SCALES.getOrDefault(Objects.requireNonNullElse(token.group(2), ""), "1");
            return new BigDecimal(token.group(1).replace('d', 'e'))
                    .multiply(new BigDecimal(scale))
                    .doubleValue();
        }
        if (word.equals("+") || word.equals("-")) {
            return word.equals("-") ? -factor() : factor();
        }
        if (word.equals("(")) {
            double value = sum();
            if (next(")")) {
                tokens.pop();
                return value;
            }
        } else if (word.matches("\\w+") && !next("(")) {
            return parameters.applyAsDouble(word);
        }
        throw refusal();
    }

    private boolean next(String word) {
        return !tokens.isEmpty() && tokens.getFirst().group().equals(word);
    }

    private InputException refusal() {
        return new InputException("\"" + text
                + "\" is not a value. Write a number such as 4.7k or 33f, or use + - * / on numbers and parameters.");
    }
}
