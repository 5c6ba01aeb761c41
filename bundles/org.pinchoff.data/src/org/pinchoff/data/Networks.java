package org.pinchoff.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PortStates.WaveKind;
import org.pinchoff.math.ComplexMatrix;

/**
 * A table seen as small-signal data: a frequency and a matrix of S-parameters in each row, at the table's own
 * references. Work on {@link #at50Ohm}, and return to the references of the data with {@link #referredLike}. Ports
 * count from 1. For noise data see {@link NoiseData}.
 */
public final class Networks {
    private static final Pattern ELEMENT =
            Pattern.compile("s(?:([1-9])([1-9])|([1-9]\\d{0,2})_([1-9]\\d{0,2}))(?:_re|_im)?");
    private static final Pattern RESTATED = Pattern.compile("[YZHGyzhg](?:\\d\\d|[\\[(]\\d+,\\d+[\\])])");
    private static final Complex STANDARD = new Complex(PowerWaves.REFERENCE_OHM);

    private final Table table;
    private final int ports;
    private final RealColumn frequency;

    /** Row by row of the matrix. */
    private final ComplexColumn[] elements;

    private final Map<Integer, Column> references = new HashMap<>();

    private Networks(Table table) {
        this.table = table;
        ports = Math.max(1, highestPort(table));
        elements = new ComplexColumn[ports * ports];
        Arrays.setAll(elements, k -> table.complex(Names.scattering(k / ports + 1, k % ports + 1, ports)));
        frequency = table.real(Names.FREQUENCY);
        for (int port = 1; port <= ports; port++) {
            String name = Names.reference(port);
            if (table.mentions(name)) {
                boolean real = table.has(name) && !(table.column(name) instanceof ComplexColumn);
                references.put(port, real ? table.real(name) : table.complex(name));
            }
        }
    }

    /** The view; an {@link InputException} names a column that is missing or of the wrong kind. */
    public static Networks of(Table table) {
        return new Networks(table);
    }

    /** The view, if the table has all that it needs. */
    public static Optional<Networks> find(Table table) {
        try {
            return isIn(table) ? Optional.of(of(table)) : Optional.empty();
        } catch (InputException incomplete) {
            return Optional.empty();
        }
    }

    /** Whether the table has S-parameter columns, complete or not. */
    public static boolean isIn(Table table) {
        return highestPort(table) > 0;
    }

    /** Fills one row's matrix, row by row, with each real part followed by its imaginary part. */
    @FunctionalInterface
    public interface Parts {
        void fill(int row, double[] parts);
    }

