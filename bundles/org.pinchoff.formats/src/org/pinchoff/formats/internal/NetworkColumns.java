package org.pinchoff.formats.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.PortStates;
import org.pinchoff.data.PortStates.WaveKind;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Phasors;

/** Turns a matrix of any kind, under any of its spellings, into {@code s11}… and {@code z0_1}…. */
final class NetworkColumns {
    private static final Pattern ELEMENT = Pattern.compile(
            "(?i)([syzhg])(?:([1-9])([1-9])|([1-9]\\d{0,2})_([1-9]\\d{0,2})|[\\[(]([1-9]\\d{0,2}), ?([1-9]\\d{0,2})[\\])])?");
    private static final Pattern REFERENCE = Pattern.compile("(?i)PortZ(?:[\\[(]([1-9]\\d{0,2})[\\])])?");
    private static final Pattern SHARED_REFERENCE =
            Pattern.compile("(?iu)z(?:0|_?ref)(?:[ _(\\[]+(?:ohms?|Ω)[)\\]]?)?");

    private NetworkColumns() {}

    private record Element(char kind, int to, int from, ComplexColumn column) {}

    static Table standardise(Table table, Source source) {
        List<Element> elements = table.columns().stream()
                .flatMap(column -> elementOf(column).stream())
                .toList();
        for (char kind : "SZYHG".toCharArray()) {
            List<Element> matrix =
                    elements.stream().filter(element -> element.kind == kind).toList();
            int ports = matrix.stream()
                    .mapToInt(element -> Math.max(element.to, element.from))
                    .max()
                    .orElse(0);
            if (ports > Limits.PORTS) {
                throw source.error(0, "The network has more than the limit of " + Limits.PORTS + " ports.");
            }
            if (kind == 'S' && ports > 0) {
                Map<String, Column> changes = new HashMap<>();
                matrix.forEach(element -> changes.put(
                        element.column.name(),
                        element.column.renamed(Names.scattering(element.to, element.from, ports))));
                return withReferences(withSharedReference(Columns.replaced(table, changes), ports, source), ports);
            }
            if (table.has(Names.FREQUENCY)
                    && isWhole(matrix, ports)
                    && (kind != 'Z' || !isPlaceholder(matrix, elements))) {
                source.note("Parameters", kind + " in the file, turned into S");
                return converted(withReferences(withSharedReference(table, ports, source), ports), matrix, ports);
            }
        }
        return table;
    }

    /** The name that a reader gives an element, for {@link #standardise} to find. Ports count from 0. */
    static String name(char kind, int to, int from) {
        return kind + "[" + (to + 1) + "," + (from + 1) + "]";
    }

    private static Optional<Element> elementOf(Column column) {
        Matcher matcher = ELEMENT.matcher(column.name());
        if (!(column instanceof ComplexColumn complex) || !matcher.matches()) {
            return Optional.empty();
        }
        char kind = Character.toUpperCase(matcher.group(1).charAt(0));
        for (int group = 2; group < 8; group += 2) {
            if (matcher.group(group) != null) {
                return Optional.of(new Element(
                        kind,
                        Integer.parseInt(matcher.group(group)),
                        Integer.parseInt(matcher.group(group + 1)),
                        complex));
            }
        }
        return column.name().equals("S") ? Optional.of(new Element(kind, 1, 1, complex)) : Optional.empty();
    }

    private static boolean isWhole(List<Element> matrix, int ports) {
        return ports > 0
                && matrix.size() == ports * ports
                && matrix.stream()
                                .map(element -> List.of(element.to, element.from))
                                .distinct()
                                .count()
                        == matrix.size()
                && (ports == 2 || "YZ".indexOf(matrix.get(0).kind) >= 0);
    }

    /** ADS writes zeros for a matrix that does not exist, so zeros count only where there is no other matrix. */
    private static boolean isPlaceholder(List<Element> matrix, List<Element> all) {
        return all.size() > matrix.size()
                && IntStream.range(0, matrix.get(0).column.size())
                        .anyMatch(
                                row -> matrix.stream().allMatch(element -> Phasors.norm(element.column.get(row)) == 0));
    }

