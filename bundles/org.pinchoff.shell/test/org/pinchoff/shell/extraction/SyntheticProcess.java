package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.SizeTable;

/**
 * A random FET process, measured with noise. It shares no code with the product: a device is a netlist, solved by nodal
 * analysis between 50 Ω terminations, and its channel may be a ladder of sections, which the fit's circuit is not.
 */
final class SyntheticProcess {
    private static final int GROUND = -1;
    private static final int INNER_GATE = 2;
    private static final int INNER_DRAIN = 3;
    private static final int INNER_SOURCE = 4;

    final List<Size> sizes = new ArrayList<>();
    final double hotCgsPerMm;
    final double hotGmPerMm;

    /** The standard deviation of each part of each S-parameter. */
    double noise = 1e-4;

    double[] frequencies;

    /** 1 for a lumped channel. */
    int sections = 1;

    /** How much each device's resistances and capacitances differ from the laws. */
    double scatter;

    private final long seed;
    private final Random random;
    private final Map<ElementKind, double[]> laws = new EnumMap<>(ElementKind.class);
    private final double threshold;
    private final double channelSlope;
    private final double thermalV;
    private final double[] pinchedPerMm;
    private final double[] openPerMm;
    private final double chargingOhmMm;
    private final double[] overdrives;
    private final double[] currentsPerMm;

    SyntheticProcess(long seed) {
        this.seed = seed;
        random = new Random(new SplittableRandom(seed).nextLong());
        double top = between(18e9, 50e9);
        frequencies = Vectors.evenly(between(0.1e9, 1e9), top, 30);
        int fingers = 2 + 2 * random.nextInt(2);
        int width = 5 * (int) between(8, 20);
        for (int count : new int[] {fingers, fingers + 2, fingers + 6}) {
            sizes.addAll(List.of(new Size(count, width), new Size(count, 1.5 * width), new Size(count, 2.5 * width)));
        }
        // A constant, a term in fingers, and a term in the size's own measure.
        law(ElementKind.CGSP, between(10e-15, 70e-15), between(1e-15, 9e-15), 0);
        law(ElementKind.CGDP, between(1e-15, 10e-15), between(0.2e-15, 4e-15), 0);
        law(ElementKind.CDSP, between(10e-15, 60e-15), between(0.5e-15, 4e-15), 0);
        law(ElementKind.LG, between(30e-12, 160e-12), between(-1e-12, 0), between(0, 0.06e-12));
        law(ElementKind.LD, between(30e-12, 160e-12), between(-1e-12, 0), between(0, 0.06e-12));
        law(ElementKind.LS, between(1e-12, 20e-12), between(0, 0.7e-12), 0);
        law(ElementKind.RG, between(0.1, 1), 0, between(0.01, 0.06));
        law(ElementKind.RD, 0, 0, between(0.4, 1.8));
        law(ElementKind.RS, 0, 0, between(0.25, 0.9));
        threshold = between(-5, -0.6);
        channelSlope = between(1, 2.5) / -threshold;
        thermalV = between(1.2, 2.6) * 0.02585;
        pinchedPerMm = new double[] {between(0.2e-12, 0.7e-12), between(0.1e-12, 0.3e-12), between(0.1e-12, 0.4e-12)};
        openPerMm = new double[] {between(0.8e-12, 1.8e-12), between(0.4e-12, 1e-12), pinchedPerMm[2]};
        chargingOhmMm = between(0.2, 1.2);
        overdrives = new double[] {between(0.3, 0.45), between(0.6, 0.75), 1};
        double current = between(0.02, 0.07);
        currentsPerMm = new double[] {current, 2 * current, 3 * current};
        hotCgsPerMm = between(0.8e-12, 1.6e-12);
        hotGmPerMm = between(0.15, 0.4);
    }

