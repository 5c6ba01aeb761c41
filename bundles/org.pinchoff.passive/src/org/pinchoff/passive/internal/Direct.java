package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.network.Section;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.graph.Expr;

/**
 * The direct fit: one quotient of complex Chebyshev series, each coefficient a polynomial of the geometry. It has no poles
 * to match, and is found by a few linear solves.
 *
 * @param poles the degree of the denominator, whose top coefficient is 1
 * @param surplus by how much the numerators' degree is higher, which stands in for poles far from the band
 * @param degree the total degree in the dimensions
 * @param ridge the power of ten of the penalty on the cubic terms
 */
record Direct(int poles, int surplus, int degree, int ridge) implements Candidate {
    static final int MOST_POLES = 40;
    static final int MOST_DEGREE = 8;

    private static final int ROUNDS = 4;
    /** The time of a solve grows with the cube of this. */
    private static final int MOST_UNKNOWNS = 700;

    private static final double CLOSE = 1e-3;

    /** The fewest poles that follow single geometries, with a cubic if the samples and the time allow one. */
    static Direct first(Block block, OptionalInt poles, OptionalInt degree, Monitor monitor) {
        int order = poles.orElseGet(() -> polesOfSingles(block, monitor));
        Direct first = new Direct(order, 1, degree.orElse(3), -6);
        while (degree.isEmpty() && first.degree > 1 && !first.suits(block)) {
            first = new Direct(order, 1, first.degree - 1, -6);
        }
        return first;
    }

    private static int polesOfSingles(Block block, Monitor monitor) {
        List<Double> errors = new ArrayList<>();
        do {
            Direct single = new Direct(errors.size() + 1, 1, 0, -8);
            errors.add(Arrays.stream(block.few())
                    .mapToObj(geometry -> new int[] {geometry})
                    .mapToDouble(one -> single.fit(block, one, monitor)
                            .map(fit -> fit.error(block, one))
                            .orElse(Double.POSITIVE_INFINITY))
                    .average()
                    .orElseThrow());
        } while (Collections.min(errors) > CLOSE && errors.size() < Math.min(MOST_POLES, block.fewestPoints() / 3));
        double enough = Collections.min(errors) <= CLOSE ? CLOSE : 2 * Collections.min(errors);
        return 1
                + IntStream.range(0, errors.size())
                        .filter(k -> errors.get(k) <= enough)
                        .findFirst()
                        .orElse(0);
    }

    /** Whether it is within the limits of size. The penalty lets the terms outnumber the geometries a little. */
    boolean suits(Block block) {
        if (poles < 1
                || poles > MOST_POLES
                || surplus < 0
                || surplus > 3
                || degree < 1
                || degree > MOST_DEGREE
                || ridge < -12
                || ridge > 0) {
            return false;
        }
        int terms = new GeometryTerms(degree, SamplingPlan.levels(block.points)).size();
        return degree == 1 || (terms <= 1.5 * block.points.length && terms * (poles + surplus + 1) <= MOST_UNKNOWNS);
    }

    /** One step away in each choice. */
    List<Direct> neighbours() {
        return Stream.of(1, -1)
                .flatMap(step -> Stream.of(
                        new Direct(poles + step, surplus - step, degree, ridge),
                        new Direct(poles + step, surplus, degree, ridge),
                        new Direct(poles, surplus + step, degree, ridge),
                        new Direct(poles, surplus, degree + step, ridge),
                        new Direct(poles, surplus, degree, ridge + 2 * step)))
                .toList();
    }

    @Override
    public Optional<Fitted> fit(Block block, int[] geometries, Monitor monitor) {
        GeometryTerms terms = new GeometryTerms(degree, SamplingPlan.levels(block.points));
        Reweighting solver = new Reweighting(block, geometries, terms, this);
        for (int round = 0; round < ROUNDS; round++) {
            monitor.checkCancelled();
            if (!solver.solve()) {
                return Optional.empty();
            }
        }
        List<Expr> basis = terms.of(Expr.variables(block.variables()));
        return Optional.of(new Fitted(
                List.of(Section.plain(poles + 1, poles + surplus + 1, block.responses())),
                Arrays.stream(solver.polynomials())
                        .map(factors -> Expr.linear(0, factors, basis))
                        .toList()));
    }

    @Override
    public String text() {
        return "the direct form with " + Quantities.count(poles, "pole") + " and "
                + Quantities.count(poles + surplus, "zero") + ", of degree " + degree + " in the dimensions";
    }
}
