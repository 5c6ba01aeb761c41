package org.pinchoff.passive.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.bench.network.Section;
import org.pinchoff.bench.network.SectionSum;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;
import org.pinchoff.math.rational.Sampled;

/**
 * A model of one {@link Block}.
 *
 * @param sections with a numerator for each response
 * @param coefficients the sections' coefficients, from the block's variables
 */
record Fitted(List<Section> sections, List<Expr> coefficients) {
    /** The mean magnitude of the error at each of the geometries, summed; infinite where there is no value. */
    double error(Block block, int[] geometries) {
        Program program = graph(block.variables(), coefficients).compile();
        SectionSum sum = new SectionSum(sections);
        double[] parts = new double[2 * block.responses()];
        double total = 0;
        for (int geometry : geometries) {
            double[] values = program.at(block.points[geometry]);
            Sampled data = block.sweeps.get(geometry);
            for (int point = 0; point < data.points(); point++) {
                sum.values(values, data.omega(point), parts);
                Vectors.addScaled(parts, -1, data.parts(point));
                for (int k = 0; k < parts.length; k += 2) {
                    total += Math.sqrt(Vectors.dot(parts, k, parts, k, 2)) / data.points() / block.responses();
                }
            }
        }
        return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
    }

    static Graph graph(List<String> inputs, List<Expr> outputs) {
        return new Graph(
                inputs,
                IntStream.range(0, outputs.size()).mapToObj(k -> "c" + k).toList(),
                outputs);
    }

    /** The part whose S-parameters are the sum of the blocks' models. */
    static ParametricNetwork assemble(GeometrySweep sweep, List<Block> blocks, List<Fitted> models) {
        Map<String, Expr> scaling = new HashMap<>();
        int[] varied = sweep.varied();
        for (int k = 0; k < varied.length; k++) {
            Interval range = sweep.dimensions.ranges().get(varied[k]);
            scaling.put(
                    blocks.get(0).variables().get(k),
                    Expr.variable(sweep.dimensions.names().get(varied[k]))
                            .minus(range.middle())
                            .over(range.width() / 2));
        }
        List<Section> sections = IntStream.range(0, blocks.size())
                .boxed()
                .flatMap(k -> models.get(k).sections.stream().map(section -> section.withShares(blocks.get(k).shares)))
                .toList();
        List<Expr> all =
                models.stream().flatMap(model -> model.coefficients.stream()).toList();
        return new ParametricNetwork(
                sweep.dimensions,
                sweep.bandHz,
                sweep.referencesOhm,
                sections,
                graph(sweep.dimensions.names(), Expr.substitute(all, scaling)));
    }
}
