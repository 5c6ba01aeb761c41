package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.Term;

/**
 * What a fit may choose from, and in what order.
 *
 * @param start the choice before the first stage
 * @param widest holds the terms and frequency order of every candidate
 * @param stages each gives the candidates that follow from a choice, from the simplest and smoothest on
 */
record SearchPlan(Smoothing start, Smoothing widest, List<Function<Smoothing, List<Smoothing>>> stages) {
    private static final int[] DEGREES = {1, 2, 3, 4, 5, 6, 8};
    private static final double[] OVER_LOAD = {0.2, 0.03, 3e-3, 3e-5};
    private static final double[] OVER_DRIVE = {1e-1, 1e-3, 1e-6};
    /** The penalty settles what the loads leave open, but not for many more terms than loads. */
    private static final double TERMS_PER_LOAD = 1.5;
    /** With tones or frequency the equations are large, so the load gets fewer terms. */
    private static final int SHARED_DEGREE = 6;

    private static final int MAX_TERMS = 130;

    /** The given terms, with no penalty over the load. */
    static SearchPlan fixed(List<Monomial> terms) {
        Smoothing only = new Smoothing(terms, 0, OVER_DRIVE[1]);
        return new SearchPlan(only, only, List.of(SearchPlan::overDrive));
    }

    /** Terms in the load's wave alone. */
    static SearchPlan overLoad(int loads) {
        List<List<Term>> sets = termSets(loads, Term.MAX_DEGREE);
        Smoothing widest = new Smoothing(Monomial.of(Term.upTo(degreeOf(sets)), 0), 0, OVER_DRIVE[1]);
        Function<Smoothing, List<Smoothing>> terms = from -> sets.stream()
                .flatMap(set -> penalties(from.with(Monomial.of(set, 0), 0)).stream())
                .toList();
        return new SearchPlan(widest, widest, List.of(terms, SearchPlan::overDrive));
    }

    /** Terms in the load's wave, in tones up to a degree, and their products up to another. */
    static SearchPlan withTones(int loads, int tones, int toneDegree, int crossDegree) {
        int degree = degreeOf(termSets(loads, SHARED_DEGREE));
        List<Term> all = Term.upTo(degree);
        List<List<Monomial>> shapes = IntStream.rangeClosed(1, toneDegree)
                .boxed()
                .flatMap(own -> IntStream.rangeClosed(0, Math.min(crossDegree, degree))
                        .mapToObj(cross -> Monomial.crossed(all, tones, own, cross)))
                .filter(terms -> terms.size() <= Math.max(MAX_TERMS, all.size() + 2 * tones))
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        List<Monomial> union = shapes.stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingInt(Monomial::degree))
                .toList();
        Function<Smoothing, List<Smoothing>> inTones = from ->
                shapes.stream().map(terms -> from.with(terms, from.overLoad())).toList();
        Function<Smoothing, List<Smoothing>> inLoad = from -> IntStream.rangeClosed(Math.max(1, degree - 2), degree)
                .mapToObj(limit -> from.terms().stream()
                        .filter(term -> term.load().degree() <= limit)
                        .toList())
                .flatMap(terms -> penalties(from.with(terms, 0)).stream().limit(OVER_LOAD.length - 1))
                .toList();
        Smoothing widest = new Smoothing(union, OVER_LOAD[1], OVER_DRIVE[1]);
        return new SearchPlan(widest, widest, List.of(inTones, inLoad, SearchPlan::overDrive));
    }

    /** Coefficients that are polynomials in the frequency, of no higher order than so many frequencies can fix. */
    static SearchPlan overBand(int loads, int frequencies) {
        List<List<Term>> sets = termSets(loads, SHARED_DEGREE);
        int order = Math.min(2, frequencies);
        Smoothing widest =
                new Smoothing(Monomial.of(Term.upTo(degreeOf(sets)), 0), OVER_LOAD[1], OVER_DRIVE[1], order, false);
        Function<Smoothing, List<Smoothing>> overFrequency = from -> Stream.concat(
                        IntStream.rangeClosed(1, order).mapToObj(k -> from.withFrequency(k, true)),
                        IntStream.range(1, Math.min(order + 1, frequencies - 1))
                                .mapToObj(k -> from.withFrequency(k, false)))
                .toList();
        Function<Smoothing, List<Smoothing>> inLoad = from -> sets.stream()
                .skip(Math.max(0, sets.size() - 2))
                .flatMap(set ->
                        penalties(from.with(Monomial.of(set, 0), 0)).stream().limit(OVER_LOAD.length - 1))
                .toList();
        return new SearchPlan(widest, widest, List.of(overFrequency, inLoad, SearchPlan::overDrive));
    }

    private static List<List<Term>> termSets(int loads, int maxDegree) {
        return Stream.concat(
                        Arrays.stream(DEGREES)
                                .filter(degree -> degree <= maxDegree)
                                .mapToObj(Term::upTo),
                        Stream.of(Term.nine()))
                .filter(terms -> terms.size() <= Math.max(3, TERMS_PER_LOAD * loads))
                .sorted(Comparator.comparingInt(List::size))
                .toList();
    }

    private static int degreeOf(List<List<Term>> sets) {
        return sets.stream().flatMap(List::stream).mapToInt(Term::degree).max().orElseThrow();
    }

    private static List<Smoothing> penalties(Smoothing from) {
        return Arrays.stream(OVER_LOAD)
                .mapToObj(penalty -> from.with(from.terms(), penalty))
                .toList();
    }

    private static List<Smoothing> overDrive(Smoothing from) {
        return Arrays.stream(OVER_DRIVE).mapToObj(from::withOverDrive).toList();
    }
}
