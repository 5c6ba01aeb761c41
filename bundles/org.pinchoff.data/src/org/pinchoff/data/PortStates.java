package org.pinchoff.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Phasors;

/**
 * A linear N-port as N independent states that it can be in. Every network has this form, ideal thrus, opens and shorts
 * included, so each conversion goes through it and inverts only what the result needs.
 *
 * @param voltages a column for each state, a row for each port
 * @param currents likewise, into the network
 */
public record PortStates(ComplexMatrix voltages, ComplexMatrix currents) {
    /** An element this large (in ohms, siemens or as a ratio) is what rounding leaves of a division by zero. */
    private static final double UNBOUNDED = 1e15;

    /** The waves that S-parameters relate. At a real reference the two are the same. */
    public enum WaveKind {
        /** {@code a = (V + Z0·I)/(2·√Re Z0)}, {@code b = (V − Z0*·I)/(2·√Re Z0)}. */
        POWER,
        /** {@code a = (V + Z0·I)/(2·√Z0)}, {@code b = (V − Z0·I)/(2·√Z0)}. */
        TRAVELLING;

        private Complex root(Complex reference) {
            return this == POWER ? new Complex(Math.sqrt(reference.getReal())) : reference.sqrt();
        }

        private Complex outgoing(Complex reference) {
            return this == POWER ? reference.conjugate() : reference;
        }
    }

    /** From S-parameters, with a reference impedance for each port. */
    public static PortStates ofS(ComplexMatrix s, Complex[] references, WaveKind kind) {
        int ports = s.rows();
        Complex[] roots = Arrays.stream(references).map(kind::root).toArray(Complex[]::new);
        return new PortStates(
                ComplexMatrix.of(
                        ports,
                        ports,
                        (p, k) -> s.get(p, k)
                                .multiply(references[p])
                                .add(p == k ? kind.outgoing(references[p]) : Complex.ZERO)
                                .divide(roots[p])),
                ComplexMatrix.of(
                        ports,
                        ports,
                        (p, k) -> s.get(p, k).negate().add(p == k ? 1 : 0).divide(roots[p])));
    }

    /** From a matrix of the kind Y, Z, H or G, in ohms and siemens. H and G have two ports. */
    public static PortStates of(char kind, ComplexMatrix matrix) {
        return new PortStates(matrix, ComplexMatrix.identity(matrix.rows())).exchanged(kind);
    }

    /** The matrix of the kind Y, Z, H or G, unless the network has none. */
    public Optional<ComplexMatrix> matrix(char kind) {
        PortStates sorted = exchanged(kind);
        return quotient(sorted.voltages, sorted.currents);
    }

    /** The S-parameters, unless the network oscillates between these references. */
    public Optional<ComplexMatrix> s(Complex[] references, WaveKind kind) {
        return quotient(waves(references, kind, z -> kind.outgoing(z).negate()), waves(references, kind, z -> z));
    }

    private ComplexMatrix waves(Complex[] references, WaveKind kind, UnaryOperator<Complex> weight) {
        return ComplexMatrix.of(
                references.length,
                references.length,
                (p, k) -> currents.get(p, k)
                        .multiply(weight.apply(references[p]))
                        .add(voltages.get(p, k))
                        .divide(kind.root(references[p])));
    }

    /** Exchanges voltage and current at the ports where a matrix of this kind takes the voltage as given. */
    private PortStates exchanged(char kind) {
        IntPredicate exchange = switch (kind) {
            case 'Z' -> port -> false;
            case 'Y' -> port -> true;
            case 'H' -> port -> port == 1;
            case 'G' -> port -> port == 0;
            default -> throw new IllegalArgumentException("There is no matrix of the kind " + kind + ".");
        };
        int ports = voltages.rows();
        return new PortStates(
                ComplexMatrix.of(ports, ports, (p, k) -> (exchange.test(p) ? currents : voltages).get(p, k)),
                ComplexMatrix.of(ports, ports, (p, k) -> (exchange.test(p) ? voltages : currents).get(p, k)));
    }

    private static Optional<ComplexMatrix> quotient(ComplexMatrix results, ComplexMatrix givens) {
        int ports = results.rows();
        return givens.inverse()
                .map(results::times)
                .filter(matrix -> IntStream.range(0, ports * ports)
                        .allMatch(k -> Phasors.norm(matrix.get(k / ports, k % ports)) < UNBOUNDED * UNBOUNDED));
    }
}
