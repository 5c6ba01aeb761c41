package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.LoadPull;
import org.pinchoff.bench.LoadSurface;
import org.pinchoff.bench.MeasuredLoadPull;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Vectors;

/** A model's contours over measured ones, on the part of a Smith chart that the loads cover. */
final class SmithFigure {
    private static final int SIDE = 460;
    private static final int INSET_RADIUS = 34;
    private static final double[] GRID_OHM = {2, 5, 10, 25, 50, 100, 250, 1000};
    private static final double[] REACTANCES = {-5, -2, -1, -0.5, -0.2, 0.2, 0.5, 1, 2, 5};

    private final StringBuilder svg = new StringBuilder();
    private final Complex centre;
    /** Pixels for a unit of Γ. */
    private final double scale;

    private SmithFigure(ConvexRegion region) {
        double[] extents = region.extents();
        int quarter = ConvexRegion.DIRECTIONS / 4;
        centre = new Complex(extents[0] - extents[2 * quarter], extents[quarter] - extents[3 * quarter]).divide(2);
        scale = SIDE / (1.25 * Math.max(0.02, region.breadth().max()));
    }

    static String of(LoadPull model, MeasuredLoadPull data, Metric metric) {
        SmithFigure figure = new SmithFigure(model.region());
        figure.grid();
        figure.path(
                Stream.concat(
                                model.region().corners().stream(),
                                model.region().corners().stream().limit(1))
                        .toList(),
                "valid");
        LoadSurface surface = model.surface(metric);
        List<Double> levels = surface.levels();
        data.surface(metric)
                .ifPresent(measured -> measured.contours(levels)
                        .forEach(contour -> contour.lines().forEach(line -> figure.path(line, "measured"))));
        List<LoadSurface.Contour> contours = surface.contours(levels);
        contours.forEach(contour -> contour.lines().forEach(line -> figure.path(line, "model")));
        for (WavePoint point : data.points()) {
            figure.svg.append(Html.format(
                    "<circle class=\"load\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"><title>%s</title></circle>\n",
                    figure.x(point.load()),
                    figure.y(point.load()),
                    Quantities.format(Solution.of(point).get(metric), metric.unit())));
        }
        for (int i = 0; i < contours.size(); i++) {
            figure.label(contours.get(i), i);
        }
        Optional<LoadSurface.Peak> best = model.optimum(metric);
        best.ifPresent(peak -> figure.svg.append(Html.format(
                "<path class=\"model\" d=\"M%.1f %.1fm-6 0h12m-6 -6v12\"/>\n",
                figure.x(peak.load()), figure.y(peak.load()))));
        figure.inset();
        return Html.figure(
                metric.label() + " in " + metric.unit() + ", at " + Quantities.decimals(data.driveDbm(), 1)
                        + " dBm drive."
                        + best.map(peak -> " The model's best is " + Quantities.format(peak.value(), metric.unit())
                                        + " at " + ohms(peak.load()) + ".")
                                .orElse(""),
                SIDE,
                SIDE,
                figure.svg);
    }

    static String ohms(Complex load) {
        Complex impedance = PowerWaves.impedance(load);
        return Quantities.digits(impedance.getReal(), 3) + (impedance.getImaginary() < 0 ? " − j" : " + j")
                + Quantities.digits(Math.abs(impedance.getImaginary()), 3) + " Ω";
    }

    private void grid() {
        path(List.of(Complex.ONE.negate(), Complex.ONE), "grid");
        path(along(t -> new Complex(0, t)), "rim");
        for (double reactance : REACTANCES) {
            path(along(t -> new Complex(Math.abs(t) * (1 + Math.abs(reactance)), reactance)), "grid");
        }
        for (double ohm : GRID_OHM) {
            double value = ohm / PowerWaves.REFERENCE_OHM;
            path(along(t -> new Complex(value, t * (1 + value))), "grid");
            Complex place = gamma(new Complex(value));
            svg.append(Html.format(
                    "<text class=\"faint\" x=\"%.1f\" y=\"%.1f\">%s Ω</text>\n",
                    x(place) + 2, y(place) - 3, Quantities.digits(ohm, 3)));
        }
    }

    /** The curve of a normalised impedance whose parameter runs over all numbers. */
    static List<Complex> along(DoubleFunction<Complex> impedance) {
        return Arrays.stream(Vectors.evenly(-1.5705, 1.5705, 121))
                .mapToObj(angle -> gamma(impedance.apply(Math.tan(angle))))
                .toList();
    }

    private static Complex gamma(Complex normalised) {
        return normalised.subtract(1).divide(normalised.add(1));
    }

    private void label(LoadSurface.Contour contour, int index) {
        contour.lines().stream().max(Comparator.comparingInt(List::size)).ifPresent(line -> {
            Complex place = line.get(line.size() * (3 + index % 2 * 2) / 8);
            svg.append(Html.format(
                    "<text class=\"level\" x=\"%.1f\" y=\"%.1f\">%s</text>\n",
                    x(place), y(place) + 4, Quantities.digits(contour.level(), 5)));
        });
    }

    /** The whole chart, with the part that is shown marked. */
    private void inset() {
        double middle = SIDE - INSET_RADIUS - 8.0;
        double half = INSET_RADIUS * SIDE / scale / 2;
        if (half < 0.8 * INSET_RADIUS) {
            svg.append(Html.format(
                    "<circle class=\"inset\" cx=\"%1$.1f\" cy=\"%1$.1f\" r=\"%2$d\"/><path class=\"grid\" d=\"M%1$.1f %1$.1fm-%2$d 0h%3$d\"/>\n",
                    middle, INSET_RADIUS, 2 * INSET_RADIUS));
            svg.append(Html.format(
                    "<rect class=\"valid\" x=\"%.1f\" y=\"%.1f\" width=\"%3$.1f\" height=\"%3$.1f\"/>\n",
                    middle + INSET_RADIUS * centre.getReal() - half,
                    middle - INSET_RADIUS * centre.getImaginary() - half,
                    2 * half));
        }
    }

    private void path(List<Complex> points, String style) {
        svg.append(points.stream()
                .map(point -> Html.format("%.1f,%.1f", x(point), y(point)))
                .collect(Collectors.joining(" ", "<polyline class=\"" + style + "\" points=\"", "\"/>\n")));
    }

    private double x(Complex load) {
        return SIDE / 2.0 + scale * (load.getReal() - centre.getReal());
    }

    private double y(Complex load) {
        return SIDE / 2.0 - scale * (load.getImaginary() - centre.getImaginary());
    }
}
