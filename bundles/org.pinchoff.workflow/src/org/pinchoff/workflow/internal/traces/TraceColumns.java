package org.pinchoff.workflow.internal.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;

/** Finds time and the four terminal signals among a trace's columns. */
final class TraceColumns {
    /** In the order of {@link WavePoint#phasors}. */
    static final List<String> SIGNALS = List.of("v1", "v2", "i1", "i2");

    private static final List<String> TERMINALS =
            List.of("(?:1|g|gate|b|base|in|input)", "(?:2|d|drain|c|collector|out|output)");
    private static final String CONTACT = "(?:_?contact)?";
    private static final String HOW =
            "Say which column is which, such as --columns \"v(g)=v1,i(vg)=-i1,v(d)=v2,i(vd)=-i2\". Currents flow into the device, so a source's current takes a minus.";

    private TraceColumns() {}

    /** In seconds, never falling. */
    static double[] times(Table table, Monitor monitor) {
        String name = Stream.of("time", "t", "column1")
                .flatMap(wanted -> table.names().stream().filter(wanted::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(() -> missing(
                        table, "time", "Give a transient run, and name its time with --columns \"NAME=time\"."));
        if (!name.equals("time")) {
            monitor.warn(table.origin().locate(name + " is taken as the time in seconds."));
        }
        double[] times = finite(table, name);
        for (int row = 1; row < times.length; row++) {
            if (times[row] < times[row - 1]) {
                throw table.origin().error(row, "The time goes back here. Keep each run in a file of its own.");
            }
        }
        return times;
    }

    /** V1, V2, I1 and I2, with the currents into the device. */
    static double[][] signals(Table table, Monitor monitor) {
        List<String> guesses = new ArrayList<>();
        double[][] signals = new double[SIGNALS.size()][];
        for (int k = 0; k < signals.length; k++) {
            String signal = SIGNALS.get(k);
            String name = table.has(signal) ? signal : likely(table, k);
            boolean ofSource = name.matches("(?i)i\\(v.*|.*#branch");
            signals[k] = Arrays.stream(finite(table, name))
                    .map(value -> ofSource ? -value : value)
                    .toArray();
            if (name.matches(".*[(#].*")) {
                guesses.add(signal + " = " + (ofSource ? "-" : "") + name);
            }
        }
        if (!guesses.isEmpty()) {
            monitor.warn(
                    table.origin()
                            .locate(
                                    "By their names, the signals are taken as " + String.join(", ", guesses)
                                            + ". If a node is not the device's terminal, or a source's + pin faces away from it, give --columns."));
        }
        return signals;
    }

    private static String likely(Table table, int signal) {
        String terminal = TERMINALS.get(signal % 2);
        String pattern = signal < 2
                ? "v_?" + terminal + "[se]?|v\\(" + terminal + "\\)|" + terminal + CONTACT + " OuterVoltage"
                : "i_?" + terminal + "|i\\(v_?" + terminal + "[se]?\\)|v_?" + terminal + "[se]?#branch|" + terminal
                        + CONTACT + " TotalCurrent";
        List<String> found = table.names().stream()
                .filter(name -> name.matches("(?i)" + pattern))
                .toList();
        if (found.size() > 1) {
            throw table.origin().error(SIGNALS.get(signal) + " could be " + String.join(" or ", found) + ". " + HOW);
        }
        return found.stream().findFirst().orElseThrow(() -> missing(table, SIGNALS.get(signal), HOW));
    }

    private static InputException missing(Table table, String name, String advice) {
        return table.origin()
                .error("The trace has no column for " + name + ". Its columns are "
                        + table.names().stream().limit(40).collect(Collectors.joining(", "))
                        + (table.names().size() > 40 ? " and more. " : ". ") + advice);
    }

    private static double[] finite(Table table, String name) {
        double[] values = table.real(name).toArray();
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw table.origin()
                        .error(
                                row,
                                name + " is missing or infinite here. Remove the row, or run the simulation again.");
            }
        }
        return values;
    }
}
