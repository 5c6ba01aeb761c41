package org.pinchoff.learn;

import java.util.function.Function;

/**
 * Levenberg–Marquardt on many rows of one residual each. Far from the minimum a few rows for each unknown point the same
 * way as all, so most steps see only a sample. Each round's sample is larger, and takes in the rows that are missed worst.
 */
final class Rounds {
    /** The rows for each unknown in the first round, and in the last. */
    private static final int FEWEST_ROWS = 3;

    static final int MOST_ROWS = 5;

    private static final int ROWS_PER_HARD_ROW = 10;
    private static final double ROUND_TOLERANCE = 0.1;
    private static final double LN_10 = 2.302585092994046;

    /** Steps on all rows are dear, so their gain is judged after every few. */
    private static final int LAST_WINDOW = 3;

    private static final int NOISY_WINDOW = 5;

    private final Objective all;
    private final Function<int[], Objective> sampled;
    private final int[] order;

    /** Takes the objective of all rows in rising order, a maker of others, and the rows in a random order. */
    Rounds(Objective all, Function<int[], Objective> sampled, int[] order) {
        this.all = all;
        this.sampled = sampled;
        this.order = order;
    }

    /** A round has a quarter of the steps, and all rows get what is left. */
    double[] minimise(Function<Objective, Marquardt> searcher, int size, int steps, Progress progress) {
        double stages = MOST_ROWS - FEWEST_ROWS + 2;
        int each = steps / 4;
        int left = steps;
        boolean settled = false;
        Marquardt search = searcher.apply(sampled.apply(sample(FEWEST_ROWS * size, 0)));
        for (int round = 0, rows = FEWEST_ROWS; rows <= MOST_ROWS && !settled; round++, rows++) {
            if (round > 0) {
                all.loss(search.unknowns());
                search.changeTo(sampled.apply(sample(rows * size, rows * size / ROWS_PER_HARD_ROW)));
            }
            int taken = search.run(
                    each, Marquardt.WINDOW, ROUND_TOLERANCE, progress.between(round / stages, (round + 1) / stages));
            left -= taken;
            settled = taken < each;
        }
        search.changeTo(all);
        Progress last = progress.between(1 - 1 / stages, 1);
        if (settled) {
            // The cost is now mostly noise, of which each unknown can fit one row's share. A gain of that order is
            // real.
            double chance = size / (double) order.length;
            search.run(left, NOISY_WINDOW, Math.min(chance / 2, NOISY_WINDOW / (double) steps), last);
        } else {
            // It stops when, at its pace, the whole budget of steps would not divide the cost by ten.
            search.run(left, LAST_WINDOW, LAST_WINDOW * LN_10 / steps, last);
        }
        return search.unknowns();
    }

    /** So many rows: first the hard ones, with the largest residuals in the latest pass over all, then random ones. */
    private int[] sample(int count, int hard) {
        double[] residuals = all.residuals();
        boolean[] taken = new boolean[order.length];
        int[] rows = new int[count];
        for (int i = 0; i < hard; i++) {
            rows[i] = worst(residuals, taken);
            taken[rows[i]] = true;
        }
        for (int i = hard, next = 0; i < count; next++) {
            if (!taken[order[next]]) {
                rows[i++] = order[next];
            }
        }
        return rows;
    }

    private static int worst(double[] residuals, boolean[] taken) {
        int worst = -1;
        for (int row = 0; row < residuals.length; row++) {
            if (!taken[row] && (worst < 0 || Math.abs(residuals[row]) > Math.abs(residuals[worst]))) {
                worst = row;
            }
        }
        return worst;
    }
}
