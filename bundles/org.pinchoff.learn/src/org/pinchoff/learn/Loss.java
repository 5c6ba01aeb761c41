package org.pinchoff.learn;

/**
 * What a residual r costs: {@code r²} up to the threshold, and on a straight line beyond it.
 *
 * @param threshold in the residuals' unit
 */
public record Loss(double threshold) {
    public static final Loss SQUARED = new Loss(Double.POSITIVE_INFINITY);

    /** Huber's loss, for residuals of a function scaled to [−1, 1]. */
    public static final Loss HUBER = new Loss(1e-2);

    /** The absolute error of such residuals, with its corner rounded so that it has a derivative. */
    public static final Loss ABSOLUTE = new Loss(1e-4);

    public Loss {
        if (!(threshold > 0)) {
            throw new IllegalArgumentException("A loss needs a positive threshold, not " + threshold + ".");
        }
    }

    double cost(double residual) {
        double size = Math.abs(residual);
        return size <= threshold ? size * size : threshold * (2 * size - threshold);
    }

    /** The weight with which {@code r²} has the same slope. */
    double weight(double residual) {
        return Math.abs(residual) <= threshold ? 1 : threshold / Math.abs(residual);
    }
}
