package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.data.Conditions;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** Puts a map on the full, even grid that a simulator's table needs. */
public final class Regridding {
    private Regridding() {}

    /**
     * The map at each of the conditions, all with the same drives, which are at most {@code stepDb} apart. A map of one
     * table keeps its nodes among them, and so stays the same function.
     */
    public static SpectralMap onGrid(SpectralMap map, List<Conditions> conditions, double stepDb) {
        SplineBasis basis = new SplineBasis(nodes(map, stepDb / Frame.DB_PER_NEPER));
        List<DriveTable> tables = new ArrayList<>();
        for (Conditions each : conditions) {
            TableSlice slice = map.at(each);
            double[][] values =
                    Arrays.stream(basis.nodes()).mapToObj(slice::channels).toArray(double[][]::new);
            boolean measured = conditions.size() == 1
                    || slice.ownTable().filter(DriveTable::isMeasured).isPresent();
            tables.add(new DriveTable(each, measured, slice.validDrive(), basis, values));
        }
        return new SpectralMap(map.layout(), tables);
    }

    /** The worst error in b21, in dB, of a simulator that takes the published coefficients as straight between rows. */
    public static double linearErrorDb(SpectralMap map, Conditions conditions) {
        Layout layout = map.layout();
        TableSlice slice = map.at(conditions);
        SpectralBench bench = new SpectralBench(map);
        double[] nodes = map.tables().get(0).basis().nodes();
        return IntStream.range(1, nodes.length)
                .filter(node -> slice.validDrive().contains(nodes[node - 1], 0)
                        && slice.validDrive().contains(nodes[node], 0))
                .parallel()
                .mapToDouble(node -> {
                    double[] mean = new double[layout.channels()];
                    for (int end = node - 1; end <= node; end++) {
                        Vectors.addScaled(
                                mean, 0.5, Recentring.toPublished(layout, nodes[end], slice.channels(nodes[end])));
                    }
                    double logDrive =
                            StrictMath.log((StrictMath.exp(nodes[node - 1]) + StrictMath.exp(nodes[node])) / 2);
                    return DiscMesh.of(2).map(slice.validLoads(logDrive).fromDisc()).points().stream()
                            .flatMap(load -> bench
                                    .solve(new Stimulus(conditions, Drive.available(Frame.dbmOf(logDrive)), load))
                                    .point()
                                    .stream())
                            .mapToDouble(point -> published(layout, mean, point.incident(2, 1))
                                    .divide(point.reflected(2, 1))
                                    .subtract(1)
                                    .abs())
                            .max()
                            .orElse(0);
                })
                .map(relative -> Frame.DB_PER_NEPER * StrictMath.log1p(relative))
                .max()
                .orElse(0);
    }

    private static Complex published(Layout layout, double[] channels, Complex a21) {
        int output = layout.outputs().indexOf(Output.B21);
        Complex[] coefficients = layout.coefficients(output, channels);
        Complex sum = Complex.ZERO;
        for (int k = 0; k < coefficients.length; k++) {
            Term term = layout.terms(output).get(k).load();
            if (layout.terms(output).get(k).toneDegree() > 0) {
                continue;
            }
            sum = sum.add(coefficients[k]
                    .multiply(Phasors.power(a21, term.p()))
                    .multiply(Phasors.power(a21.conjugate(), term.q())));
        }
        return sum;
    }

    private static double[] nodes(SpectralMap map, double step) {
        double[] all = map.tables().stream()
                .flatMapToDouble(table -> Arrays.stream(table.basis().nodes()))
                .sorted()
                .toArray();
        if (all.length == map.tables().size()) {
            return new double[] {all[all.length / 2]};
        }
        double[] kept = map.tables().size() == 1 ? all : new double[] {all[0], all[all.length - 1]};
        DoubleStream.Builder nodes = DoubleStream.builder().add(kept[0]);
        for (int i = 1; i < kept.length; i++) {
            int parts = Math.max(1, (int) Math.ceil((kept[i] - kept[i - 1]) / step - 0.05));
            Arrays.stream(Vectors.evenly(kept[i - 1], kept[i], parts + 1))
                    .skip(1)
                    .forEach(nodes);
        }
        return nodes.build().toArray();
    }
}
