package org.pinchoff.shell;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;

/** A complex matrix that is known at some frequencies, and interpolated between them. Immutable. */
final class SampledMatrix {
    /** Files round their frequencies. */
    private static final double SAME_FREQUENCY = 1e-6;

    private final String subject;
    private final Origin origin;
    private final int size;
    private final double[] frequencies;
    private final double pointsPerHz;
    private final ComplexColumn[] columns;

    /**
     * Takes {@code freq_hz} and the columns such as {@code s11}, in any order of frequency.
     *
     * @param subject starts a sentence, such as "The open dummy"
     */
    SampledMatrix(Table table, String letter, int size, String subject) {
        this.subject = subject;
        this.size = size;
        Table sorted = sorted(table);
        origin = sorted.origin();
        frequencies = sorted.real(Names.FREQUENCY).toArray();
        columns = new ComplexColumn[size * size];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = sorted.complex(name(letter, size, k));
            requireComplete(columns[k]);
        }
        requireOneSweep();
        pointsPerHz = (count() - 1) / (frequencies[count() - 1] - frequencies[0]);
    }

    /** The name of an element's column; elements are numbered row by row from 0. */
    static String name(String letter, int size, int element) {
        return letter.concat(Integer.toString(10 * (element / size + 1) + element % size + 1));
    }

    /** The table that the constructor reads. */
    static Table table(String letter, double[] frequencies, List<ComplexMatrix> matrices) {
        Table s =
                Networks.of(frequencies, matrices.get(0).rows(), matrices::get).table();
        return Table.of(s.columns().stream()
                .map(column -> column.renamed(column.name().replaceFirst("^s", letter)))
                .toList());
    }

    /** The frequencies of the densest matrix that all the others cover. */
    static double[] commonFrequencies(Collection<SampledMatrix> all) {
        return all.stream()
                .map(one -> Arrays.stream(one.frequencies)
                        .filter(f -> all.stream().allMatch(other -> other.covers(f)))
                        .toArray())
                .max(Comparator.comparingInt(grid -> grid.length))
                .filter(grid -> grid.length > 0)
                .orElseThrow(() -> new InputException("The measured networks have no frequency in common."));
    }

    String subject() {
        return subject;
    }

    Origin origin() {
        return origin;
    }

    int count() {
        return frequencies.length;
    }

    double frequency(int index) {
        return frequencies[index];
    }

    Complex get(int index, int row, int column) {
        return columns[row * size + column].get(index);
    }

    /** Some of the indices, spread over the band, for checks that need not see every point of a long sweep. */
    int[] probes() {
        int[] indices = new int[Math.min(count(), 500)];
        for (int k = 1; k < indices.length; k++) {
            indices[k] = (int) ((long) k * (count() - 1) / (indices.length - 1));
        }
        return indices;
    }

    /** For S-parameters, a frequency at which clearly more power comes out than a port puts in. */
    OptionalDouble firstGain() {
        for (int index : probes()) {
            for (int driven = 0; driven < size; driven++) {
                double power = 0;
                for (int row = 0; row < size; row++) {
                    power += Phasors.norm(get(index, row, driven));
                }
                if (power > 1.25) {
                    return OptionalDouble.of(frequencies[index]);
                }
            }
        }
        return OptionalDouble.empty();
    }

    boolean covers(double frequencyHz) {
        return frequencyHz >= frequencies[0] * (1 - SAME_FREQUENCY)
                && frequencyHz <= frequencies[frequencies.length - 1] * (1 + SAME_FREQUENCY);
    }

    /** The matrix at a frequency; {@code onInterpolation} runs if that is not one of the samples. */
    ComplexMatrix at(double frequencyHz, Runnable onInterpolation) {
        double[] parts = new double[2 * columns.length];
        if (read(frequencyHz, parts)) {
            onInterpolation.run();
        }
        return ComplexMatrix.of(
                size,
                size,
                (row, column) -> new Complex(parts[2 * (row * size + column)], parts[2 * (row * size + column) + 1]));
    }

    /** Fills in the real and imaginary parts, row by row, and tells whether they had to be interpolated. */
    boolean read(double frequencyHz, double[] parts) {
        // Most sweeps are linear, and then the first guess is right.
        int index = (int) ((frequencyHz - frequencies[0]) * pointsPerHz + 0.5);
        if (index < 0 || index >= frequencies.length || frequencies[index] != frequencyHz) {
            index = Arrays.binarySearch(frequencies, frequencyHz + 0.0);
        }
        if (index < 0) {
            if (!covers(frequencyHz)) {
                throw origin.error(subject + " covers "
                        + Quantities.format(new Interval(frequencies[0], frequencies[count() - 1]), "Hz") + ", but "
                        + Quantities.format(frequencyHz, "Hz")
                        + " is needed. Use one that covers the data's whole band, with any harmonics.");
            }
            int above = -index - 1;
            index = nearSample(frequencyHz, above);
            if (index < 0) {
                interpolate(frequencyHz, above - 1, parts);
                return true;
            }
        }
        for (int k = 0; k < columns.length; k++) {
            parts[2 * k] = columns[k].real(index);
            parts[2 * k + 1] = columns[k].imaginary(index);
        }
        return false;
    }

    String interpolationWarning() {
        return origin.locate(subject + " is on another frequency grid than the data, and is interpolated between its "
                + count() + " points.");
    }

    private int nearSample(double frequencyHz, int above) {
        if (above == 0 || above == count()) {
            return Math.min(above, count() - 1);
        }
        double reach = Math.min(SAME_FREQUENCY * frequencyHz, 1e-3 * (frequencies[above] - frequencies[above - 1]));
        if (frequencies[above] - frequencyHz <= reach) {
            return above;
        }
        return frequencyHz - frequencies[above - 1] <= reach ? above - 1 : -1;
    }

    /** A cubic through four neighbours. One that crowds its end of the interval would magnify noise, and is left out. */
    private void interpolate(double frequencyHz, int below, double[] parts) {
        double crowded = (frequencies[below + 1] - frequencies[below]) / 5;
        int from = below;
        int to = below + 1;
        for (int round = 0; round < 2; round++) {
            if (to - from < 3 && from > 0 && frequencies[from] - frequencies[from - 1] > crowded) {
                from--;
            }
            if (to - from < 3 && to + 1 < count() && frequencies[to + 1] - frequencies[to] > crowded) {
                to++;
            }
        }
        Arrays.fill(parts, 0);
        for (int j = from; j <= to; j++) {
            double weight = 1;
            for (int m = from; m <= to; m++) {
                weight *= m == j ? 1 : (frequencyHz - frequencies[m]) / (frequencies[j] - frequencies[m]);
            }
            for (int k = 0; k < columns.length; k++) {
                parts[2 * k] += weight * columns[k].real(j);
                parts[2 * k + 1] += weight * columns[k].imaginary(j);
            }
        }
    }

    private static Table sorted(Table table) {
        RealColumn frequency = table.real(Names.FREQUENCY);
        for (int row = 1; row < table.rows(); row++) {
            if (!(frequency.get(row) >= frequency.get(row - 1))) {
                return table.select(IntStream.range(0, table.rows())
                        .boxed()
                        .sorted(Comparator.comparingDouble(frequency::get))
                        .mapToInt(Integer::intValue)
                        .toArray());
            }
        }
        return table;
    }

    private void requireComplete(ComplexColumn column) {
        for (int row = 0; row < frequencies.length; row++) {
            if (!Double.isFinite(column.real(row) + column.imaginary(row))) {
                throw origin.error(
                        row,
                        subject + " has no value for " + column.name() + " at "
                                + Quantities.format(frequencies[row], "Hz") + ".");
            }
        }
    }

    private void requireOneSweep() {
        if (frequencies.length == 0 || !(frequencies[0] >= 0) || !Double.isFinite(frequencies[count() - 1])) {
            throw origin.error(subject + " needs at least one row, and a frequency of zero or more in each.");
        }
        for (int row = 1; row < frequencies.length; row++) {
            if (frequencies[row] == frequencies[row - 1] && !repeats(row)) {
                throw origin.error(
                        row,
                        subject + " has different values at " + Quantities.format(frequencies[row], "Hz")
                                + ". It must be one network, not a sweep: keep a single set of frequencies.");
            }
        }
    }

    /** Segmented sweeps repeat the frequency at which they meet. A bias sweep repeats all of them. */
    private boolean repeats(int row) {
        double limit = frequencies[0] == frequencies[1] ? 1e-9 : 0.02;
        return Arrays.stream(columns)
                .allMatch(
                        column -> column.get(row).subtract(column.get(row - 1)).abs() <= limit);
    }
}
