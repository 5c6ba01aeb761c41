package org.pinchoff.bench.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Solution;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.TextColumn;

/** Turns the flags of many solutions into a column and a few warnings. */
final class FlagReport {
    private FlagReport() {}

    static TextColumn column(List<Solution> solutions) {
        return new TextColumn(
                Names.FLAGS,
                solutions.stream()
                        .map(solution -> String.join("; ", solution.flags()))
                        .toList());
    }

    /** One warning for each flag, at the first row that has it. */
    static void warn(List<Solution> solutions, Origin origin, Monitor monitor) {
        Map<String, List<Integer>> rowsByFlag = new LinkedHashMap<>();
        for (int row = 0; row < solutions.size(); row++) {
            for (String flag : solutions.get(row).flags()) {
                rowsByFlag.computeIfAbsent(flag, unused -> new ArrayList<>()).add(row);
            }
        }
        rowsByFlag.forEach((flag, rows) -> monitor.warn(origin.locate(
                rows.get(0),
                Character.toUpperCase(flag.charAt(0)) + flag.substring(1) + ", in " + rows.size() + " of "
                        + Quantities.count(solutions.size(), "row") + ". "
                        + (solutions.get(rows.get(0)).point().isPresent()
                                ? "Such rows are extrapolated and flagged."
                                : "Such rows are left empty."))));
    }
}
