package org.pinchoff.charts;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;

/**
 * All that a chart shows. It knows no widgets, so it can be made on any thread.
 *
 * @param title above the chart
 * @param grid what lies under the traces
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param referenceOhm the impedance at the centre of a Smith chart
 * @param traces later ones are drawn over earlier ones
 * @param closeUp whether a Smith chart shows only the part that holds the traces
 */
public record Plot(String title, Grid grid, Axis x, Axis y, double referenceOhm, List<Trace> traces, boolean closeUp) {
    private static final Axis REAL = new Axis("Real", "");
    private static final Axis IMAGINARY = new Axis("Imaginary", "");

    /** The kinds of chart. */
    public enum Grid {
        XY,
        SMITH,
        POLAR
    }

    public Plot {
        traces = List.copyOf(traces);
    }

    public static Plot xy(String title, Axis x, Axis y, List<Trace> traces) {
        return new Plot(title, Grid.XY, x, y, PowerWaves.REFERENCE_OHM, traces, false);
    }

    /** Takes reflection coefficients at the given reference impedance. */
    public static Plot smith(String title, double referenceOhm, List<Trace> traces) {
        return new Plot(title, Grid.SMITH, REAL, IMAGINARY, referenceOhm, traces, false);
    }

    public static Plot polar(String title, List<Trace> traces) {
        return new Plot(title, Grid.POLAR, REAL, IMAGINARY, PowerWaves.REFERENCE_OHM, traces, false);
    }

    public Plot withCloseUp(boolean close) {
        return new Plot(title, grid, x, y, referenceOhm, traces, close && grid == Grid.SMITH);
    }

    public Plot withTraces(List<Trace> others) {
        return new Plot(title, grid, x, y, referenceOhm, others, closeUp);
    }

    /** A Smith chart of the same impedances around another centre. Other charts stay as they are. */
    public Plot renormalised(double ohm) {
        if (grid != Grid.SMITH || ohm == referenceOhm) {
            return this;
        }
        List<Trace> moved = traces.stream()
                .map(trace -> trace.moved(gamma -> renormalised(gamma, referenceOhm, ohm)))
                .toList();
        return new Plot(title, grid, x, y, ohm, moved, closeUp);
    }

    /** A row for each point, in SI units. */
    public String toCsv() {
        StringBuilder csv = new StringBuilder("trace,curve,label," + heading(x) + "," + heading(y) + ",note\n");
        for (int curve = 0; curve < traces.size(); curve++) {
            Trace trace = traces.get(curve);
            for (int point = 0; point < trace.size(); point++) {
                csv.append(String.join(
                                ",",
                                quoted(trace.name()),
                                Integer.toString(curve + 1),
                                quoted(trace.text()),
                                number(trace.x(point)),
                                number(trace.y(point)),
                                quoted(trace.note(point).replace("\n", "; "))))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    /** {@code Γ' = (Γ − ρ)/(1 − ρ·Γ)}, where ρ is the new centre on the old chart. */
    static Complex renormalised(Complex gamma, double fromOhm, double toOhm) {
        double centre = (toOhm - fromOhm) / (toOhm + fromOhm);
        return gamma.subtract(centre).divide(Complex.ONE.subtract(gamma.multiply(centre)));
    }

    /** The lines of the read-out at a point. */
    List<String> describe(double atX, double atY) {
        if (grid == Grid.XY) {
            return List.of(
                    x.label() + ": " + Quantities.format(atX, x.unit()),
                    y.label() + ": " + Quantities.format(atY, y.unit()));
        }
        Complex point = new Complex(atX, atY);
        String polar = Quantities.digits(point.abs(), 4) + " ∠ "
                + Quantities.decimals(Math.toDegrees(point.getArgument()), 1) + "°";
        if (grid == Grid.POLAR) {
            return List.of(polar);
        }
        Complex z = Complex.ONE.add(point).divide(Complex.ONE.subtract(point)).multiply(referenceOhm);
        return List.of(
                "Γ = " + polar,
                "Z = " + Texts.complex(z) + " Ω",
                "Y = " + Texts.complex(z.reciprocal().multiply(1000)) + " mS");
    }

    private String heading(Axis axis) {
        String unit = grid == Grid.SMITH ? "Γ at " + Quantities.format(referenceOhm, "Ω") : axis.unit();
        return quoted(unit.isEmpty() ? axis.label() : axis.label() + " (" + unit + ")");
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Quantities.exact(value) : "";
    }

    private static String quoted(String text) {
        return text.matches("[^\",\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
