package org.pinchoff.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.data.Conditions;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;

/** A model's load-pull over its valid loads, at one drive or one compression. */
public final class LoadPull {
    private static final DiscMesh DISC = DiscMesh.of(12);

    private final TunerBench bench;
    private final Conditions conditions;
    private final Drive drive;
    private final ConvexRegion region;
    private final DiscMesh mesh;
    private final List<Solution> solutions;

    public LoadPull(TunerBench bench, Conditions conditions, Drive drive) {
        this.bench = bench;
        this.conditions = conditions;
        this.drive = drive;
        boolean byPower = drive.kind() == Drive.Kind.AVAILABLE_DBM;
        region = bench.loads(
                conditions,
                byPower ? drive.value() : bench.drivesDbm(conditions).max());
        mesh = DISC.map(region.fromDisc());
        solutions = mesh.points().parallelStream()
                .map(load -> bench.solve(new Stimulus(conditions, drive, load)))
                .toList();
    }

    /** The loads for which the model holds. */
    public ConvexRegion region() {
        return region;
    }

    public LoadSurface surface(Metric metric) {
        return new LoadSurface(
                mesh,
                solutions.stream().mapToDouble(solution -> solution.get(metric)).toArray());
    }

    /** How many of the loads raised each flag, in percent. */
    public Map<String, Double> flaggedPct() {
        return solutions.stream()
                .flatMap(solution -> solution.flags().stream())
                .collect(Collectors.toMap(flag -> flag, flag -> 100.0 / solutions.size(), Double::sum, TreeMap::new));
    }

    /** The best load inside the region, found between the points of the mesh. It may lie on the edge. */
    public Optional<LoadSurface.Peak> optimum(Metric metric) {
        return surface(metric).peak().map(start -> {
            LoadSurface.Peak best = start;
            for (double step = region.breadth().max() / 30; step > 3e-4; step *= 0.7) {
                Complex centre = best.load();
                for (int k = 0; k < 8; k++) {
                    Complex load = centre.add(ComplexUtils.polar2Complex(step, k * Math.PI / 4));
                    double value =
                            bench.solve(new Stimulus(conditions, drive, load)).get(metric);
                    if (value > best.value() && region.excess(load) <= 0) {
                        best = new LoadSurface.Peak(load, value);
                    }
                }
            }
            return best;
        });
    }
}
