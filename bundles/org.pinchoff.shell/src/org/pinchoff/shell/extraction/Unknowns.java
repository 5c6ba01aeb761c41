package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pinchoff.math.NormalEquations;
import org.pinchoff.math.Sloped;

/**
 * A fit's unknowns and what is believed of them before the data is seen. Each belief is a residual, with a tolerance in
 * place of the noise. So whatever the data cannot fix stays near the belief, and gets an uncertainty that says so.
 */
final class Unknowns {
    /** How many observations a law's stated tolerance is worth, against what the data shows. */
    private static final double TRUST = 0.2;

    private final List<Double> starts = new ArrayList<>();
    private final List<Double> floors = new ArrayList<>();
    private final Law ranges = new Law(1);
    private final Map<String, Law> laws = new LinkedHashMap<>();

    /** Terms that should be zero, all to within one tolerance. */
    private static final class Law {
        private final List<Term> departures = new ArrayList<>();
        private final double stated;
        private double tolerance;

        Law(double stated) {
            this.stated = stated;
            this.tolerance = stated;
        }
    }

    /** A new unknown, believed to lie within about the spread of its start. */
    Term free(double start, double spread) {
        return above(Double.NEGATIVE_INFINITY, start, spread);
    }

    /** The same for one that cannot be negative. */
    Term positive(double start, double spread) {
        return above(0, start, spread);
    }

    /** The same for one with any lower bound. */
    Term above(double floor, double start, double spread) {
        int index = starts.size();
        starts.add(Math.max(floor, start));
        floors.add(floor);
        Term unknown = x -> Sloped.unknown(x, index);
        ranges.departures.add(unknown.minus(Term.of(start)).times(1 / spread));
        return unknown;
    }

    /** Believes that the departure is zero. All departures from the named law share a tolerance, at first this one. */
    void expect(String law, double tolerance, Term departure) {
        laws.computeIfAbsent(law, name -> new Law(tolerance)).departures.add(departure);
    }

    /** A new unknown that is a departure from the named law. */
    Term departure(String law, double tolerance) {
        Term departure = free(0, 100 * tolerance);
        expect(law, tolerance, departure);
        return departure;
    }

    double[] start() {
        return starts.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[] floors() {
        return floors.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double cost(double[] x) {
        return allLaws()
                .flatMapToDouble(law ->
                        law.departures.stream().mapToDouble(term -> term.at(x).value() / law.tolerance))
                .map(residual -> residual * residual)
                .sum();
    }

    NormalEquations linearise(double[] x) {
        NormalEquations equations = new NormalEquations(x.length);
        allLaws()
                .forEach(law -> law.departures.forEach(term -> equations.add(term.at(x), Math.pow(law.tolerance, -2))));
        return equations;
    }

    /**
     * Sets each law's tolerance to how well the data obeys it, by MacKay's evidence rule: the sum of the squared
     * departures over the number of them that the data fixes. A law that the data cannot test keeps its tolerance.
     *
     * @return the largest change, as the logarithm of a ratio
     */
    double learnTolerances(double[] x, double[][] covariance) {
        double largest = 0;
        for (Law law : laws.values()) {
            double squares = TRUST * law.stated * law.stated;
            double fixed = TRUST;
            for (Term term : law.departures) {
                Sloped departure = term.at(x);
                squares += departure.value() * departure.value();
                fixed += Math.max(0, 1 - departure.variance(covariance) / (law.tolerance * law.tolerance));
            }
            double tolerance = Math.sqrt(squares / fixed);
            largest = Math.max(largest, Math.abs(Math.log(tolerance / law.tolerance)));
            law.tolerance = tolerance;
        }
        return largest;
    }

    private Stream<Law> allLaws() {
        return Stream.concat(Stream.of(ranges), laws.values().stream());
    }
}
