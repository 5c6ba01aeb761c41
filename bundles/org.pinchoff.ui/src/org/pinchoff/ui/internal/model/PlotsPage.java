package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.RealColumn;
import org.pinchoff.ui.internal.Charts;

/** The curves that the fit stored to help judge it. */
final class PlotsPage {
    private PlotsPage() {}

    static void create(Composite page, List<org.pinchoff.bench.Plot> plots) {
        Charts.grid(page).show(plots.stream().map(PlotsPage::chart).toList());
    }

    private static Plot chart(org.pinchoff.bench.Plot plot) {
        double[] x = plot.x();
        // Whole numbers count something, such as a phase index, so the values between them mean nothing.
        boolean counted = x.length == 1 || Arrays.stream(x).allMatch(value -> value == Math.rint(value));
        List<Trace> traces = new ArrayList<>();
        int color = 0;
        for (RealColumn curve : plot.curves()) {
            Trace trace = Trace.of(curve.name(), x, curve.toArray()).color(color);
            traces.add(counted ? trace.style(Trace.Style.DOTS) : trace);
            if (counted) {
                traces.add(Trace.of("", x, curve.toArray()).color(color).style(Trace.Style.DASHED));
            }
            color++;
        }
        return Plot.xy(plot.title(), new Axis(plot.across(), ""), new Axis(plot.up(), ""), traces);
    }
}
