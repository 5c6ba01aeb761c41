package org.pinchoff.export.internal;

import static org.pinchoff.export.internal.StraightLineCode.literal;
import static org.pinchoff.export.internal.StraightLineCode.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.Layout;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.TableSlice;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.math.SplineBasis;

/** Prints one {@link DriveTable} as the equations that {@link TableSlice} evaluates, unrolled. */
final class BasebandModule {
    static final List<String> INPUTS = List.of("a1i", "a1q", "a2i", "a2q");
    static final List<String> OUTPUTS = List.of("b1i", "b1q", "b2i", "b2q", "idc");

    private final StraightLineCode code = new StraightLineCode();
    private final Layout layout;
    private final DriveTable table;
    private final SplineBasis basis;
    private final List<String> splines;

    private BasebandModule(Layout layout, DriveTable table) {
        this.layout = layout;
        this.table = table;
        basis = table.basis();
        splines = IntStream.range(0, basis.size()).mapToObj(k -> "n" + k).toList();
    }

    static String print(String name, Header header, Layout layout, DriveTable table) {
        BasebandModule module = new BasebandModule(layout, table);
        module.drive();
        module.frame();
        module.terms();
        module.outputs();
        return module.code.module(name, header, INPUTS, OUTPUTS);
    }

    private void drive() {
        String low = literal(basis.node(0));
        String high = literal(basis.node(basis.size() - 1));
        code.comment("The drive: its size, and x = ln|a1|, which levels off outside the data.");
        code.let("amp", "sqrt(V(a1i) * V(a1i) + V(a1q) * V(a1q) + 1.0e-24)");
        code.let("x", "ln(max(amp, 1.0e-12))");
        code.let("inside", "min(max(x, " + low + "), " + high + ")");
        code.let(
                "held",
                "inside + " + levelling(DriveTable.REACH, "max") + " + " + levelling(DriveTable.REACH_BELOW, "min"));
        code.comment("Cubic B-splines over the drive.");
        for (int function = 0; function < basis.size(); function++) {
            code.let(splines.get(function), spline(function));
        }
    }

    private static String levelling(double reach, String side) {
        return literal(reach) + " * tanh(" + side + "(x - inside, 0.0) / " + literal(reach) + ")";
    }

    private String spline(int function) {
        int[] pieces = IntStream.rangeClosed(0, basis.size())
                .filter(piece ->
                        Arrays.stream(basis.polynomial(function, piece)).anyMatch(factor -> factor != 0))
                .toArray();
        int first = Math.max(pieces[0] - 1, 0);
        int last = Math.min(pieces[pieces.length - 1] + 1, basis.size());
        String expression = piece(function, last);
        for (int piece = last - 1; piece >= first; piece--) {
            expression = "held < " + literal(basis.node(piece)) + " ? " + piece(function, piece) + "\n        : ("
                    + expression + ")";
        }
        return expression;
    }

    private String piece(int function, int piece) {
        double[] factors = basis.polynomial(function, piece);
        String offset = "(held - " + literal(basis.origin(piece)) + ")";
        String horner = "";
        for (int power = factors.length - 1; power >= 0; power--) {
            if (!horner.isEmpty()) {
                horner = "(" + literal(factors[power]) + " + " + offset + " * " + horner + ")";
            } else if (factors[power] != 0 || power == 0) {
                horner = literal(factors[power]);
            }
        }
        return horner;
    }

    private void frame() {
        List<String> names = List.of("lgain", "phase", "cx", "cy", "lradius");
        code.comment(
                "A typical gain G, and the disc in which a2/G was measured. Above the data the gain goes on falling.");
        double slope = IntStream.range(0, basis.size())
                .mapToDouble(function -> basis.polynomial(function, basis.size())[1] * table.control(function, 0))
                .sum();
        for (int i = 0; i < names.size(); i++) {
            int channel = i;
            code.let(
                    names.get(i),
                    sum(splines, function -> table.control(function, channel))
                            + (i == 0 ? "\n        + " + literal(slope) + " * max(x - held, 0.0)" : ""));
        }
        // The limits are never reached in a solution; they keep a simulator's first guesses from overflowing.
        code.let("gain", "exp(min(max(lgain, -30.0), 30.0))");
        code.let("gx", "gain * (V(a1i) * cos(phase) - V(a1q) * sin(phase))");
        code.let("gy", "gain * (V(a1i) * sin(phase) + V(a1q) * cos(phase))");
        String size = " / (gx * gx + gy * gy + 1.0e-24)";
        String radius = " * exp(-min(max(lradius, -30.0), 30.0))";
        code.let("wx", "((V(a2i) * gx + V(a2q) * gy)" + size + " - cx)" + radius);
        code.let("wy", "((V(a2q) * gx - V(a2i) * gy)" + size + " - cy)" + radius);
    }

