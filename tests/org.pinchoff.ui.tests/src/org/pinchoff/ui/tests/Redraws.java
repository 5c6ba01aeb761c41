package org.pinchoff.ui.tests;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntConsumer;
import org.eclipse.swt.widgets.Display;

/** Times the moves of a control, by the clock and in processor time, which leaves out what other programs take. */
final class Redraws {
    private static final int WARM_UP = 40;
    private static final int MOVES = 100;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private Redraws() {}

    /** A move gets its number, and returns when its result is painted. */
    static void time(String what, IntConsumer move) {
        double[] clock = new double[WARM_UP + MOVES];
        double[] uiThread = new double[clock.length];
        double[] allThreads = new double[clock.length];
        for (int k = 0; k < clock.length; k++) {
            Ui.settle();
            long allBefore = allThreadsNanos();
            long uiBefore = THREADS.getCurrentThreadCpuTime();
            long start = System.nanoTime();
            move.accept(k);
            // A question to the X server returns once it has drawn all that it was sent.
            Display.getCurrent().getCursorLocation();
            clock[k] = (System.nanoTime() - start) / 1e6;
            uiThread[k] = (THREADS.getCurrentThreadCpuTime() - uiBefore) / 1e6;
            allThreads[k] = (allThreadsNanos() - allBefore) / 1e6;
        }
        System.out.printf(
                Locale.ROOT,
                "%s. By the clock: median %.1f ms, 90th percentile %.1f ms, the first ten moves %.0f ms each."
                        + " Median processor time: UI thread %.1f ms, all Java threads %.1f ms%n",
                what,
                percentile(clock, 50),
                percentile(clock, 90),
                Arrays.stream(clock, 0, 10).average().orElseThrow(),
                percentile(uiThread, 50),
                percentile(allThreads, 50));
    }

    private static double percentile(double[] times, int percent) {
        return Arrays.stream(times, WARM_UP, times.length).sorted().toArray()[MOVES * percent / 100];
    }

    private static long allThreadsNanos() {
        return Arrays.stream(THREADS.getAllThreadIds())
                .map(id -> Math.max(0, THREADS.getThreadCpuTime(id)))
                .sum();
    }
}
