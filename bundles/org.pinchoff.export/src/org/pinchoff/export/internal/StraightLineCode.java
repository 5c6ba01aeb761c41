package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;

/** The body of a Verilog-A module in the subset that every compiler has: scalar reals, each assigned once. */
final class StraightLineCode {
    private static final int PER_LINE = 4;
    private static final int NAMES_PER_LINE = 10;

    private final List<String> variables = new ArrayList<>();
    private final StringBuilder statements = new StringBuilder();

    /** A real literal with every digit, in brackets if it is negative. */
    static String literal(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("The model holds a number that is not finite, and cannot be exported.");
        }
        String digits = Quantities.exact(Math.abs(value)).replaceFirst("^(\\d+)(e|$)", "$1.0$2");
        return value < 0 ? "(-" + digits + ")" : digits;
    }

    /** {@code Σ factor·name}, without the terms whose factor is zero. */
    static String sum(List<String> names, IntToDoubleFunction factors) {
        StringBuilder sum = new StringBuilder();
        int count = 0;
        for (int i = 0; i < names.size(); i++) {
            double factor = factors.applyAsDouble(i);
            if (factor != 0) {
                if (count > 0) {
                    sum.append(count % PER_LINE == 0 ? "\n        " : " ").append(factor < 0 ? "- " : "+ ");
                }
                sum.append(literal(count == 0 ? factor : Math.abs(factor)))
                        .append(" * ")
                        .append(names.get(i));
                count++;
            }
        }
        return count == 0 ? "0.0" : sum.toString();
    }

    void let(String name, String expression) {
        variables.add(name);
        statement(name + " = " + expression);
    }

    void statement(String text) {
        statements.append("    ").append(text).append(";\n");
    }

    void comment(String text) {
        statements.append("    // ").append(text).append('\n');
    }

    /** A whole module of this code, with a node {@code hold_…} for each output and the parameter {@code gin}. */
    String module(String name, Header header, List<String> inputs, List<String> outputs) {
        String ports = String.join(", ", inputs) + ", " + String.join(", ", outputs);
        return header.lines().stream().map(line -> "// " + line + "\n").collect(Collectors.joining())
                + "`include \"disciplines.vams\"\n"
                + "module " + name + "(" + ports + ");\n"
                + "  inout " + ports + ";\n"
                + "  electrical " + ports + ";\n"
                + "  electrical " + outputs.stream().map(port -> "hold_" + port).collect(Collectors.joining(", "))
                + ";\n"
                + "  // Keeps an input that is left open from floating, in S.\n"
                + "  parameter real gin = 1.0e-12 from [0:inf);\n"
                + this
                + "endmodule\n";
    }

    /** The declarations and the analog block. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int from = 0; from < variables.size(); from += NAMES_PER_LINE) {
            text.append("  real ")
                    .append(String.join(
                            ", ", variables.subList(from, Math.min(from + NAMES_PER_LINE, variables.size()))))
                    .append(";\n");
        }
        return text + "  analog begin\n" + statements + "  end\n";
    }
}
