package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** Takes a fair part of many points. */
final class Thinning {
    private Thinning() {}

    /** At most so many points, evenly spread through the list. */
    static List<WavePoint> of(List<WavePoint> points, int limit) {
        int count = Math.min(points.size(), limit);
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * points.size() / count)))
                .toList();
    }

    /** The DC and fundamental of about so many points, in whole power sweeps, for drawing. */
    static Table sample(List<LoadPullData> data, int limit) {
        double share = Math.min(
                1,
                (double) limit
                        / data.stream().mapToInt(each -> each.points().size()).sum());
        List<WavePoint> points = data.stream()
                .flatMap(each -> IntStream.range(0, each.loads().size())
                        .filter(place -> Math.ceil(share * place) < Math.ceil(share * (place + 1)))
                        .mapToObj(each.loads()::get))
                .flatMap(load -> load.points().stream())
                .map(point -> new WavePoint(
                        point.frequencyHz(),
                        point.conditions().temperatureC(),
                        1,
                        harmonic -> harmonic == 0
                                ? point.phasors(0)
                                : Arrays.stream(point.phasors(1))
                                        .map(Thinning::rounded)
                                        .toArray(Complex[]::new)))
                .toList();
        return Waves.tableOf(of(points, 2 * limit));
    }

    private static Complex rounded(Complex value) {
        return new Complex(
                Double.parseDouble(Quantities.digits(value.getReal(), 7)),
                Double.parseDouble(Quantities.digits(value.getImaginary(), 7)));
    }
}