    double truth(Size size, ElementKind kind) {
        double[] law = laws.get(kind);
        double measure = switch (kind) {
            case RG -> size.unitWidthUm() / size.fingers();
            case RD, RS -> 1000 / size.totalWidthUm();
            default -> size.unitWidthUm();
        };
        return (law[0] + law[1] * size.fingers() + law[2] * measure) * departure(size, kind.ordinal());
    }

    Shell shell(Size size) {
        return SizeTable.toShell(Table.of(laws.keySet().stream()
                .map(kind -> new RealColumn(kind.symbol(), truth(size, kind)))
                .toList()));
    }

    /** The files are named by number and shuffled, so only bias and data tell their states. */
    List<ColdMeasurement> cold(List<Size> measured, Set<ColdState> states) {
        List<ColdMeasurement> all = new ArrayList<>();
        for (Size size : measured) {
            double mm = size.totalWidthUm() / 1000;
            if (states.contains(ColdState.PINCHED_OFF)) {
                all.add(new ColdMeasurement(
                        "m" + all.size(), size, 2 * threshold - 1, 0, -1e-6 * mm, coldNetwork(size, 0, 0)));
            }
            for (int k = 0; k < overdrives.length && states.contains(ColdState.OPEN_CHANNEL); k++) {
                double gateV = threshold * (1 - overdrives[k]);
                all.add(new ColdMeasurement(
                        "m" + all.size(), size, gateV, 0, 0, coldNetwork(size, channelSlope * (gateV - threshold), 0)));
            }
            for (int k = 0; k < currentsPerMm.length && states.contains(ColdState.FORWARD_GATE); k++) {
                double innerV = thermalV * Math.log(currentsPerMm[k] / 1e-9);
                double series = truth(size, ElementKind.RG)
                        + 1 / (1 / truth(size, ElementKind.RS) + 1 / truth(size, ElementKind.RD));
                double current = currentsPerMm[k] * mm;
                all.add(new ColdMeasurement(
                        "m" + all.size(),
                        size,
                        innerV + current * series,
                        0,
                        current,
                        coldNetwork(size, channelSlope * (innerV - threshold), currentsPerMm[k] / thermalV)));
            }
        }
        Collections.shuffle(all, random);
        return all;
    }

    /** In saturation, with τ = 2 ps, Rgd = 1.5 Ω·mm, Cgd = 0.08 pF/mm and gds = 8 mS/mm. */
    Table hot(Size size, boolean inShell) {
        double mm = size.totalWidthUm() / 1000;
        return measure(omega -> {
            Netlist net = new Netlist(7);
            net.addShell(
                    omega, kind -> inShell ? truth(size, kind) : kind.unit().equals("Ω") ? 1e-6 : 0);
            net.add(INNER_GATE, 5, new Complex(0, omega * hotCgsPerMm * mm));
            net.add(5, INNER_SOURCE, new Complex(mm / chargingOhmMm));
            net.add(INNER_GATE, 6, new Complex(0, omega * 0.08e-12 * mm));
            net.add(6, INNER_DRAIN, new Complex(mm / 1.5));
            net.add(INNER_DRAIN, INNER_SOURCE, new Complex(8e-3 * mm, omega * pinchedPerMm[2] * mm));
            net.addControlled(
                    INNER_DRAIN,
                    INNER_SOURCE,
                    INNER_GATE,
                    5,
                    new Complex(0, -omega * 2e-12).exp().multiply(hotGmPerMm * mm));
            return net;
        });
    }

    Table coldNetwork(Size size, double channelPerMm, double diodePerMm) {
        double mm = size.totalWidthUm() / 1000;
        double area = mm * departure(size, 20);
        double[] capacitances = channelPerMm > 0 ? openPerMm : pinchedPerMm;
        int pieces = channelPerMm > 0 ? sections : 1;
        return measure(omega -> {
            Netlist net = new Netlist(4 + pieces);
            net.addShell(omega, kind -> truth(size, kind));
            net.add(INNER_DRAIN, INNER_SOURCE, new Complex(0, omega * capacitances[2] * area));
            Complex source = new Complex(chargingOhmMm / mm, -1 / (omega * capacitances[0] * area))
                    .reciprocal()
                    .add(diodePerMm * mm / 2);
            Complex drain = new Complex(diodePerMm * mm / 2, omega * capacitances[1] * area);
            for (int k = 0; k < pieces; k++) {
                int from = INNER_SOURCE + k;
                int to = k == pieces - 1 ? INNER_DRAIN : from + 1;
                net.add(from, to, new Complex(pieces * channelPerMm * mm * departure(size, 21)));
                net.add(INNER_GATE, from, source.divide(pieces));
                net.add(INNER_GATE, to, drain.divide(pieces));
            }
            return net;
        });
    }

