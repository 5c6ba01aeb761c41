package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;
import org.pinchoff.math.RoundNumbers;

/** One S-parameter over frequency: a reflection on a Smith chart, a transmission on a polar one. */
final class NetworkFigure {
    private static final int SIDE = 250;
    private static final double RADIUS = 0.46 * SIDE;
    private static final double[] GRID = {0.2, 0.5, 1, 2, 5};
    private static final int RINGS = 4;
    private static final String FAINT = "class=\"grid\"";

    private final StringBuilder svg = new StringBuilder();

    /** Pixels for a unit. */
    private final double scale;

    private NetworkFigure(double reach) {
        scale = RADIUS / reach;
    }

    /** Takes the model's table and the data's for each of a two-port's sweeps. */
    static String row(List<Table> lines, List<Table> data) {
        return Stream.of("s11", "s21", "s12", "s22")
                .map(column -> of(column, lines, data))
                .collect(Collectors.joining("", "<div class=\"row\">\n", "</div>\n"));
    }

    private static String of(String column, List<Table> lines, List<Table> data) {
        double largest = Stream.concat(lines.stream(), data.stream())
                .flatMap(table -> values(table, column).stream())
                .mapToDouble(Complex::abs)
                .max()
                .orElse(0);
        NetworkFigure figure = column.charAt(1) == column.charAt(2) ? smith(largest) : polar(largest);
        for (int i = 0; i < data.size(); i++) {
            String colour = Html.COLOURS.get(i);
            figure.line(values(lines.get(i), column), "class=\"sweep\" stroke=\"" + colour + "\"");
            for (Complex value : values(data.get(i), column)) {
                figure.svg.append(Html.format(
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\" fill=\"%s\"/>\n",
                        figure.x(value), figure.y(value), colour));
            }
        }
        Interval hertz = Interval.around(data.stream()
                        .flatMapToDouble(table ->
                                Arrays.stream(table.real(Names.FREQUENCY).toArray()))
                        .toArray())
                .orElseThrow();
        return Html.figure(
                column.toUpperCase(Locale.ROOT) + ", " + Quantities.format(hertz, "Hz") + ".", SIDE, SIDE, figure.svg);
    }

    private static NetworkFigure smith(double largest) {
        NetworkFigure figure = new NetworkFigure(Math.max(1, largest));
        figure.line(List.of(Complex.ONE.negate(), Complex.ONE), FAINT);
        for (double value : GRID) {
            figure.ring(new Complex(value / (1 + value)), 1 / (1 + value), "grid");
            for (double reactance : new double[] {value, -value}) {
                figure.line(SmithFigure.along(t -> new Complex(Math.abs(t) * (1 + value), reactance)), FAINT);
            }
        }
        figure.ring(Complex.ZERO, 1, "rim");
        return figure;
    }

    private static NetworkFigure polar(double largest) {
        double step = RoundNumbers.step((largest > 0 ? largest : 1) / RINGS);
        int rings = Math.max(1, (int) Math.ceil(largest / step));
        NetworkFigure figure = new NetworkFigure(rings * step);
        for (Complex end : List.of(new Complex(rings * step), new Complex(0, rings * step))) {
            figure.line(List.of(end, end.negate()), FAINT);
        }
        for (int ring = 1; ring <= rings; ring++) {
            figure.ring(Complex.ZERO, ring * step, ring == rings ? "rim" : "grid");
            figure.svg.append(Html.format(
                    "<text class=\"faint\" x=\"%d\" y=\"%.1f\">%s</text>\n",
                    SIDE / 2 + 2, figure.y(new Complex(0, -ring * step)) - 3, Quantities.digits(ring * step, 3)));
        }
        return figure;
    }

    private static List<Complex> values(Table table, String column) {
        return IntStream.range(0, table.rows())
                .mapToObj(table.complex(column)::get)
                .filter(value -> Double.isFinite(value.abs()))
                .toList();
    }

    private void ring(Complex centre, double radius, String style) {
        svg.append(Html.format(
                "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>\n",
                style, x(centre), y(centre), scale * radius));
    }

    private void line(List<Complex> points, String attributes) {
        svg.append(points.stream()
                .map(point -> Html.format("%.1f,%.1f", x(point), y(point)))
                .distinct()
                .collect(Collectors.joining(" ", "<polyline " + attributes + " points=\"", "\"/>\n")));
    }

    private double x(Complex value) {
        return SIDE / 2.0 + scale * value.getReal();
    }

    private double y(Complex value) {
        return SIDE / 2.0 - scale * value.getImaginary();
    }
}
