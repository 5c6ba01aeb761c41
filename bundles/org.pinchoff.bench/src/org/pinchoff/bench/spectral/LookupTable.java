package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.WavePoint;

/** A spectrum that interpolates the measured rows themselves: over load at each drive level, then over the levels. */
public final class LookupTable implements Spectrum {
    /** Drives that scatter by more than this are no level. */
    private static final double WIDEST_LEVEL = 3 / Frame.DB_PER_NEPER;

    private final int harmonics;
    private final Chart chart;
    private final ConditionGrid grid;
    private final List<List<LookupLevel>> levels = new ArrayList<>();

    /** A Smith chart about the middle load, scaled so that the loads fill the unit disc about evenly. */
    record Chart(Complex centre, double radius) {
        static Chart around(List<Complex> loads) {
            Complex mean = loads.stream().reduce(Complex.ZERO, Complex::add).divide(loads.size());
            Chart unscaled = new Chart(mean.multiply(Math.min(1, 0.95 / mean.abs())), 1);
            return new Chart(
                    unscaled.centre,
                    loads.stream()
                            .mapToDouble(load -> unscaled.toDisc(load).abs())
                            .max()
                            .orElseThrow());
        }

        Complex toDisc(Complex load) {
            return load.subtract(centre).divide(sourceShare(load)).divide(radius);
        }

        Complex fromDisc(Complex w) {
            Complex local = w.multiply(radius);
            return local.add(centre).divide(Complex.ONE.add(centre.conjugate().multiply(local)));
        }

        /** b21 times this is the same for every load if the device's output is matched to the centre. */
        Complex sourceShare(Complex load) {
            return Complex.ONE.subtract(centre.conjugate().multiply(load));
        }
    }

    /** Takes points that have the same harmonics. */
    public LookupTable(List<WavePoint> points) {
        if (points.isEmpty()) {
            throw new InputException("The look-up table has no row.");
        }
        harmonics = points.get(0).harmonics();
        chart = Chart.around(points.stream().map(WavePoint::load).toList());
        Map<Conditions, List<WavePoint>> groups = Sweeps.byConditions(points);
        grid = new ConditionGrid(List.copyOf(groups.keySet()), groups.keySet(), false);
        for (Map.Entry<Conditions, List<WavePoint>> group : groups.entrySet()) {
            List<LookupLevel> own = Sweeps.byDrive(group.getValue()).stream()
                    .filter(level -> Sweeps.byLoad(level).size() >= 3)
                    .map(level -> new LookupLevel(level, chart))
                    .toList();
            if (own.isEmpty() || own.stream().anyMatch(level -> level.drives().width() > WIDEST_LEVEL)) {
                throw new InputException(
                        "A look-up table needs clear drive levels with at least 3 loads each, which the rows at "
                                + group.getKey() + " do not have. A Cardiff fit takes any rows.");
            }
            levels.add(own);
        }
    }

    @Override
    public int harmonics() {
        return harmonics;
    }

    @Override
    public List<Wave> tones() {
        return List.of();
    }

    @Override
    public ConditionGrid grid() {
        return grid;
    }

    @Override
    public Slice at(Conditions conditions) {
        double[] shares = grid.shares(conditions);
        int[] used =
                IntStream.range(0, shares.length).filter(i -> shares[i] != 0).toArray();
        return new LookupSlice(
                conditions,
                chart,
                Arrays.stream(used).mapToObj(levels::get).toList(),
                Arrays.stream(used).mapToDouble(i -> shares[i]).toArray());
    }
}