    private Table measure(DoubleFunction<Netlist> circuit) {
        List<FieldMatrix<Complex>> voltages = Arrays.stream(frequencies)
                .mapToObj(frequency -> new FieldLUDecomposition<>(circuit.apply(2 * Math.PI * frequency).nodal)
                        .getSolver()
                        .getInverse())
                .toList();
        List<Column> columns = new ArrayList<>(List.of(new RealColumn(Names.FREQUENCY, frequencies)));
        for (int k = 0; k < 4; k++) {
            int to = k / 2;
            int from = k % 2;
            columns.add(ComplexColumn.of(
                    "s" + (to + 1) + (from + 1),
                    frequencies.length,
                    row -> voltages.get(row)
                            .getEntry(to, from)
                            .multiply(2.0 / 50)
                            .subtract(to == from ? 1 : 0)
                            .add(new Complex(noise * random.nextGaussian(), noise * random.nextGaussian()))));
        }
        return Table.of(columns);
    }

    private double departure(Size size, int quantity) {
        long key = seed * 1_000_003 + size.toString().hashCode() * 31L + quantity;
        return 1 + scatter * new Random(new SplittableRandom(key).nextLong()).nextGaussian();
    }

    private void law(ElementKind kind, double... terms) {
        laws.put(kind, terms);
    }

    private double between(double from, double to) {
        return from + (to - from) * random.nextDouble();
    }

    /** Nodes 0 and 1 are the ports. */
    private static final class Netlist {
        private final FieldMatrix<Complex> nodal;

        Netlist(int nodes) {
            nodal = new Array2DRowFieldMatrix<>(ComplexField.getInstance(), nodes, nodes);
            add(0, GROUND, new Complex(1.0 / 50));
            add(1, GROUND, new Complex(1.0 / 50));
        }

        void addShell(double omega, ToDoubleFunction<ElementKind> value) {
            add(0, GROUND, new Complex(0, omega * value.applyAsDouble(ElementKind.CGSP)));
            add(0, 1, new Complex(0, omega * value.applyAsDouble(ElementKind.CGDP)));
            add(1, GROUND, new Complex(0, omega * value.applyAsDouble(ElementKind.CDSP)));
            add(
                    0,
                    INNER_GATE,
                    new Complex(value.applyAsDouble(ElementKind.RG), omega * value.applyAsDouble(ElementKind.LG))
                            .reciprocal());
            add(
                    1,
                    INNER_DRAIN,
                    new Complex(value.applyAsDouble(ElementKind.RD), omega * value.applyAsDouble(ElementKind.LD))
                            .reciprocal());
            add(
                    GROUND,
                    INNER_SOURCE,
                    new Complex(value.applyAsDouble(ElementKind.RS), omega * value.applyAsDouble(ElementKind.LS))
                            .reciprocal());
        }

        void add(int from, int to, Complex admittance) {
            addControlled(from, to, from, to, admittance);
        }

        void addControlled(int from, int to, int plus, int minus, Complex gain) {
            stamp(from, plus, gain);
            stamp(to, minus, gain);
            stamp(from, minus, gain.negate());
            stamp(to, plus, gain.negate());
        }

        private void stamp(int row, int column, Complex value) {
            if (row != GROUND && column != GROUND) {
                nodal.addToEntry(row, column, value);
            }
        }
    }
}
