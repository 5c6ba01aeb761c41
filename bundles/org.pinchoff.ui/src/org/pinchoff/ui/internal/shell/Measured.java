package org.pinchoff.ui.internal.shell;

import java.util.ArrayList;
import java.util.List;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Curves;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Fixture;
import org.pinchoff.workflow.DataSource;

/** A measurement that has been read, cut into the sweeps that are drawn one at a time. */
interface Measured {
    /**
     * What to draw.
     *
     * @param plot one of {@link #plots}
     * @param sweep an index into {@link #sweeps}
     */
    record View(Direction direction, String plot, int sweep) {
        /** What the result is called in a legend. */
        String result() {
            return direction == Direction.INWARD ? "De-embedded" : "Embedded";
        }

        Table moved(Fixture fixture, Table table, Monitor monitor) {
            return direction == Direction.INWARD ? fixture.deembed(table, monitor) : fixture.embed(table, monitor);
        }
    }

    static Measured read(DataSource source, Monitor monitor) {
        Table table = source.read(monitor);
        if (Networks.isIn(table)) {
            return new MeasuredNetworks(table);
        }
        return Waves.isIn(table) ? new MeasuredWaves(table, monitor) : new DirectCurrent(table);
    }

    /** The names of the plots, the most telling first. */
    List<String> plots(Direction direction);

    /** The names of the sweeps, of which there is one at least. */
    List<String> sweeps();

    /** The sweep to start with. */
    default int usualSweep() {
        return 0;
    }

    /** Quick enough to follow a drag. */
    List<Plot> draw(Fixture fixture, View view, Monitor monitor);

    /** How the data is drawn as the file has it, under the result. */
    static Trace asRead(Trace trace) {
        return trace.style(Trace.Style.DASHED);
    }

    /** I-V curves. Anything else is refused when it is moved. */
    record DirectCurrent(Table table) implements Measured {
        @Override
        public List<String> plots(Direction direction) {
            return List.of("I-V curves");
        }

        @Override
        public List<String> sweeps() {
            return List.of("All");
        }

        @Override
        public List<Plot> draw(Fixture fixture, View view, Monitor monitor) {
            Table moved = view.moved(fixture, table, monitor);
            Curves curves = new Curves(table);
            String x = curves.inner().filter("vgs"::equals).orElse("vds");
            List<Trace> traces = new ArrayList<>();
            for (int[] rows : curves.over(x, row -> true)) {
                traces.add(asRead(curve("As read", table.select(rows), x)).color(1));
                traces.add(curve(view.result(), moved.select(rows), x));
            }
            return List.of(Plot.xy("I-V curves", new Axis(x, "V"), new Axis("id", "A"), traces));
        }

        private static Trace curve(String name, Table rows, String x) {
            return Trace.of(name, rows.real(x).toArray(), rows.real("id").toArray());
        }
    }
}