    private static Table converted(Table table, List<Element> matrix, int ports) {
        ComplexColumn[][] columns = new ComplexColumn[ports][ports];
        matrix.forEach(element -> columns[element.to - 1][element.from - 1] = element.column);
        char kind = matrix.get(0).kind;
        List<Column> scattering = Networks.columns(table.rows(), ports, row -> {
            Complex[] references = IntStream.rangeClosed(1, ports)
                    .mapToObj(port -> reference(table, port, row))
                    .toArray(Complex[]::new);
            Optional<ComplexMatrix> s = PortStates.of(
                            kind, ComplexMatrix.of(ports, ports, (to, from) -> columns[to][from].get(row)))
                    .s(references, WaveKind.POWER);
            if (s.isEmpty()
                    && matrix.stream()
                            .noneMatch(element -> element.column.get(row).isNaN())) {
                throw table.origin()
                        .error(row, "This " + kind + " matrix has no S-parameters at its reference impedance.");
            }
            return s;
        });
        return Columns.exchanged(
                table, matrix.stream().map(element -> element.column.name()).toList(), scattering);
    }

    /** The reference that the table states for a port, or 50 Ω. */
    static Complex reference(Table table, int port, int row) {
        String name = Names.reference(port);
        Complex stated = table.has(name) && !(table.column(name) instanceof TextColumn)
                ? Columns.number(table.column(name), row)
                : Complex.NaN;
        return stated.isNaN() ? new Complex(PowerWaves.REFERENCE_OHM) : stated;
    }

    /** Where no port has a reference of its own, a constant column such as {@code Z0} is that of all. */
    static Table withSharedReference(Table table, int ports, Source source) {
        if (table.names().stream()
                .anyMatch(name ->
                        name.startsWith("z0_") || REFERENCE.matcher(name).matches())) {
            return table;
        }
        for (Column column : table.columns()) {
            if (column instanceof RealColumn ohms
                    && SHARED_REFERENCE.matcher(ohms.name()).matches()
                    && ohms.get(0) > 0
                    && ohms.get(0) != PowerWaves.REFERENCE_OHM
                    && IntStream.range(0, ohms.size()).allMatch(row -> ohms.get(row) == ohms.get(0))) {
                source.warn(
                        0,
                        Lines.quoted(ohms.name()) + " is taken as the reference of every port, "
                                + Quantities.format(ohms.get(0), "Ω")
                                + ". If it is something else, rename it with --columns.");
                return Columns.exchanged(
                        table,
                        List.of(ohms.name()),
                        IntStream.rangeClosed(1, ports)
                                .<Column>mapToObj(port -> ohms.renamed(Names.reference(port)))
                                .toList());
            }
        }
        return table;
    }

    /** Names the references, and leaves out those that are 50 Ω throughout. */
    private static Table withReferences(Table given, int ports) {
        Map<String, Column> changes = new HashMap<>();
        for (Column column : given.columns()) {
            Matcher matcher = REFERENCE.matcher(column.name());
            if (matcher.matches()) {
                changes.put(
                        column.name(),
                        column.renamed(
                                Names.reference(matcher.group(1) == null ? 1 : Integer.parseInt(matcher.group(1)))));
            }
        }
        Table table = Columns.replaced(given, changes);
        for (int port = 1; port <= ports; port++) {
            String name = Names.reference(port);
            if (table.has(name) && !(table.column(name) instanceof TextColumn)) {
                Table stated = table;
                int which = port;
                ComplexColumn values = ComplexColumn.of(name, table.rows(), row -> reference(stated, which, row));
                boolean standard = IntStream.range(0, table.rows())
                        .allMatch(row -> values.real(row) == PowerWaves.REFERENCE_OHM && values.imaginary(row) == 0);
                table = standard ? table.without(List.of(name)) : table.with(values);
            }
        }
        return table;
    }
}
