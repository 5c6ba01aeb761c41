package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.SizeTable;

/**
 * What {@link ShellExtractor} found.
 *
 * @param estimates for each size its nine elements, in the order of a size table
 * @param refits each measurement that was used, with how well the fit gives it back
 * @param regressions the direct steps that gave the fit its start
 * @param assumptions whole sentences
 * @param doubts whole sentences: what was left out, what fits badly, and what the data cannot fix
 */
public record ExtractedShell(
        SortedMap<Size, List<Estimate>> estimates,
        List<Refit> refits,
        List<Regression> regressions,
        List<String> assumptions,
        List<String> doubts) {
    /** A measurement, the state it was found in, and the rms of {@code |S − Smodel|} over its frequencies and ports. */
    public record Refit(String name, Size size, ColdState state, double rmsError) {}

    public ExtractedShell {
        estimates = Collections.unmodifiableSortedMap(new TreeMap<>(estimates));
        refits = List.copyOf(refits);
        regressions = List.copyOf(regressions);
        assumptions = List.copyOf(assumptions);
        doubts = List.copyOf(doubts);
    }

    /** An element at one of the measured sizes. */
    public Estimate estimate(Size size, ElementKind kind) {
        return estimates.getOrDefault(size, List.of()).stream()
                .filter(estimate -> estimate.kind() == kind)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("No " + kind.symbol() + " was found for " + size + "."));
    }

    /** The rms of {@code |S − Smodel|} over all measurements. */
    public double rmsError() {
        return Math.sqrt(
                Samples.meanSquare(refits.stream().mapToDouble(Refit::rmsError).toArray()));
    }

    /** A new shell of these values, whose description holds the {@link #summary} and the doubts. */
    public Shell shell() {
        List<Size> sizes = List.copyOf(estimates.keySet());
        List<Column> columns = new ArrayList<>(List.of(
                RealColumn.of(Names.FINGERS, sizes.size(), row -> sizes.get(row).fingers()),
                RealColumn.of(
                        Names.UNIT_WIDTH, sizes.size(), row -> sizes.get(row).unitWidthUm())));
        for (Parasitic element : Parasitic.values()) {
            columns.add(RealColumn.of(
                    element.label(),
                    sizes.size(),
                    row -> Double.parseDouble(Quantities.digits(
                            estimate(sizes.get(row), element.kind()).value(), 6))));
        }
        List<String> lines = new ArrayList<>(summary());
        doubts.forEach(doubt -> lines.add("Doubt: " + doubt));
        return SizeTable.toShell(Table.of(columns).withComments(lines));
    }

    /** Lines for people: the fit's error, each element with its uncertainty, and the assumptions. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        String states = Arrays.stream(ColdState.values())
                .map(state ->
                        refits.stream().filter(refit -> refit.state() == state).count() + " " + state.label())
                .collect(Collectors.joining(", "));
        lines.add("Extracted from " + Quantities.count(refits.size(), "cold-FET measurement") + " of "
                + Quantities.count(estimates.size(), "size") + ": " + states + ".");
        lines.add("The fit gives their S-parameters back to " + Quantities.digits(rmsError(), 2)
                + " rms. ± is one standard deviation; ? marks what the data cannot fix.");
        addBlock(lines, "F", "fF", 1e15);
        addBlock(lines, "H", "pH", 1e12);
        addBlock(lines, "Ω", "Ω", 1);
        lines.add("");
        assumptions.forEach(assumption -> lines.add("Assumed: " + assumption));
        return lines;
    }

    private void addBlock(List<String> lines, String unit, String shownUnit, double scale) {
        List<ElementKind> kinds = Arrays.stream(Parasitic.values())
                .map(Parasitic::kind)
                .filter(kind -> kind.unit().equals(unit))
                .toList();
        lines.add("");
        lines.add(line("size", kinds.stream().map(kind -> kind.symbol() + " (" + shownUnit + ")")));
        for (Size size : estimates.keySet()) {
            lines.add(line(
                    size.toString(),
                    kinds.stream()
                            .map(kind -> estimate(size, kind))
                            .map(estimate -> estimate.digits(scale) + (estimate.isFixed() ? "" : " ?"))));
        }
    }

    private static String line(String head, Stream<String> cells) {
        return (String.format(Locale.ROOT, "%-9s", head)
                        + cells.map(cell -> String.format(Locale.ROOT, " %-21s", cell))
                                .collect(Collectors.joining()))
                .stripTrailing();
    }
}
