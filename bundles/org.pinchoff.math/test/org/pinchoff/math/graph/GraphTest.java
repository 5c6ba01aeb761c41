package org.pinchoff.math.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.math.Elementary;

class GraphTest {
    private static final List<String> INPUTS = List.of("x", "y in µA");
    private static final Expr X = Expr.variable(INPUTS.get(0));
    private static final Expr Y = Expr.variable(INPUTS.get(1));

    private static Graph graph(Expr expression) {
        return Graph.of(INPUTS, Map.of("f", expression));
    }

    private static Expr everyOperation() {
        return X.times(Y)
                .sin()
                .plus(X.minus(Y).cos().over(Y.cosh()))
                .minus(X.squared().plus(1).sqrt().ln().times(Y.atan()))
                .plus(X.negated().exp().min(Y.abs()).max(X.tanh().minus(0.3)))
                .plus(Expr.ifLess(X, Y, X.times(3), Expr.constant(2).minus(Y)));
    }

    private static double everyOperation(double x, double y) {
        return Math.sin(x * y)
                + Math.cos(x - y) / Math.cosh(y)
                - Math.log(Math.sqrt(x * x + 1)) * Math.atan(y)
                + Math.max(Math.min(Math.exp(-x), Math.abs(y)), Math.tanh(x) - 0.3)
                + (x < y ? 3 * x : 2 - y);
    }

    @Test
    void aWeightedTermKeepsItsValueWhetherOneSumReadsItOrMore() {
        Expr shared = X.times(0.3);
        Expr alsoOutput = Y.times(0.7);
        Expr sum = X.tanh()
                .times(1.1)
                .plus(shared)
                .plus(Y.times(-2))
                .plus(alsoOutput)
                .times(shared.plus(Y));
        Program program = new Graph(INPUTS, List.of("sum", "term"), List.of(sum, alsoOutput)).compile();
        double[] expected = {(1.1 * Math.tanh(2) + 0.6 - 6 + 2.1) * 3.6, 2.1};
        assertArrayEquals(expected, program.at(2, 3), 1e-13);
        double[][] batch = program.over(new double[][] {{2}, {3}});
        assertArrayEquals(program.at(2, 3), new double[] {batch[0][0], batch[1][0]});
    }

    @Test
    void valuesAndDerivativesAreThoseOfPlainJavaAloneAndInBatches() {
        Program program = graph(everyOperation()).withDerivatives(INPUTS).compile();
        Random random = new Random(1);
        double[][] points = {
            random.doubles(300, -2, 2).toArray(), random.doubles(300, -2, 2).toArray()
        };
        double[][] batch = program.over(points);
        double h = 1e-6;
        for (int i = 0; i < 300; i++) {
            double x = points[0][i];
            double y = points[1][i];
            assertArrayEquals(new double[] {batch[0][i], batch[1][i], batch[2][i]}, program.at(x, y));
            assertEquals(everyOperation(x, y), batch[0][i], 1e-13);
            assertEquals((everyOperation(x + h, y) - everyOperation(x - h, y)) / (2 * h), batch[1][i], 1e-7);
            assertEquals((everyOperation(x, y + h) - everyOperation(x, y - h)) / (2 * h), batch[2][i], 1e-7);
        }
    }

    @Test
    void expAndTanhKeepTheirStatedError() {
        new Random(2).doubles(100_000, -1, 1).map(u -> 720 * Math.pow(u, 7)).forEach(x -> {
            assertEquals(StrictMath.exp(x), Elementary.exp(x), Math.min(1e300, 4e-16 * StrictMath.exp(x)));
            assertEquals(StrictMath.tanh(x), Elementary.tanh(x), 3e-14 * Math.abs(StrictMath.tanh(x)));
        });
        assertEquals(Double.NaN, Elementary.tanh(Double.NaN));
        assertEquals(Double.NaN, Elementary.exp(Double.NaN));
    }

    @Test
    void softplusIsSmoothAtZeroAndNeverOverflows() {
        Expr f = X.softplus();
        Program program = new Graph(
                        INPUTS,
                        List.of("f", "f'", "f''"),
                        List.of(f, f.derivative("x"), f.derivative("x").derivative("x")))
                .compile();
        assertArrayEquals(new double[] {Math.log(2), 0.5, 0.25}, program.at(0, 0), 1e-15);
        assertArrayEquals(new double[] {1e4, 1, 0}, program.at(1e4, 0), 1e-15);
    }

    @Test
    void textIsStableAndReadsBackToTheSameBits() {
        assertEquals(
                List.of(
                        "n0 input x",
                        "n1 input y+in+%C2%B5A",
                        "n2 mul 0.1 n0",
                        "n3 tanh n2",
                        "n4 add n3 n3",
                        "output f n4"),
                graph(X.times(0.1).tanh().plus(X.times(0.1).tanh())).text());
        Graph graph = graph(everyOperation().times(Math.PI * 1e-20)).withDerivatives(INPUTS);
        Graph read = Graph.parse(graph.text());
        assertEquals(graph.text(), read.text());
        assertEquals(INPUTS, read.inputs());
        assertArrayEquals(graph.compile().at(0.3, -0.7), read.compile().at(0.3, -0.7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"n1 pow n0 2", "n1 add n0", "n1 add n0 n7", "n0 neg n0", "n1 add n0 NaN", "", "output f"})
    void damagedTextIsRefused(String line) {
        assertEquals(
                "\"" + line + "\" is no step of an expression graph.",
                assertThrows(IllegalArgumentException.class, () -> Graph.parse(List.of("n0 input x", line)))
                        .getMessage());
    }

    @Test
    void aLongSumNeedsNoDeepStack() {
        Expr sum = Expr.ZERO;
        for (int i = 1; i <= 20_000; i++) {
            sum = sum.plus(X.times(i));
        }
        assertEquals(
                20_000 * 20_001 / 2.0,
                graph(sum).withDerivatives(INPUTS).compile().at(5, 0)[1]);
    }

    @Test
    void aVariableThatIsNoInputIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> graph(Expr.variable("z")));
    }

    @Test
    void aListingKeepsTheOrderOfOperations() {
        Expr shared = X.minus(Y.minus(1));
        Listing listing = Listing.of(
                graph(shared.over(shared.times(Y)).plus(X.plus(Y).negated().max(X))),
                List.of("a", "b"),
                index -> "t" + index,
                Double::toString);
        assertEquals(List.of(new Listing.Assignment(0, "t0", "a - (b - 1.0)")), listing.assignments());
        assertEquals(List.of("t0 / (t0 * b) + max((-(a + b)), a)"), listing.results());
    }
}
