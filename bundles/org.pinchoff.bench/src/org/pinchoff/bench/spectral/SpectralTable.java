package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.SplineBasis;

/** A {@link SpectralMap} as a table with a row for each set of conditions and drive, and back. */
public final class SpectralTable {
    /** The column of {@code |a11|} in √W. */
    public static final String DRIVE = "a11";

    private static final String MEASURED = "measured";
    private static final String LOWEST = "valid_a11_min";
    private static final String HIGHEST = "valid_a11_max";
    private static final String EDGE = "valid_edge_";
    private static final String TONE = "frame_radius_";
    private static final String GATE_OHM = "admittance_gate_ohm";
    private static final int MAX_NODES = 2000;

    /** What the coefficients multiply. */
    public enum Basis {
        /** Terms in the frame's w, with outputs in units of its scale: exact and well conditioned. */
        DISC("W", "WA"),
        /** Terms in a21, with outputs in √W and A: the published Cardiff coefficients. */
        PUBLISHED("M", "A");

        private final String reflected;
        private final String incident;

        Basis(String reflected, String incident) {
            this.reflected = reflected;
            this.incident = incident;
        }

        /** Such as {@code M_2_1_}, which a term's label follows. */
        public String prefix(Output output) {
            return (output.incident() ? incident : reflected) + "_" + output.port() + "_" + output.harmonic() + "_";
        }
    }

    private SpectralTable() {}

    /** Whether the table has the columns that mark it as a map. */
    public static boolean isIn(Table table) {
        return table.has(DRIVE) && Arrays.stream(Basis.values()).anyMatch(basis -> has(table, basis, Output.B21));
    }

