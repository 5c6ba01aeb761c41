package org.pinchoff.bench.spectral;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A product of one {@link Term} in the load's wave and one in each {@link Tone}. */
public record Monomial(Term load, List<Term> tones) {
    private static final Term ONE = new Term(0, 0);

    public Monomial {
        tones = List.copyOf(tones);
    }

    /** The given terms in the load's wave, for a map with so many tones. */
    public static List<Monomial> of(List<Term> terms, int tones) {
        return terms.stream()
                .map(term -> new Monomial(term, Collections.nCopies(tones, ONE)))
                .toList();
    }

    /**
     * The given terms, and the products of the tones up to a total degree. A product of degree 1 is crossed with those
     * of the terms that have at most {@code crossDegree}, and each further degree with one degree less.
     */
    public static List<Monomial> crossed(List<Term> terms, int tones, int toneDegree, int crossDegree) {
        List<List<Term>> products = List.of(List.of());
        for (int k = 0; k < tones; k++) {
            products = products.stream()
                    .flatMap(start -> Term.upTo(toneDegree - degreeOf(start)).stream()
                            .map(term -> Stream.concat(start.stream(), Stream.of(term))
                                    .toList()))
                    .toList();
        }
        return products.stream()
                .flatMap(product -> terms.stream()
                        .filter(term -> degreeOf(product) == 0
                                || term.degree() <= Math.max(0, crossDegree + 1 - degreeOf(product)))
                        .map(term -> new Monomial(term, product)))
                .sorted(Comparator.comparingInt(Monomial::degree))
                .toList();
    }

    /** The load's term, then each tone's. */
    public List<Term> factors() {
        return Stream.concat(Stream.of(load), tones.stream()).toList();
    }

    public int degree() {
        return load.degree() + toneDegree();
    }

    public int toneDegree() {
        return degreeOf(tones);
    }

    /** Such as {@code 1_m2}, or {@code 0_1_a22_0_m1} with a term in a tone. */
    public String label(List<Tone> names) {
        StringBuilder label = new StringBuilder(load.label());
        for (int k = 0; k < tones.size(); k++) {
            if (!tones.get(k).equals(ONE)) {
                label.append('_')
                        .append(names.get(k).label())
                        .append('_')
                        .append(tones.get(k).label());
            }
        }
        return label.toString();
    }

    /** The monomial that has this {@link #label}, if one has. */
    static Optional<Monomial> parse(String label, List<Tone> names) {
        String term = "(\\d\\d?)_(m?\\d\\d?)";
        Matcher matcher = Pattern.compile(term
                        + names.stream()
                                .map(tone -> "(?:_" + tone.label() + "_" + term + ")?")
                                .collect(Collectors.joining()))
                .matcher(label);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        List<Term> factors = IntStream.rangeClosed(0, names.size())
                .mapToObj(k -> matcher.group(2 * k + 1) == null
                        ? ONE
                        : new Term(
                                Integer.parseInt(matcher.group(2 * k + 1)),
                                Integer.parseInt(matcher.group(2 * k + 2).replace('m', '-'))))
                .toList();
        return Optional.of(new Monomial(factors.get(0), factors.subList(1, factors.size())))
                .filter(found -> found.degree() <= Term.MAX_DEGREE);
    }

    private static int degreeOf(List<Term> terms) {
        return terms.stream().mapToInt(Term::degree).sum();
    }
}
