package org.pinchoff.ui.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.ComplexPart;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.TwoPortGains;
import org.pinchoff.ui.internal.Preferences;
import org.pinchoff.ui.internal.plots.Picks;

/** The plots of S-parameters, all at 50 Ω. */
final class NetworkPlots {
    private static final String ALL = "All";
    private static final int CIRCLE_SEGMENTS = 720;

    private final List<DataSet> sets;
    private final Picks picks;
    private final int ports;
    private final String x;

    private record Entry(int to, int from, String name) {}

    NetworkPlots(List<DataSet> all, Picks picks) {
        this.picks = picks;
        ports = all.get(0).networks().orElseThrow().ports();
        x = all.get(0).curves().inner().orElse(Names.FREQUENCY);
        sets = DataPlots.having(
                all,
                set -> set.table().has(x)
                        && set.networks()
                                .filter(networks -> networks.ports() == ports)
                                .isPresent(),
                "S-parameters of " + Quantities.count(ports, "port"),
                picks);
        if (sets.stream().anyMatch(set -> set.table().names().stream().anyMatch(name -> name.startsWith("z0_")))) {
            picks.note("The S-parameters are drawn at 50 Ω. The Table page has them at the file's own references.");
        }
    }

    /** Reflections on Smith charts, and transmissions on polar ones. */
    List<Plot> round() {
        List<Entry> entries = entries();
        Family family = new Family(sets, x, picks);
        return entries.stream()
                .map(entry -> {
                    List<Trace> traces = family.traces(curve -> {
                        double[] along = curve.values(x);
                        return curve.trace(
                                part(curve, entry, ComplexPart.REAL),
                                part(curve, entry, ComplexPart.IMAGINARY),
                                point -> Family.axis(x).label() + ": "
                                        + Quantities.format(along[point], Names.unitOf(x)));
                    });
                    return entry.to() == entry.from()
                            ? Plot.smith(entry.name(), PowerWaves.REFERENCE_OHM, traces)
                            : Plot.polar(entry.name(), traces);
                })
                .toList();
    }

    /** All magnitudes, or one parameter's magnitude and phase. */
    List<Plot> decibels() {
        List<Entry> entries = entries();
        Family family = new Family(sets, x, picks);
        List<Plot> plots = new ArrayList<>();
        for (Entry entry : entries) {
            plots.add(over(
                    entry.name(),
                    new Axis("Magnitude", "dB"),
                    family,
                    curve -> part(curve, entry, ComplexPart.DECIBELS)));
        }
        for (Entry entry : entries.size() == 1 ? entries : List.<Entry>of()) {
            plots.add(over(
                    entry.name() + " phase",
                    new Axis("Phase", "°"),
                    family,
                    curve -> part(curve, entry, ComplexPart.DEGREES)));
        }
        return plots;
    }

    List<Plot> phases() {
        List<Entry> entries = entries();
        Family family = new Family(sets, x, picks);
        return entries.stream()
                .map(entry -> over(
                        entry.name(), new Axis("Phase", "°"), family, curve -> part(curve, entry, ComplexPart.DEGREES)))
                .toList();
    }

    List<Plot> stability() {
        Family family = new Family(sets, x, picks);
        picks.note(
                "Where μ is above 1 the two-port is stable with every passive load and source, and the gain is the maximum available; elsewhere it is the maximum stable gain.");
        return List.of(
                over(
                        "Maximum gain",
                        new Axis("MAG or MSG", "dB"),
                        family,
                        curve -> gains(curve, TwoPortGains::maximumGainDb)),
                over("Stability factor μ", new Axis("μ", ""), family, curve -> gains(curve, TwoPortGains::mu)),
                over("Rollett's K", new Axis("K", ""), family, curve -> gains(curve, TwoPortGains::rollett)));
    }

    List<Plot> circles() {
        Family family = new Family(sets.subList(0, 1), x, picks);
        Family.Curve curve = family.curves().get(0);
        if (family.curves().size() > 1 || sets.size() > 1) {
            picks.note("The circles are those of the first curve of the first file. Pick a sweep to see another's.");
        }
        Networks networks = curve.set.networks().orElseThrow();
        List<Integer> rows =
                Arrays.stream(curve.rows).filter(networks::isComplete).boxed().toList();
        if (rows.isEmpty()) {
            throw new InputException("No row of this sweep has all four S-parameters.");
        }
        int row = picks.pick(
                Family.axis(x).label(), rows, each -> curve.set.curves().text(x, each), rows.get(rows.size() / 4));
        TwoPortGains gains = TwoPortGains.of(networks, row);
        picks.note("K is " + Quantities.digits(gains.rollett(), 3) + " and μ is " + Quantities.digits(gains.mu(), 3)
                + ".");
        return List.of(
                circles("Source plane", "Available gain (dB)", gains.mirrored()),
                circles("Load plane", "Operating gain (dB)", gains));
    }

    private static Plot circles(String title, String gain, TwoPortGains gains) {
        List<Trace> traces = new ArrayList<>();
        double top = Math.floor(gains.maximumGainDb());
        for (int step = 0; step < Preferences.contours() && Double.isFinite(top); step++) {
            double level = top - step;
            gains.loadsForGain(level)
                    .ifPresent(circle -> traces.add(passive(gain, circle).label(Quantities.digits(level, 4))));
        }
        traces.add(Trace.of(
                        "Stable " + (gains.isStableInside() ? "inside" : "outside"),
                        gains.loadStability().points(CIRCLE_SEGMENTS))
                .color(1)
                .style(Trace.Style.DASHED)
                .offScale());
        return Plot.smith(title, PowerWaves.REFERENCE_OHM, traces);
    }

    /** The part of a circle that lies on the chart, in one piece. */
    private static Trace passive(String name, TwoPortGains.Circle circle) {
        List<Complex> points = new ArrayList<>(circle.points(CIRCLE_SEGMENTS));
        IntStream.range(0, points.size())
                .filter(k -> points.get(k).abs() > 1)
                .findFirst()
                .ifPresent(k -> Collections.rotate(points, -k));
        points.removeIf(point -> point.abs() > 1);
        return Trace.of(name, points);
    }

    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        for (int to = 1; to <= ports; to++) {
            for (int from = 1; from <= ports; from++) {
                entries.add(
                        new Entry(to, from, Names.scattering(to, from, ports).toUpperCase(Locale.ROOT)));
            }
        }
        List<String> names = Stream.concat(
                        ports == 2 ? Stream.of(ALL) : Stream.empty(),
                        entries.stream().map(Entry::name))
                .toList();
        String chosen = picks.pick("Parameter", names, names.get(0));
        return entries.stream()
                .filter(entry -> chosen.equals(ALL) || chosen.equals(entry.name()))
                .toList();
    }

    private Plot over(String title, Axis y, Family family, Function<Family.Curve, double[]> values) {
        return Plot.xy(
                title, Family.axis(x), y, family.traces(curve -> curve.trace(curve.values(x), values.apply(curve))));
    }

    private static double[] part(Family.Curve curve, Entry entry, ComplexPart part) {
        Networks networks = curve.set.networks().orElseThrow();
        return Arrays.stream(curve.rows)
                .mapToDouble(row -> part.of(networks.s(row, entry.to(), entry.from())))
                .toArray();
    }

    private static double[] gains(Family.Curve curve, ToDoubleFunction<TwoPortGains> figure) {
        Networks networks = curve.set.networks().orElseThrow();
        return Arrays.stream(curve.rows)
                .mapToDouble(row -> figure.applyAsDouble(TwoPortGains.of(networks, row)))
                .toArray();
    }
}
