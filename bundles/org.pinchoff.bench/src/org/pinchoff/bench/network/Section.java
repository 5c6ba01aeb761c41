package org.pinchoff.bench.network;

import java.util.stream.IntStream;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.RationalSection;

/**
 * Some numerators over one denominator, each a Chebyshev series in the scaled frequency with complex coefficients. Its
 * coefficients lie in that order, the denominator's first, each real part followed by its imaginary part. Immutable.
 */
public final class Section {
    private final int denominatorTerms;
    private final int numeratorTerms;
    private final double[][] shares;

    /** {@code shares[numerator][response]} is how much of each quotient goes into each response. */
    public Section(int denominatorTerms, int numeratorTerms, double[][] shares) {
        if (denominatorTerms < 1 || numeratorTerms < 1 || shares.length == 0) {
            throw new IllegalArgumentException("A section lacks its terms or its shares.");
        }
        this.denominatorTerms = denominatorTerms;
        this.numeratorTerms = numeratorTerms;
        this.shares = Vectors.copy(shares);
    }

    /** With a numerator of its own for each response. */
    public static Section plain(int denominatorTerms, int numeratorTerms, int responses) {
        double[][] shares = new double[responses][responses];
        IntStream.range(0, responses).forEach(k -> shares[k][k] = 1);
        return new Section(denominatorTerms, numeratorTerms, shares);
    }

    /** A {@link #plain} section with other shares. */
    public Section withShares(double[][] others) {
        return new Section(denominatorTerms, numeratorTerms, others);
    }

    static Section of(RationalSection stored) {
        Table shares = stored.getShares() == null ? Table.of() : StoredTables.load(stored.getShares());
        return new Section(
                stored.getDenominatorTerms(),
                stored.getNumeratorTerms(),
                shares.names().stream().map(name -> shares.real(name).toArray()).toArray(double[][]::new));
    }

    RationalSection store() {
        RationalSection stored = DocumentsFactory.eINSTANCE.createRationalSection();
        stored.setDenominatorTerms(denominatorTerms);
        stored.setNumeratorTerms(numeratorTerms);
        stored.setShares(StoredTables.store(Table.of(IntStream.range(0, shares.length)
                .mapToObj(k -> new RealColumn("numerator" + (k + 1), shares[k]))
                .toList())));
        return stored;
    }

    public int denominatorTerms() {
        return denominatorTerms;
    }

    public int numeratorTerms() {
        return numeratorTerms;
    }

    int numerators() {
        return shares.length;
    }

    int responses() {
        return shares[0].length;
    }

    double share(int numerator, int response) {
        return shares[numerator][response];
    }

    /** The count of real coefficients. */
    public int size() {
        return 2 * (denominatorTerms + numerators() * numeratorTerms);
    }
}
