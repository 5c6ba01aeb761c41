package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.ComplexPart;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/** The charts of a passive part at one geometry. */
final class PartDrawing {
    private static final int POINTS = 401;
    private static final Axis FREQUENCY = new Axis("Frequency", "Hz");
    /** A reflection zero would otherwise rescale the chart at each step of a slider. */
    private static final double DEPTH_DB = 50;

    private final ParametricNetwork part;
    private final double[] geometry;
    private final Table model;
    private final Optional<Table> data;
    private final Optional<Table> rival;

    /** Takes the rows that were measured at this geometry, and a second model's response there. */
    PartDrawing(
            ParametricNetwork part, double[] geometry, Optional<Table> data, Optional<Table> rival, Monitor monitor) {
        this.part = part;
        this.geometry = geometry.clone();
        this.data = data;
        this.rival = rival;
        model = response(part, geometry, monitor);
    }

    static Table response(ParametricNetwork part, double[] geometry, Monitor monitor) {
        return part.sweep(geometry, part.frequenciesHz(POINTS), monitor);
    }

    /** The waves that leave each port when one is driven, and then the others that the mask limits. */
    private List<String> names(int from, Mask mask) {
        return Stream.concat(
                        IntStream.rangeClosed(1, part.ports()).mapToObj(to -> Names.scattering(to, from, part.ports())),
                        mask.limits().stream().map(this::name))
                .distinct()
                .toList();
    }

    private String name(Mask.Limit limit) {
        return Names.scattering(limit.to(), limit.from(), part.ports());
    }

    Plot magnitudes(int from, Mask mask) {
        List<String> names = names(from, mask);
        List<Trace> traces = new ArrayList<>();
        for (String name : names) {
            List<Mask.Limit> limits = mask.limits().stream()
                    .filter(limit -> name(limit).equals(name))
                    .toList();
            // A parameter that is exactly zero has no level.
            double[] levels = Arrays.stream(values(model, name, ComplexPart.DECIBELS))
                    .map(level -> Double.isFinite(level) ? level : -DEPTH_DB)
                    .sorted()
                    .toArray();
            double floor = Math.min(
                    Math.min(-DEPTH_DB, levels[POINTS / 20]),
                    limits.stream().mapToDouble(Mask.Limit::levelDb).min().orElse(0) - 10);
            Interval shown = new Interval(floor, Math.max(0, levels[POINTS - 1]));
            overFrequency(name, names.indexOf(name), ComplexPart.DECIBELS)
                    .forEach(trace -> traces.add(trace.spanning(shown)));
            for (Mask.Limit limit : limits) {
                traces.add(Trace.of(
                                name + " limit",
                                new double[] {
                                    limit.bandHz().min(), limit.bandHz().max()
                                },
                                new double[] {limit.levelDb(), limit.levelDb()})
                        .style(limit.bandHz().width() > 0 ? Trace.Style.DASHED : Trace.Style.MARKER)
                        .color(names.indexOf(name))
                        .notes(point -> limit.text()));
            }
        }
        return Plot.xy("Magnitude", FREQUENCY, new Axis("|S|", "dB"), traces);
    }

    Plot phases(int from) {
        List<String> names = names(from, Mask.NONE);
        return Plot.xy(
                "Phase",
                FREQUENCY,
                new Axis("Phase", "°"),
                names.stream()
                        .flatMap(name -> overFrequency(name, names.indexOf(name), ComplexPart.DEGREES))
                        .toList());
    }

    Plot reflection(int port) {
        String name = Names.scattering(port, port, part.ports());
        return Plot.smith(
                "Reflection",
                part.referencesOhm().get(port - 1),
                layers(
                                name,
                                port - 1,
                                (label, sweep) -> Trace.of(
                                                label,
                                                values(sweep, name, ComplexPart.REAL),
                                                values(sweep, name, ComplexPart.IMAGINARY))
                                        .notes(row -> Quantities.format(
                                                sweep.real(Names.FREQUENCY).get(row), "Hz")))
                        .toList());
    }

    /** The s-plane on its side, so that a pole lies under its resonance. */
    Plot poles() {
        Interval band = part.bandHz();
        List<Trace> traces =
                new ArrayList<>(List.of(Trace.of("The band", new double[] {band.min(), band.max()}, new double[2])
                        .color(6)));
        traces.add(
                poles("At the design", part.design()).style(Trace.Style.RINGS).color(2));
        traces.add(poles("Now", geometry).style(Trace.Style.MARKER).color(2));
        return Plot.xy("Poles", FREQUENCY, new Axis("Real part of s/2π", "Hz"), traces);
    }

    private Trace poles(String name, double[] at) {
        List<Complex> poles = part.at(at).polesHz();
        return Trace.of(
                        name,
                        poles.stream().mapToDouble(Complex::getImaginary).toArray(),
                        poles.stream().mapToDouble(Complex::getReal).toArray())
                .notes(k -> "Q: "
                        + Quantities.digits(
                                -poles.get(k).abs() / (2 * poles.get(k).getReal()), 3));
    }

    private Stream<Trace> overFrequency(String name, int colour, ComplexPart shown) {
        return layers(
                name,
                colour,
                (label, sweep) -> Trace.of(label, sweep.real(Names.FREQUENCY).toArray(), values(sweep, name, shown)));
    }

    private Stream<Trace> layers(String name, int colour, BiFunction<String, Table, Trace> trace) {
        return Stream.of(
                        rival.map(sweep -> trace.apply("", sweep).style(Trace.Style.GUIDE)),
                        data.map(sweep ->
                                trace.apply("", sweep).style(Trace.Style.DOTS).color(colour)),
                        Optional.of(trace.apply(name, model).color(colour)))
                .flatMap(Optional::stream);
    }

    private static double[] values(Table sweep, String name, ComplexPart shown) {
        return shown.of(sweep.complex(name), IntStream.range(0, sweep.rows()).toArray());
    }
}
