package org.pinchoff.math.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A graph compiled to steps on a few reused registers. Each step runs over a whole batch of points in one tight loop, so
 * evaluate many points at once where speed counts. Immutable, and safe on any thread.
 */
public final class Program {
    private static final int BATCH = 128;

    private final int inputs;
    private final Step[] steps;
    private final int[] results;
    private final int registers;

    /** How a step runs. Sums and products with a constant are most of a learned model, and need no register for it. */
    private enum Kind {
        FILL,
        SCALE,
        SHIFT,
        /** {@code a·number + b}: a weight and its place in a sum. */
        SCALE_ADD,
        GENERAL
    }

    private record Step(Kind kind, Operation operation, int target, int a, int b, int c, int d, double number) {}

    Program(Graph graph) {
        inputs = graph.inputs().size();
        List<Step> plan = fused(
                graph,
                IntStream.range(inputs, graph.size())
                        .mapToObj(node -> plan(graph, node))
                        .toList());
        int[] lastUse = new int[graph.size()];
        plan.forEach(step -> read(step).forEach(node -> lastUse[node] = step.target));
        graph.results().forEach(node -> lastUse[node] = Integer.MAX_VALUE);
        int[] place = IntStream.range(0, graph.size()).toArray();
        Deque<Integer> free = new ArrayDeque<>();
        List<Step> placed = new ArrayList<>();
        int count = inputs;
        for (Step step : plan) {
            if (lastUse[step.target] > 0 || graph.node(step.target).operation() != Operation.CONSTANT) {
                read(step).filter(node -> lastUse[node] == step.target).forEach(node -> free.push(place[node]));
                place[step.target] = free.isEmpty() ? count++ : free.pop();
                placed.add(new Step(
                        step.kind,
                        step.operation,
                        place[step.target],
                        place[step.a],
                        place[step.b],
                        place[step.c],
                        place[step.d],
                        step.number));
            }
        }
        steps = placed.toArray(Step[]::new);
        results = graph.results().stream().mapToInt(node -> place[node]).toArray();
        registers = count;
    }

    /** Moves each product with a constant that only one sum reads into that sum's step. */
    private static List<Step> fused(Graph graph, List<Step> plan) {
        int[] uses = new int[graph.size()];
        plan.forEach(step -> graph.operandsOf(step.target).forEach(node -> uses[node]++));
        graph.results().forEach(node -> uses[node]++);
        Map<Integer, Step> steps = new LinkedHashMap<>();
        for (Step step : plan) {
            steps.put(step.target, step);
            for (int side = 0; side < 2 && step.kind == Kind.GENERAL && step.operation == Operation.ADD; side++) {
                Step product = steps.get(side == 0 ? step.b : step.a);
                if (product != null && product.kind == Kind.SCALE && uses[product.target] == 1) {
                    int other = side == 0 ? step.a : step.b;
                    steps.remove(product.target);
                    steps.put(
                            step.target,
                            new Step(
                                    Kind.SCALE_ADD,
                                    step.operation,
                                    step.target,
                                    product.a,
                                    other,
                                    other,
                                    other,
                                    product.number));
                    break;
                }
            }
        }
        return List.copyOf(steps.values());
    }

    private static IntStream read(Step step) {
        return step.kind == Kind.FILL
                ? IntStream.empty()
                : IntStream.of(step.a, step.b, step.c, step.d).distinct();
    }

