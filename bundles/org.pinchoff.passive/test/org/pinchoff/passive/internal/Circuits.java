package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.documents.ParametricForm;

/** Parts in closed form, whose dimensions a, b, … lie between 0.9 and 1.1. Impedances are over 50 Ω, and f is in GHz. */
final class Circuits {
    static final double[] BAND = Vectors.evenly(8, 12, 31);

    /** A series resonator tuned by a, a shunt one tuned by b, and the first again. */
    static final Circuit FILTER =
            (x, f) -> tee(resonator(3, 10 / x[0], f), resonator(4, 10 * x[1], f), resonator(3, 10 / x[0], f));

    /** Reciprocal, with no mirror plane. */
    static final Circuit LOPSIDED =
            (x, f) -> tee(resonator(3, 10 / x[0], f), resonator(4, 10 * x[1], f), new Complex(0.1, f / 20));

    /** Passes half as much backwards. */
    static final Circuit ONE_WAY = (x, f) -> {
        Complex[] s = LOPSIDED.s(x, f);
        return new Complex[] {s[0], s[1].divide(2), s[2], s[3]};
    };

    /** Three arms that meet in a point, of which the second and the third are alike. */
    static final Circuit STAR = (x, f) -> {
        Complex[] arms = Stream.of(resonator(3, 10 * x[0], f), resonator(2, 10 * x[1], f), resonator(2, 10 * x[1], f))
                .map(impedance -> impedance.add(1).reciprocal())
                .toArray(Complex[]::new);
        Complex sum = arms[0].add(arms[1]).add(arms[2]);
        return IntStream.range(0, 9)
                .mapToObj(k -> arms[k / 3]
                        .multiply(arms[k % 3])
                        .divide(sum)
                        .multiply(2)
                        .add(k / 3 == k % 3 ? Complex.ONE.subtract(arms[k / 3].multiply(2)) : Complex.ZERO))
                .toArray(Complex[]::new);
    };

    /** S row by row. */
    interface Circuit {
        Complex[] s(double[] geometry, double gigahertz);
    }

    private Circuits() {}

    private static Complex resonator(double quality, double centre, double f) {
        return new Complex(0.02, quality * (f / centre - centre / f));
    }

    /** A series impedance, a shunt admittance and a series impedance, by their chain matrix. */
    private static Complex[] tee(Complex first, Complex shunt, Complex last) {
        Complex a = first.multiply(shunt).add(1);
        Complex d = last.multiply(shunt).add(1);
        Complex b = first.add(a.multiply(last));
        Complex sum = a.add(b).add(shunt).add(d);
        Complex through = new Complex(2).divide(sum);
        Complex common = b.subtract(shunt);
        return new Complex[] {
            common.add(a).subtract(d).divide(sum),
            through,
            through,
            common.add(d).subtract(a).divide(sum)
        };
    }

    /** Random ones; a smaller reach keeps them inside the range of others. */
    static List<double[]> geometries(int count, int dimensions, double reach, long seed) {
        Random random = new Random(seed);
        return Stream.generate(
                        () -> random.doubles(dimensions, 1 - reach, 1 + reach).toArray())
                .limit(count)
                .toList();
    }

    /** A grid of five by five. */
    static List<double[]> plan() {
        return IntStream.range(0, 25)
                .mapToObj(k -> new double[] {0.9 + k / 5 * 0.05, 0.9 + k % 5 * 0.05})
                .toList();
    }

    static Table sweep(Circuit circuit, List<double[]> geometries) {
        return sweep(circuit, geometries, k -> BAND);
    }

    /** Takes the frequencies of each geometry. */
    static Table sweep(Circuit circuit, List<double[]> geometries, IntFunction<double[]> grids) {
        List<double[]> at = new ArrayList<>();
        List<Double> gigahertz = new ArrayList<>();
        for (int k = 0; k < geometries.size(); k++) {
            for (double f : grids.apply(k)) {
                at.add(geometries.get(k));
                gigahertz.add(f);
            }
        }
        List<String> names = List.of("a", "b", "c", "d").subList(0, at.get(0).length);
        List<Column> columns = new ArrayList<>();
        names.forEach(name -> columns.add(RealColumn.of(name, at.size(), row -> at.get(row)[names.indexOf(name)])));
        columns.add(RealColumn.of("freq_hz", at.size(), row -> 1e9 * gigahertz.get(row)));
        int ports = (int) Math.sqrt(circuit.s(at.get(0), 1).length);
        columns.addAll(Networks.columnsOfParts(at.size(), ports, (row, parts) -> {
            Complex[] s = circuit.s(at.get(row), gigahertz.get(row));
            Arrays.setAll(parts, k -> k % 2 == 0 ? s[k / 2].getReal() : s[k / 2].getImaginary());
        }));
        return Table.of(columns);
    }

    static Generator.Result result(List<Table> data, Map<String, String> settings, Monitor monitor) {
        return new NeuroTfGenerator()
                .fit(
                        new Generator.Input(
                                data, Optional.empty(), Optional.empty(), new Settings(Wishes.ALL, settings)),
                        monitor);
    }

    static ParametricNetwork part(Generator.Result result) {
        return ParametricNetwork.of((ParametricForm) result.form());
    }

    static ParametricNetwork fit(Table data, Map<String, String> settings) {
        return part(result(List.of(data), settings, Monitor.SILENT));
    }

    /** A figure of {@code compare}, at geometries and frequencies that no fit saw. */
    static double error(ParametricNetwork part, Circuit circuit, String figure) {
        Table check = sweep(
                circuit, geometries(12, part.dimensions().count(), 0.09, 99), k -> Vectors.evenly(8.03, 11.98, 47));
        return part.compare(check, Optional.empty(), Monitor.SILENT).value(figure);
    }
}
