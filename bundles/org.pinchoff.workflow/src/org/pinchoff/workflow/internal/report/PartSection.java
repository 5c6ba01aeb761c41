package org.pinchoff.workflow.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.NetworkRun;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;

/** A passive part's response at its design, and over the data that it fits worst. */
final class PartSection {
    private static final int POINTS = 301;
    private static final double FLOOR_DB = -100;

    private PartSection() {}

    /** The design, with the limits of its mask. */
    static String design(ParametricNetwork part) {
        List<List<String>> margins = new ArrayList<>();
        MaskOptimiser.Design judged = MaskOptimiser.judge(part, part.mask(), part.design());
        part.mask()
                .limits()
                .forEach(limit -> margins.add(List.of(
                        limit.text(), Quantities.format(judged.marginsDb().get(margins.size()), "dB", 3))));
        return Html.text("h3", "The design") + "<div class=\"row plots\">\n"
                + figure(part, part.design(), Optional.empty(), part.mask(), "") + "</div>\n"
                + (margins.isEmpty() ? "" : Html.table(List.of("Limit", "Margin"), margins));
    }

    static String of(ParametricNetwork part, Table data) {
        List<Table> sweeps = NetworkRun.byGeometry(
                part.dimensions(), NetworkRun.measured(part, data).table());
        double[] errors = sweeps.stream()
                .mapToDouble(sweep ->
                        part.compare(sweep, Optional.empty(), Monitor.SILENT).value("s_mae_abs"))
                .toArray();
        List<Table> ranked = IntStream.range(0, errors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> errors[k]))
                .map(sweeps::get)
                .toList();
        BiFunction<Table, String, String> drawn =
                (sweep, rank) -> figure(part, part.dimensions().of(sweep)[0], Optional.of(sweep), Mask.NONE, rank);
        return ranked.isEmpty()
                ? ""
                : "<div class=\"row plots\">\n" + drawn.apply(ranked.get(ranked.size() / 2), "The median geometry. ")
                        + drawn.apply(ranked.get(ranked.size() - 1), "The worst geometry. ") + "</div>\n"
                        + Html.text("p", "Lines are the model, and dots the data.");
    }

    private static String figure(
            ParametricNetwork part, double[] geometry, Optional<Table> data, Mask mask, String lead) {
        Table model = part.sweep(geometry, part.frequenciesHz(POINTS), Monitor.SILENT);
        List<String> names = Stream.concat(
                        mask.limits().stream().map(limit -> Names.scattering(limit.to(), limit.from(), part.ports())),
                        IntStream.rangeClosed(1, part.ports())
                                .mapToObj(port -> Names.scattering(port, 1, part.ports())))
                .distinct()
                .limit(Html.COLOURS.size())
                .toList();
        Axes axes = new Axes(
                Arrays.stream(gigahertz(model)),
                DoubleStream.concat(
                        names.stream().flatMapToDouble(name -> Arrays.stream(decibels(model, name))),
                        mask.limits().stream().mapToDouble(Mask.Limit::levelDb)),
                0.05);
        StringBuilder svg = new StringBuilder(axes.svg("Frequency in GHz"));
        for (String name : names) {
            String colour = Html.COLOURS.get(names.indexOf(name));
            svg.append("<polyline class=\"sweep\" stroke=\"" + colour + "\" points=\""
                    + places(axes, model, name, "%.1f,%.1f ") + "\"/>\n");
            data.ifPresent(sweep -> svg.append(places(
                    axes, sweep, name, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"1.5\" fill=\"" + colour + "\"/>\n")));
            mask.limits().stream()
                    .filter(limit -> Names.scattering(limit.to(), limit.from(), part.ports())
                            .equals(name))
                    .forEach(limit -> svg.append(Html.format(
                            "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-width=\"3\" stroke-dasharray=\"5 3\"/>\n",
                            axes.x(limit.bandHz().min() / 1e9),
                            axes.y(limit.levelDb()),
                            axes.x(limit.bandHz().max() / 1e9),
                            colour)));
            svg.append(Html.format(
                    "<text x=\"%d\" y=\"%d\" text-anchor=\"end\" fill=\"%s\">%s</text>\n",
                    Axes.WIDTH - 16, Axes.HEIGHT - 40 - 15 * (names.size() - names.indexOf(name)), colour, name));
        }
        return Html.figure(
                lead + "|S| in dB at " + part.dimensions().text(geometry) + ".", Axes.WIDTH, Axes.HEIGHT, svg);
    }

    private static double[] gigahertz(Table sweep) {
        return Arrays.stream(sweep.real(Names.FREQUENCY).toArray())
                .map(hertz -> hertz / 1e9)
                .toArray();
    }

    private static double[] decibels(Table sweep, String name) {
        ComplexColumn column = sweep.complex(name);
        return IntStream.range(0, sweep.rows())
                .mapToDouble(row ->
                        Math.max(FLOOR_DB, 20 * Math.log10(column.get(row).abs())))
                .toArray();
    }

    private static String places(Axes axes, Table sweep, String name, String pattern) {
        double[] x = gigahertz(sweep);
        double[] y = decibels(sweep, name);
        return IntStream.range(0, x.length)
                .mapToObj(row -> Html.format(pattern, axes.x(x[row]), axes.y(y[row])))
                .collect(Collectors.joining());
    }
}
