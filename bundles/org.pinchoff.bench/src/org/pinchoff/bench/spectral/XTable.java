package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;

/** X-parameters on a full grid of conditions, loads and drives, as an {@code .xnp} file holds them. */
public final class XTable implements Spectrum {
    /** The nodes along each axis of a cubic, with which a table is run. */
    static final int CUBIC = 4;

    /** Those of a simulator that goes straight from row to row. */
    static final int STRAIGHT = 2;

    private final XTerms terms;
    private final XAxes axes;
    private final List<Sheet> sheets;
    private final Map<Wave, Complex> terminations;
    private final List<Wave> tones;
    private final int order;
    private final ConditionGrid grid;

    /** The rows under one set of conditions. */
    public static final class Sheet {
        private final Conditions conditions;
        private final XRange range;
        final double[][] rows;

        Sheet(Conditions conditions, XRange range, double[][] rows) {
            this.conditions = conditions;
            this.range = range;
            this.rows = rows;
        }

        public Conditions conditions() {
            return conditions;
        }

        public XRange range() {
            return range;
        }

        /** The number at a place that {@link XTerms#columns} gives. */
        public double value(int row, int place) {
            return rows[row][place];
        }
    }

    XTable(XTerms terms, XAxes axes, List<Sheet> sheets, Map<Wave, Complex> terminations, int order) {
        this.terms = terms;
        this.axes = axes;
        this.sheets = List.copyOf(sheets);
        this.terminations = Map.copyOf(terminations);
        this.order = order;
        tones = Stream.concat(terms.tones().stream(), axes.tunedWave().stream()).toList();
        List<Conditions> points = sheets.stream().map(Sheet::conditions).toList();
        grid = new ConditionGrid(points, Set.copyOf(points), false);
    }

    public XTerms terms() {
        return terms;
    }

    public XAxes axes() {
        return axes;
    }

    public List<Sheet> sheets() {
        return sheets;
    }

    /** The reflection coefficients for which the harmonics that have no S and T hold. One that is left out is 50 Ω. */
    public Map<Wave, Complex> terminations() {
        return terminations;
    }

    /** Whether F, S and T are given for each load. If not, a2_1 is a small wave. */
    public boolean sweepsLoad() {
        return !terms.small().contains(XTerms.LOAD);
    }

    @Override
    public int harmonics() {
        return terms.harmonics();
    }

    /** The small waves, and last the one whose termination is swept. */
    @Override
    public List<Wave> tones() {
        return tones;
    }

    @Override
    public ConditionGrid grid() {
        return grid;
    }

    @Override
    public Slice at(Conditions conditions) {
        return new XSlice(this, conditions, grid.shares(conditions));
    }

    XTable straight() {
        return new XTable(terms, axes, sheets, terminations, STRAIGHT);
    }

    /** The row for a blend of the sheets. */
    double[] row(double[] shares, double drive, Complex load, Complex harmonic) {
        double[] row = new double[terms.length()];
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] != 0) {
                axes.interpolate(sheets.get(i).rows, drive, load, harmonic, order, shares[i], row);
            }
        }
        return row;
    }
}
