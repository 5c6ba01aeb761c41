package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.List;

/** The term {@code |w|^(2m+|n|)·exp(j·n·∠w)} of the Cardiff sum, which is {@code w^p·conj(w)^q}. */
public record Term(int m, int n) {
    /** The highest degree that a table may have. */
    public static final int MAX_DEGREE = 24;

    public static Term ofPowers(int p, int q) {
        return new Term(Math.min(p, q), p - q);
    }

    /** All terms up to a degree, in rising degree. Degree 1 gives the published 3 terms, and degree 2 the 6. */
    public static List<Term> upTo(int degree) {
        List<Term> terms = new ArrayList<>();
        for (int sum = 0; sum <= degree; sum++) {
            for (int q = 0; q <= sum; q++) {
                terms.add(ofPowers(sum - q, q));
            }
        }
        return List.copyOf(terms);
    }

    /** The published 9 terms. */
    public static List<Term> nine() {
        return upTo(4).stream().filter(term -> term.p() <= 2 && term.q() <= 2).toList();
    }

    public int p() {
        return m + Math.max(n, 0);
    }

    public int q() {
        return m + Math.max(-n, 0);
    }

    public int degree() {
        return 2 * m + Math.abs(n);
    }

    /** Whether shifting the origin of w turns this term, or its conjugate, into a sum that holds the other. */
    boolean brings(Term other) {
        return other.m <= m && other.m + Math.abs(other.n) <= m + Math.abs(n);
    }

    /** Such as {@code 1_m2} for m = 1 and n = −2. */
    public String label() {
        return m + "_" + (n < 0 ? "m" : "") + Math.abs(n);
    }
}