    private void terms() {
        code.comment("The terms |w|^(2m) * w^n. Outside the disc each goes on as a straight line.");
        code.let("reach", "sqrt(max(wx * wx + wy * wy, 1.0))");
        code.let("px1", "min(max(wx / max(reach, 0.5), -2.0), 2.0)");
        code.let("py1", "min(max(wy / max(reach, 0.5), -2.0), 2.0)");
        code.let("r1", "px1 * px1 + py1 * py1");
        List<Term> used = Stream.of(Output.B11, Output.B21, Output.DRAIN_CURRENT)
                .flatMap(output -> layout.terms(layout.outputs().indexOf(output)).stream())
                .map(Monomial::load)
                .filter(term -> term.n() >= 0)
                .distinct()
                .toList();
        for (int n = 2; n <= used.stream().mapToInt(Term::n).max().orElse(0); n++) {
            int a = n / 2;
            int b = n - a;
            code.let("px" + n, "px" + a + " * px" + b + " - py" + a + " * py" + b);
            code.let("py" + n, "px" + a + " * py" + b + " + py" + a + " * px" + b);
        }
        for (int m = 2; m <= used.stream().mapToInt(Term::m).max().orElse(0); m++) {
            code.let("r" + m, "r" + m / 2 + " * r" + (m - m / 2));
        }
        for (Term term : used) {
            String size = (term.m() > 0 ? "r" + term.m() + " * " : "") + "(1.0 + " + literal(term.degree())
                    + " * (reach - 1.0))";
            code.let(name(term), term.n() == 0 ? size : "px" + term.n() + " * " + size);
            if (term.n() > 0) {
                code.let(name(new Term(term.m(), -term.n())), "py" + term.n() + " * " + size);
            }
        }
    }

    /** The variable that holds the real part of a term with n ≥ 0, or the imaginary part of a term's conjugate. */
    private static String name(Term term) {
        return (term.n() >= 0 ? "tx" : "ty") + term.m() + "_" + Math.abs(term.n());
    }

    private void outputs() {
        code.comment("Each output: the sum of terms for each spline, then their blend.");
        part("f1x", Output.B11, Complex::getReal);
        part("f1y", Output.B11, Complex::getImaginary);
        part("f2x", Output.B21, Complex::getReal);
        part("f2y", Output.B21, Complex::getImaginary);
        part("fdc", Output.DRAIN_CURRENT, Complex::getReal);
        List<String> values = List.of(
                "f1x * V(a1i) - f1y * V(a1q)",
                "f1x * V(a1q) + f1y * V(a1i)",
                "f2x * gx - f2y * gy",
                "f2x * gy + f2y * gx",
                supplyCurrent());
        code.comment("Each output is an ideal source: its helper node carries the current that holds the voltage.");
        for (int i = 0; i < values.size(); i++) {
            String port = OUTPUTS.get(i);
            code.statement("I(" + port + ") <+ V(hold_" + port + ")");
            code.statement("I(hold_" + port + ") <+ V(" + port + ") - (" + values.get(i) + ")");
        }
        INPUTS.forEach(port -> code.statement("I(" + port + ") <+ gin * V(" + port + ")"));
    }

    /** Outside the data, the DC power is not let fall below the RF power that is added. */
    private String supplyCurrent() {
        double volts = table.conditions().drainV();
        return volts <= 0
                ? "fdc"
                : "max(fdc, ((f1x * f1x + f1y * f1y - 1.0) * amp * amp + (f2x * f2x + f2y * f2y) * (gx * gx + gy * gy)"
                        + "\n        - V(a2i) * V(a2i) - V(a2q) * V(a2q)) / " + literal(volts) + ")";
    }

    private void part(String name, Output output, ToDoubleFunction<Complex> part) {
        int index = layout.outputs().indexOf(output);
        List<Term> terms = layout.terms(index).stream().map(Monomial::load).toList();
        List<String> blend = new ArrayList<>();
        for (int function = 0; function < basis.size(); function++) {
            int spline = function;
            Function<Term, Complex> coefficient = term -> {
                int channel = layout.offset(index) + 2 * terms.indexOf(term);
                return new Complex(table.control(spline, channel), table.control(spline, channel + 1));
            };
            code.let(
                    name + "_" + function,
                    sum(
                            terms.stream().map(BasebandModule::name).toList(),
                            k -> part.applyAsDouble(paired(terms.get(k), coefficient))));
            blend.add(splines.get(function) + " * " + name + "_" + function);
        }
        code.let(
                name,
                IntStream.range(0, blend.size())
                        .mapToObj(i -> (i == 0 ? "" : i % 6 == 0 ? "\n        + " : " + ") + blend.get(i))
                        .collect(Collectors.joining()));
    }

    /** {@code c·t + d·conj(t) = (c + d)·Re t + j(c − d)·Im t}. */
    private static Complex paired(Term term, Function<Term, Complex> coefficient) {
        Complex own = coefficient.apply(term);
        Complex mirrored = coefficient.apply(new Term(term.m(), -term.n()));
        if (term.n() == 0) {
            return own;
        }
        return term.n() > 0 ? own.add(mirrored) : mirrored.subtract(own).multiply(Complex.I);
    }
}