    public static Table of(SpectralMap map, Basis basis) {
        Layout layout = map.layout();
        List<DriveTable> owners = new ArrayList<>();
        List<Double> drives = new ArrayList<>();
        List<double[]> channels = new ArrayList<>();
        for (DriveTable table : map.tables()) {
            for (int node = 0; node < table.basis().size(); node++) {
                double logDrive = table.basis().node(node);
                owners.add(table);
                drives.add(StrictMath.exp(logDrive));
                channels.add(
                        basis == Basis.DISC
                                ? table.values(node)
                                : Recentring.toPublished(layout, logDrive, table.values(node)));
            }
        }
        int rows = owners.size();
        List<Column> columns = new ArrayList<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            columns.add(RealColumn.of(
                    axis.column(), rows, row -> owners.get(row).conditions().get(axis)));
        }
        List<String> sweeps = columns.stream().map(Column::name).toList();
        columns.add(RealColumn.of(DRIVE, rows, drives::get));
        for (int output = 0; output < layout.outputs().size(); output++) {
            int at = layout.offset(output);
            for (Monomial term : layout.terms(output)) {
                int channel = at;
                columns.add(ComplexColumn.of(
                        basis.prefix(layout.outputs().get(output)) + term.label(layout.tones()),
                        rows,
                        row -> new Complex(channels.get(row)[channel], channels.get(row)[channel + 1])));
                at += 2;
            }
        }
        plainChannels(layout)
                .forEach((name, channel) -> columns.add(RealColumn.of(name, rows, row -> channels.get(row)[channel])));
        columns.add(RealColumn.of(
                LOWEST, rows, row -> StrictMath.exp(owners.get(row).validDrive().min())));
        columns.add(RealColumn.of(
                HIGHEST,
                rows,
                row -> StrictMath.exp(owners.get(row).validDrive().max())));
        layout.tones().forEach(tone -> columns.add(RealColumn.of(TONE + tone.label(), rows, row -> tone.radius())));
        if (layout.domain().admittance()) {
            columns.add(RealColumn.of(GATE_OHM, rows, row -> layout.domain().gateOhm()));
        }
        columns.add(RealColumn.of(MEASURED, rows, row -> owners.get(row).isMeasured() ? 1 : 0));
        return Table.of(columns).withSweeps(sweeps);
    }

    /** Reads either basis; an {@link InputException} says what is missing or wrong. */
    public static SpectralMap toMap(Table table) {
        Basis basis = has(table, Basis.DISC, Output.B21) ? Basis.DISC : Basis.PUBLISHED;
        Layout layout = layoutOf(table, basis);
        double[][] channels = channelsOf(table, basis, layout);
        RealColumn drive = checked(table, DRIVE, value -> value > 0);
        RealColumn lowest = checked(table, LOWEST, value -> value > 0);
        RealColumn highest = checked(table, HIGHEST, value -> value > 0);
        RealColumn measured = checked(table, MEASURED, value -> true);
        List<DriveTable> tables = new ArrayList<>();
        rowsByConditions(table).forEach((conditions, rows) -> {
            rows.sort(Comparator.comparingDouble(drive::get));
            double[] nodes = rows.stream()
                    .mapToDouble(row -> StrictMath.log(drive.get(row)))
                    .toArray();
            int first = rows.get(0);
            if (Arrays.stream(nodes).distinct().count() < nodes.length || nodes.length > MAX_NODES) {
                throw table.origin()
                        .error(first, "The drives at " + conditions + " repeat, or are more than " + MAX_NODES + ".");
            }
            double[][] values = new double[nodes.length][];
            Arrays.setAll(
                    values,
                    k -> basis == Basis.DISC
                            ? channels[rows.get(k)]
                            : Recentring.toDisc(layout, nodes[k], channels[rows.get(k)]));
            Interval valid = Interval.around(StrictMath.log(lowest.get(first)), StrictMath.log(highest.get(first)))
                    .orElseThrow();
            if (nodes.length > 1 && valid.max() > nodes[nodes.length - 1] + DriveTable.REACH) {
                throw table.origin()
                        .error(first, "The drives at " + conditions + " end below " + HIGHEST + ": rows are missing.");
            }
            tables.add(new DriveTable(conditions, measured.get(first) != 0, valid, new SplineBasis(nodes), values));
        });
        if (tables.stream().noneMatch(DriveTable::isMeasured)) {
            throw table.origin().error("The table of coefficients has no measured row.");
        }
        return new SpectralMap(layout, tables);
    }

    private static Map<Conditions, List<Integer>> rowsByConditions(Table table) {
        Map<Conditions.Axis, RealColumn> axes = new EnumMap<>(Conditions.Axis.class);
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            axes.put(axis, checked(table, axis.column(), value -> axis != Conditions.Axis.FREQUENCY || value > 0));
        }
        return IntStream.range(0, table.rows())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> Conditions.of(
                                axis -> Objects.requireNonNull(axes.get(axis)).get(row) + 0.0),
                        LinkedHashMap::new,
                        Collectors.toCollection(ArrayList::new)));
    }

    private static double[][] channelsOf(Table table, Basis basis, Layout layout) {
        double[][] channels = new double[table.rows()][layout.channels()];
        plainChannels(layout).forEach((name, channel) -> {
            RealColumn column = checked(table, name, value -> true);
            IntStream.range(0, table.rows()).forEach(row -> channels[row][channel] = column.get(row));
        });
        for (int output = 0; output < layout.outputs().size(); output++) {
            int at = layout.offset(output);
            for (Monomial term : layout.terms(output)) {
                ComplexColumn column =
                        table.complex(basis.prefix(layout.outputs().get(output)) + term.label(layout.tones()));
                for (int row = 0; row < table.rows(); row++) {
                    if (!Double.isFinite(column.real(row) + column.imaginary(row))) {
                        throw table.origin().error(row, "The coefficient " + column.name() + " has no value.");
                    }
                    channels[row][at] = column.real(row);
                    channels[row][at + 1] = column.imaginary(row);
                }
                at += 2;
            }
        }
        return channels;
    }

    private static Layout layoutOf(Table table, Basis basis) {
        int harmonics = 1;
        while (has(table, basis, new Output(false, 2, harmonics + 1))) {
            harmonics++;
        }
        if (table.rows() == 0) {
            throw table.origin().error("The table of coefficients has no row.");
        }
        List<Tone> tones = Wave.harmonicsUpTo(harmonics).stream()
                .filter(wave -> table.has(TONE + new Tone(wave, 1).label()))
                .map(wave -> new Tone(
                        wave,
                        checked(table, TONE + new Tone(wave, 1).label(), value -> value > 0)
                                .get(0)))
                .toList();
        Domain domain = table.has(GATE_OHM)
                ? new Domain(true, checked(table, GATE_OHM, value -> true).get(0))
                : Domain.WAVES;
        return new Layout(
                domain,
                tones,
                Output.all(harmonics).stream()
                        .map(output -> termsOf(table, basis.prefix(output), tones))
                        .toList());
    }

    /** A term brings all those below it, so a lost column is missed when it is read. */
    private static List<Monomial> termsOf(Table table, String prefix, List<Tone> tones) {
        Set<Monomial> terms = new LinkedHashSet<>(Monomial.of(Term.upTo(0), tones.size()));
        for (String name : table.names()) {
            if (name.startsWith(prefix)) {
                terms.add(Monomial.parse(name.substring(prefix.length()).replaceFirst("_(re|im)$", ""), tones)
                        .orElseThrow(
                                () -> table.origin().error("The column " + name + " names no term of the model.")));
            }
        }
        for (Monomial high : List.copyOf(terms)) {
            Term.upTo(high.load().degree()).stream()
                    .filter(high.load()::brings)
                    .forEach(low -> terms.add(new Monomial(low, high.tones())));
        }
        return List.copyOf(terms);
    }

    private static boolean has(Table table, Basis basis, Output output) {
        return table.mentions(basis.prefix(output) + new Term(0, 0).label());
    }

    /** The channels that are no coefficient, by name. */
    private static Map<String, Integer> plainChannels(Layout layout) {
        Map<String, Integer> channels = new LinkedHashMap<>();
        Frame.CHANNELS.forEach(name -> channels.put(name, channels.size()));
        for (int k = 0; k < ConvexRegion.DIRECTIONS; k++) {
            channels.put(EDGE + k, layout.edgeOffset() + k);
        }
        return channels;
    }

    private static RealColumn checked(Table table, String name, DoublePredicate allowed) {
        RealColumn column = table.real(name);
        for (int row = 0; row < table.rows(); row++) {
            if (!Double.isFinite(column.get(row)) || !allowed.test(column.get(row))) {
                throw table.origin()
                        .error(row, name + " cannot be " + column.get(row) + " in a table of coefficients.");
            }
        }
        return column;
    }
}
