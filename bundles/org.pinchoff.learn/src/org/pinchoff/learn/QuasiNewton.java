package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pinchoff.math.Vectors;

/** Limited-memory BFGS with a backtracking line search. */
final class QuasiNewton {
    private static final int MEMORY = 30;
    private static final int HALVINGS = 25;

    private final Smooth function;
    private final double longestStep;
    private final List<double[]> moves = new ArrayList<>();
    private final List<double[]> changes = new ArrayList<>();
    private double[] point;
    private double[] gradient;
    private double value;

    /** Returns the value, which is NaN where there is none, and fills in the gradient. */
    interface Smooth {
        double at(double[] point, double[] gradient);
    }

    /** No step changes any unknown by more than the longest. */
    QuasiNewton(Smooth function, double[] start, double longestStep) {
        this.function = function;
        this.longestStep = longestStep;
        point = start;
        gradient = new double[start.length];
        value = function.at(start, gradient);
    }

    double[] point() {
        return point;
    }

    double value() {
        return value;
    }

    /** Goes on for so many steps, or until a window of them gains no more than {@code negligible} of the value. */
    void run(int steps, int window, DoubleUnaryOperator negligible, Progress progress) {
        double before = value;
        for (int step = 1; step <= steps; step++) {
            progress.reached((step - 1.0) / steps);
            if (!step()) {
                if (moves.isEmpty()) {
                    return;
                }
                moves.clear();
                changes.clear();
            }
            if (step % window == 0) {
                if (before - value <= negligible.applyAsDouble(value)) {
                    return;
                }
                before = value;
            }
        }
    }

    private boolean step() {
        double[] ascent = ascent();
        double slope = Dense.dot(ascent, gradient);
        double longest = Arrays.stream(ascent).map(Math::abs).max().orElse(0);
        double length = Math.min(moves.isEmpty() ? Double.MAX_VALUE : 1, longestStep / longest);
        for (int trial = 0; trial < HALVINGS && slope > 0; trial++) {
            double[] next = point.clone();
            Vectors.addScaled(next, -length, ascent);
            double[] nextGradient = new double[next.length];
            double nextValue = function.at(next, nextGradient);
            if (nextValue < value - 1e-4 * length * slope) {
                remember(next, nextGradient);
                point = next;
                gradient = nextGradient;
                value = nextValue;
                return true;
            }
            length /= 3;
        }
        return false;
    }

    private void remember(double[] next, double[] nextGradient) {
        double[] move = next.clone();
        double[] change = nextGradient.clone();
        Vectors.addScaled(move, -1, point);
        Vectors.addScaled(change, -1, gradient);
        if (Dense.dot(move, change) > 1e-10 * Math.sqrt(Dense.dot(move, move) * Dense.dot(change, change))) {
            moves.add(move);
            changes.add(change);
        }
        if (moves.size() > MEMORY) {
            moves.remove(0);
            changes.remove(0);
        }
    }

    /** The inverse Hessian times the gradient, by the two-loop recursion. */
    private double[] ascent() {
        double[] direction = gradient.clone();
        int count = moves.size();
        double[] shares = new double[count];
        double[] products = new double[count];
        for (int i = count - 1; i >= 0; i--) {
            products[i] = Dense.dot(moves.get(i), changes.get(i));
            shares[i] = Dense.dot(moves.get(i), direction) / products[i];
            Vectors.addScaled(direction, -shares[i], changes.get(i));
        }
        double scale = count == 0 ? 1 : products[count - 1] / Dense.dot(changes.get(count - 1), changes.get(count - 1));
        Arrays.setAll(direction, i -> scale * direction[i]);
        for (int i = 0; i < count; i++) {
            Vectors.addScaled(direction, shares[i] - Dense.dot(changes.get(i), direction) / products[i], moves.get(i));
        }
        return direction;
    }
}
