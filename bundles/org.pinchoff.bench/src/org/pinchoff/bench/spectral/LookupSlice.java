package org.pinchoff.bench.spectral;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** A {@link LookupTable} under fixed conditions: a blend of the measured ones. */
final class LookupSlice implements Slice {
    private final Conditions conditions;
    private final LookupTable.Chart chart;
    private final List<List<LookupLevel>> sweeps;
    private final double[] shares;

    LookupSlice(Conditions conditions, LookupTable.Chart chart, List<List<LookupLevel>> sweeps, double[] shares) {
        this.conditions = conditions;
        this.chart = chart;
        this.sweeps = sweeps;
        this.shares = shares;
    }

    @Override
    public Interval validDrive() {
        double[] ends = blend(levels -> new double[] {
            levels.get(0).drives().min(), levels.get(levels.size() - 1).drives().max()
        });
        return Interval.around(ends).orElseThrow();
    }

    @Override
    public boolean sweepsDrive() {
        return sweeps.stream().allMatch(levels -> levels.size() > 1);
    }

    @Override
    public ConvexRegion validLoads(double logDrive) {
        return new ConvexRegion(blend(levels -> Collections.min(
                        levels,
                        Comparator.comparingDouble(
                                level -> Math.abs(level.drives().middle() - logDrive)))
                .region()
                .extents()));
    }

    @Override
    public Section at(double logDrive) {
        return new Section() {
            @Override
            public Complex[] fundamental(Complex w) {
                return Domain.wavesOf(point(w, false).phasors(1));
            }

            @Override
            public WavePoint state(Complex... variables) {
                return point(variables[0], true);
            }

            private WavePoint point(Complex w, boolean harmonics) {
                return LookupLevel.point(
                        blend(levels -> entries(levels, logDrive, w, harmonics)), conditions, w, chart);
            }
        };
    }

    /** The polynomial through the nearest four levels. Outside the levels the waves keep their shape, or their size. */
    private static double[] entries(List<LookupLevel> levels, double logDrive, Complex w, boolean harmonics) {
        int above = (int) levels.stream()
                .filter(level -> level.drives().middle() <= logDrive)
                .count();
        int from = Math.max(0, Math.min(above - 2, levels.size() - 4));
        List<double[]> near = levels.subList(from, Math.min(from + 4, levels.size())).stream()
                .map(level -> level.at(w, harmonics))
                .toList();
        double[] nodes = near.stream().mapToDouble(entries -> entries[0]).toArray();
        double held = Interval.around(nodes)
                .orElse(new Interval(logDrive, logDrive))
                .softClamp(logDrive, DriveTable.REACH_BELOW);
        double[] weights = Vectors.lagrange(nodes, held);
        double[] sum = new double[near.get(0).length];
        for (int k = 0; k < weights.length; k++) {
            Vectors.addScaled(sum, weights[k], near.get(k));
        }
        sum[1] += logDrive - held;
        if (logDrive > held && levels.size() > 1) {
            LookupLevel.saturate(sum, logDrive - held);
        }
        return sum;
    }

    private double[] blend(Function<List<LookupLevel>, double[]> values) {
        List<double[]> each = sweeps.stream().map(values).toList();
        double[] sum = new double[each.get(0).length];
        for (int i = 0; i < shares.length; i++) {
            Vectors.addScaled(sum, shares[i], each.get(i));
        }
        return sum;
    }
}
