package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;

/** Evaluates a netlist of one FDD and its DAC at given port phasors, sharing no code with the product. */
final class PlainFdd {
    private static final Pattern TOKEN = Pattern.compile("\\d[\\d.]*(e[-+]?\\d+)?|\\w+|\"[^\"]*\"|\\S");
    private static final Pattern ASSIGNMENT = Pattern.compile("([\\w\\[\\],]+)=(\\S+)");

    /** The variables, the DAC's settings and the FDD's equations, such as {@code I[2,1]}. */
    private final Map<String, List<String>> definitions = new HashMap<>();

    private final Map<String, Complex> known = new HashMap<>();
    private final PlainMdif table;
    private Function<String, Complex> row;
    private WavePoint ports;

    PlainFdd(Path file, String module) throws IOException {
        List<String> lines = Files.readString(file)
                .replace("\\\n", " ")
                .lines()
                .map(line -> line.replaceFirst(";.*", "").strip())
                .filter(line -> !line.isEmpty())
                .toList();
        assertEquals(List.of("#uselib \"ckt\" , \"DAC\"", "define " + module + " (d g s)"), lines.subList(0, 2));
        assertEquals("end " + module, lines.get(lines.size() - 1));
        for (String line : lines.subList(2, lines.size() - 1)) {
            if (line.matches("(DAC:T1|FDD:X1 g s d s|parameters) .*")) {
                ASSIGNMENT.matcher(line).results().forEach(match -> define(match.group(1), match.group(2)));
            } else {
                define(line.substring(0, line.indexOf('=')), line.substring(line.indexOf('=') + 1));
            }
        }
        assertEquals("gmdif", text("Type"));
        assertEquals("linear", text("InterpMode"));
        table = new PlainMdif(file.resolveSibling(text("File")), ".*");
    }

    /** What the FDD's equations give for the current into each port at each harmonic. */
    BiFunction<Integer, Integer, Complex> currents(WavePoint at, Map<String, Double> parameters) {
        ports = at;
        row = null;
        known.clear();
        parameters.forEach((name, value) -> known.put(name, new Complex(value)));
        return (port, harmonic) -> value("I[" + port + "," + harmonic + "]");
    }

    private void define(String name, String expression) {
        assertNull(
                definitions.put(
                        name,
                        TOKEN.matcher(expression)
                                .results()
                                .map(MatchResult::group)
                                .toList()),
                name);
    }

    private String text(String name) {
        return definitions.get(name).get(0).replace("\"", "");
    }

    private Complex value(String name) {
        if (!known.containsKey(name)) {
            assertTrue(definitions.containsKey(name), name);
            Deque<String> tokens = new ArrayDeque<>(definitions.get(name));
            known.put(name, sum(tokens));
            assertTrue(tokens.isEmpty(), name);
        }
        return known.get(name);
    }

    private Complex sum(Deque<String> tokens) {
        Complex sum = product(tokens);
        while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
            sum = tokens.remove().equals("+") ? sum.add(product(tokens)) : sum.subtract(product(tokens));
        }
        return sum;
    }

    private Complex product(Deque<String> tokens) {
        Complex product = factor(tokens);
        while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
            product = tokens.remove().equals("*") ? product.multiply(factor(tokens)) : product.divide(factor(tokens));
        }
        return product;
    }

    private Complex factor(Deque<String> tokens) {
        String token = tokens.remove();
        if (Character.isDigit(token.charAt(0))) {
            return new Complex(Double.parseDouble(token));
        }
        return switch (token) {
            case "-" -> factor(tokens).negate();
            case "j" -> Complex.I;
            case "(" -> arguments(tokens).get(0);
            case "file" -> lookUp(tokens);
            default -> {
                if (!"(".equals(tokens.peek())) {
                    yield value(token);
                }
                tokens.remove();
                yield call(token, arguments(tokens));
            }
        };
    }

    private List<Complex> arguments(Deque<String> tokens) {
        List<Complex> arguments = new ArrayList<>();
        String next;
        do {
            arguments.add(sum(tokens));
            next = tokens.remove();
        } while (next.equals(","));
        assertEquals(")", next);
        return arguments;
    }

    private Complex call(String function, List<Complex> arguments) {
        Complex x = arguments.get(0);
        return switch (function) {
            case "_sv" -> ports.voltage((int) real(x), (int) real(arguments.get(1)));
            case "_si" -> ports.current((int) real(x), (int) real(arguments.get(1)));
            case "mag" -> new Complex(x.abs());
            case "real" -> new Complex(x.getReal());
            case "conj" -> x.conjugate();
            case "exp" -> x.exp();
            case "min" -> new Complex(Math.min(real(x), real(arguments.get(1))));
            case "max" -> new Complex(Math.max(real(x), real(arguments.get(1))));
            default -> throw new AssertionError(function);
        };
    }

    private Complex lookUp(Deque<String> tokens) {
        assertEquals("{T1,", tokens.remove() + tokens.remove() + tokens.remove());
        String column = tokens.remove().replace("\"", "");
        assertEquals("}", tokens.remove());
        if (row == null) {
            Map<String, Double> place = new HashMap<>();
            for (int k = 1; definitions.containsKey("iVar" + k); k++) {
                place.put(text("iVar" + k), real(value("iVal" + k)));
            }
            row = table.at(place);
        }
        return row.apply(column);
    }

    private static double real(Complex value) {
        assertEquals(0, value.getImaginary(), 0);
        return value.getReal();
    }
}