    /** A node's step, with node numbers in place of registers. Operands that it lacks repeat the last. */
    private static Step plan(Graph graph, int node) {
        Operation operation = graph.node(node).operation();
        if (operation == Operation.CONSTANT) {
            return new Step(
                    Kind.FILL,
                    operation,
                    node,
                    node,
                    node,
                    node,
                    node,
                    graph.node(node).value());
        }
        List<Integer> operands = graph.operandsOf(node);
        int[] from = IntStream.range(0, 4)
                .map(i -> operands.get(Math.min(i, operands.size() - 1)))
                .toArray();
        boolean commutes = operation == Operation.ADD || operation == Operation.MUL;
        for (int side = 0; side < 2; side++) {
            double number = graph.node(from[side]).value();
            if (!Double.isNaN(number) && (commutes || (operation == Operation.SUB && side == 1))) {
                int other = from[1 - side];
                return new Step(
                        operation == Operation.MUL ? Kind.SCALE : Kind.SHIFT,
                        operation,
                        node,
                        other,
                        other,
                        other,
                        other,
                        operation == Operation.SUB ? -number : number);
            }
        }
        return new Step(Kind.GENERAL, operation, node, from[0], from[1], from[2], from[3], 0);
    }

    /** The outputs at one point. */
    public double[] at(double... point) {
        requireInputs(point.length);
        double[] r = Arrays.copyOf(point, registers);
        for (Step step : steps) {
            r[step.target] = switch (step.kind) {
                case FILL -> step.number;
                case SCALE -> r[step.a] * step.number;
                case SHIFT -> r[step.a] + step.number;
                case SCALE_ADD -> r[step.a] * step.number + r[step.b];
                case GENERAL ->
                    step.operation == Operation.IFLESS
                            ? choose(r[step.a], r[step.b], r[step.c], r[step.d])
                            : step.operation.apply(r[step.a], r[step.b]);
            };
        }
        double[] values = new double[results.length];
        Arrays.setAll(values, i -> r[results[i]]);
        return values;
    }

    /** Takes a column for each input and gives one for each output, with the same bits as {@link #at}. */
    public double[][] over(double[][] columns) {
        int points = columns.length == 0 ? 1 : columns[0].length;
        double[][] values = new double[results.length][points];
        runner(Math.min(points, BATCH)).run(columns, values);
        return values;
    }

    /** For a loop that must not allocate; {@code points} is how many it works on at a time. */
    public Runner runner(int points) {
        return new Runner(Math.max(1, points));
    }

    private void requireInputs(int count) {
        if (count != inputs) {
            throw new IllegalArgumentException("The graph has " + inputs + " inputs, not " + count + ".");
        }
    }

    /** A comparison with NaN must not pass for an answer. */
    private static double choose(double a, double b, double then, double otherwise) {
        return a < b ? then : a >= b ? otherwise : Double.NaN;
    }

    /** The registers of a program, for one thread. */
    public final class Runner {
        private final int width;
        private final double[][] r;

        private Runner(int width) {
            this.width = width;
            r = new double[registers][width];
        }

        /** Fills {@code values[output][point]} from {@code columns[input][point]}. */
        public void run(double[][] columns, double[][] values) {
            requireInputs(columns.length);
            int points = values.length == 0 ? 0 : values[0].length;
            for (int from = 0; from < points; from += width) {
                int count = Math.min(width, points - from);
                for (int i = 0; i < inputs; i++) {
                    System.arraycopy(columns[i], from, r[i], 0, count);
                }
                for (Step step : steps) {
                    run(step, r[step.target], r[step.a], count);
                }
                for (int i = 0; i < results.length; i++) {
                    System.arraycopy(r[results[i]], 0, values[i], from, count);
                }
            }
        }

        private void run(Step step, double[] out, double[] a, int count) {
            switch (step.kind) {
                case FILL -> Arrays.fill(out, 0, count, step.number);
                case SCALE -> Loops.scale(out, a, step.number, count);
                case SHIFT -> Loops.shift(out, a, step.number, count);
                case SCALE_ADD -> Loops.scaleAdd(out, a, step.number, r[step.b], count);
                case GENERAL -> {
                    if (step.operation == Operation.IFLESS) {
                        for (int i = 0; i < count; i++) {
                            out[i] = choose(a[i], r[step.b][i], r[step.c][i], r[step.d][i]);
                        }
                    } else {
                        Loops.apply(step.operation, out, a, r[step.b], count);
                    }
                }
            }
        }
    }
}
