package org.pinchoff.math;

import java.util.List;

/** {@code JᵀJ} and {@code Jᵀr} of a least-squares problem, summed a residual or a block at a time. */
public final class NormalEquations {
    private final double[][] curvature;
    private final double[] gradient;

    public NormalEquations(int unknowns) {
        curvature = new double[unknowns][unknowns];
        gradient = new double[unknowns];
    }

    /** Takes the residuals and, for each unknown, the slopes of all residuals. */
    public static NormalEquations of(double[] residuals, double[][] slopes) {
        NormalEquations equations = new NormalEquations(slopes.length);
        for (int i = 0; i < slopes.length; i++) {
            equations.gradient[i] = Vectors.dot(slopes[i], 0, residuals, 0, residuals.length);
            for (int j = 0; j <= i; j++) {
                equations.curvature[i][j] = Vectors.dot(slopes[i], 0, slopes[j], 0, residuals.length);
                equations.curvature[j][i] = equations.curvature[i][j];
            }
        }
        return equations;
    }

    public int size() {
        return gradient.length;
    }

    /** An element of {@code JᵀJ}. */
    public double curvature(int row, int column) {
        return curvature[row][column];
    }

    /** An element of {@code Jᵀr}. */
    public double gradient(int unknown) {
        return gradient[unknown];
    }

    /** Adds one residual, whose square counts with the weight. */
    public void add(Sloped residual, double weight) {
        residual.addSlopesTo(gradient, weight * residual.value());
        residual.addProductTo(curvature, residual, weight);
    }

    /** Adds the equations of a part, by the chain rule: the part's unknowns are these functions of ours. */
    public void add(NormalEquations part, List<Sloped> unknownsOfPart, double weight) {
        for (int i = 0; i < part.size(); i++) {
            unknownsOfPart.get(i).addSlopesTo(gradient, weight * part.gradient[i]);
            for (int j = 0; j < part.size(); j++) {
                unknownsOfPart.get(i).addProductTo(curvature, unknownsOfPart.get(j), weight * part.curvature[i][j]);
            }
        }
    }
}