    /** The columns {@code s11}, {@code s12} and so on. What {@code source} leaves unfilled is missing. */
    public static List<Column> columnsOfParts(int rows, int ports, Parts source) {
        double[] matrix = new double[2 * ports * ports];
        double[][] parts = new double[matrix.length][rows];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(matrix, Double.NaN);
            source.fill(row, matrix);
            for (int k = 0; k < matrix.length; k++) {
                parts[k][row] = matrix[k];
            }
        }
        return IntStream.range(0, ports * ports)
                .<Column>mapToObj(k -> new ComplexColumn(
                        Names.scattering(k / ports + 1, k % ports + 1, ports), parts[2 * k], parts[2 * k + 1]))
                .toList();
    }

    /** The columns {@code s11}, {@code s12} and so on. A matrix that is absent gives missing values. */
    public static List<Column> columns(int rows, int ports, IntFunction<Optional<ComplexMatrix>> matrixOfRow) {
        return columnsOfParts(
                rows,
                ports,
                (row, parts) -> matrixOfRow.apply(row).ifPresent(matrix -> {
                    for (int k = 0; k < ports * ports; k++) {
                        Complex value = matrix.get(k / ports, k % ports);
                        parts[2 * k] = value.getReal();
                        parts[2 * k + 1] = value.getImaginary();
                    }
                }));
    }

    /** One sweep of S-parameters at 50 Ω. */
    public static Networks of(double[] frequenciesHz, int ports, IntFunction<ComplexMatrix> matrixOfRow) {
        return of(Table.of(new RealColumn(Names.FREQUENCY, frequenciesHz))
                .with(columns(frequenciesHz.length, ports, row -> Optional.of(matrixOfRow.apply(row)))));
    }

    public Table table() {
        return table;
    }

    public int rows() {
        return table.rows();
    }

    public int ports() {
        return ports;
    }

    public double frequencyHz(int row) {
        return frequency.get(row);
    }

    public Complex reference(int row, int port) {
        Column column = references.get(port);
        if (column instanceof RealColumn real) {
            return new Complex(real.get(row));
        }
        return column instanceof ComplexColumn complex ? complex.get(row) : STANDARD;
    }

    /** Whether the row has a frequency and every S-parameter. */
    public boolean isComplete(int row) {
        double sum = frequency.get(row);
        for (ComplexColumn element : elements) {
            sum += element.real(row) + element.imaginary(row);
        }
        return Double.isFinite(sum);
    }

    public Complex s(int row, int to, int from) {
        return elements[(to - 1) * ports + from - 1].get(row);
    }

    public ComplexMatrix s(int row) {
        return ComplexMatrix.of(ports, ports, (to, from) -> s(row, to + 1, from + 1));
    }

    /** Copies the row's S-parameters in the order of {@link Parts}, and allocates nothing. */
    public void copyS(int row, double[] parts) {
        for (int k = 0; k < elements.length; k++) {
            parts[2 * k] = elements[k].real(row);
            parts[2 * k + 1] = elements[k].imaginary(row);
        }
    }

    /** The row's network, free of any reference. */
    public PortStates states(int row) {
        return PortStates.ofS(s(row), references(row), waveKind(row));
    }

    /** The admittance matrix, which a short or a thru does not have. */
    public Optional<ComplexMatrix> y(int row) {
        return states(row).matrix('Y');
    }

    /** The impedance matrix, which an open or a thru does not have. */
    public Optional<ComplexMatrix> z(int row) {
        return states(row).matrix('Z');
    }

    /**
     * These rows with other S-parameters at the same references. Sweeps, comments and other columns stay, but for Y, Z,
     * H and G matrices beside S, which would no longer be true.
     */
    public Networks withS(List<Column> columns) {
        return of(table.without(restatements()).with(columns));
    }

    /** The same networks at 50 Ω. */
    public Networks at50Ohm() {
        if (references.isEmpty()) {
            return this;
        }
        Complex[] standard = new Complex[ports];
        Arrays.fill(standard, STANDARD);
        return renormalised(row -> standard, row -> WaveKind.POWER, List.of());
    }

    /** The same networks at the references of other data with as many rows and ports. */
    public Networks referredLike(Networks other) {
        if (references.isEmpty() && other.references.isEmpty()) {
            return this;
        }
        List<Column> columns =
                other.referenceNames().stream().map(other.table::column).toList();
        return renormalised(other::references, other::waveKind, columns);
    }

    /** The columns that are no part of the networks, their references or their noise data. */
    public List<Column> otherColumns() {
        Set<String> own = new HashSet<>(referenceNames());
        own.add(Names.FREQUENCY);
        Arrays.stream(elements).forEach(element -> own.add(element.name()));
        if (NoiseData.isIn(table)) {
            own.addAll(NoiseData.NAMES);
        }
        return table.without(own).columns();
    }

    /**
     * The rows of each frequency sweep, in order. A sweep ends where a sweep variable changes, where the frequency turns
     * round, or, in a table with no sweep variables, where the frequency stays and another column changes.
     */
    public List<int[]> sweeps() {
        List<Column> variables = table.sweeps().stream()
                .filter(name -> !name.equals(Names.FREQUENCY))
                .map(table::column)
                .toList();
        List<Column> others = variables.isEmpty() ? otherColumns() : List.of();
        List<int[]> sweeps = new ArrayList<>();
        int start = 0;
        double direction = 0;
        for (int row = 1; row <= rows(); row++) {
            double step = row < rows() ? frequency.get(row) - frequency.get(row - 1) : 0;
            if (row == rows()
                    || step * direction < 0
                    || Blocks.changesAt(variables, row)
                    || (step == 0 && Blocks.changesAt(others, row))) {
                sweeps.add(IntStream.range(start, row).toArray());
                start = row;
                direction = 0;
            } else if (Math.abs(step) > 0) {
                direction = Math.signum(step);
            }
        }
        return sweeps;
    }

    private Networks renormalised(IntFunction<Complex[]> target, IntFunction<WaveKind> kind, List<Column> stated) {
        List<Column> columns = columns(rows(), ports, row -> {
            Optional<ComplexMatrix> s = states(row).s(target.apply(row), kind.apply(row));
            if (s.isEmpty() && isComplete(row)) {
                throw table.origin()
                        .error(
                                row,
                                "At " + Quantities.format(frequencyHz(row), "Hz")
                                        + " the S-parameters cannot be moved to another reference. Check the reference impedances.");
            }
            return s;
        });
        return of(table.without(referenceNames()).with(columns).with(stated));
    }

    private Complex[] references(int row) {
        return IntStream.rangeClosed(1, ports)
                .mapToObj(port -> reference(row, port))
                .toArray(Complex[]::new);
    }

    private WaveKind waveKind(int row) {
        return table.has(Names.TRAVELLING_WAVES)
                        && table.real(Names.TRAVELLING_WAVES).get(row) > 0
                ? WaveKind.TRAVELLING
                : WaveKind.POWER;
    }

    private List<String> referenceNames() {
        return Stream.concat(
                        IntStream.rangeClosed(1, ports).mapToObj(Names::reference), Stream.of(Names.TRAVELLING_WAVES))
                .filter(table::has)
                .toList();
    }

    private List<String> restatements() {
        return table.columns().stream()
                .filter(column -> column instanceof ComplexColumn
                        && RESTATED.matcher(column.name()).matches())
                .map(Column::name)
                .toList();
    }

    private static int highestPort(Table table) {
        int highest = 0;
        for (String name : table.names()) {
            Matcher matcher = ELEMENT.matcher(name);
            if (matcher.matches()) {
                int first = matcher.group(1) != null ? 1 : 3;
                highest = Math.max(
                        highest,
                        Math.max(Integer.parseInt(matcher.group(first)), Integer.parseInt(matcher.group(first + 1))));
            }
        }
        return highest;
    }
}
