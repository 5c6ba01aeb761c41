package org.pinchoff.ui.internal.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.ComplexPart;
import org.pinchoff.data.Curves;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.TwoPortGains;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.extraction.IntrinsicElement;
import org.pinchoff.shell.extraction.Intrinsics;

/** S-parameters at one bias or many, and the intrinsic elements that they give. */
final class MeasuredNetworks implements Measured {
    private static final String OVERVIEW = "Overview";
    private static final String SCATTERING = "S-parameters";
    private static final String INTRINSIC = "Intrinsic elements";
    private static final String GAIN = "Gain and stability";
    private static final Axis FREQUENCY = new Axis("Frequency", "Hz");

    private final Table table;
    private final List<int[]> sweeps;
    private final List<String> names;

    MeasuredNetworks(Table table) {
        this.table = table;
        sweeps = Networks.of(table).sweeps();
        if (sweeps.isEmpty()) {
            throw table.origin().error("It has no rows.");
        }
        Curves curves = new Curves(table);
        List<String> outer = curves.outer().stream()
                .filter(name -> !name.equals(Names.FREQUENCY))
                .toList();
        names = IntStream.range(0, sweeps.size())
                .mapToObj(k -> (k + 1) + ":  "
                        + outer.stream()
                                .map(name -> name + " " + curves.text(name, sweeps.get(k)[0]))
                                .collect(Collectors.joining(", ")))
                .toList();
    }

    /** A parameter at 50 Ω in the complex plane, which reads out its frequency. */
    static Trace trace(String name, Networks networks, int to, int from) {
        int[] rows = IntStream.range(0, networks.rows()).toArray();
        ComplexColumn column = networks.table().complex(Names.scattering(to, from, networks.ports()));
        return Trace.of(name, ComplexPart.REAL.of(column, rows), ComplexPart.IMAGINARY.of(column, rows))
                .notes(row -> "Frequency: " + Quantities.format(networks.frequencyHz(row), "Hz"));
    }

    @Override
    public List<String> plots(Direction direction) {
        List<String> plots = new ArrayList<>(List.of(SCATTERING, GAIN));
        if (direction == Direction.INWARD) {
            plots.addAll(0, List.of(OVERVIEW, INTRINSIC));
            Arrays.stream(IntrinsicElement.values())
                    .map(IntrinsicElement::column)
                    .forEach(plots::add);
        }
        return plots;
    }

    @Override
    public List<String> sweeps() {
        return names;
    }

    @Override
    public int usualSweep() {
        return sweeps.size() / 2;
    }

    @Override
    public List<Plot> draw(Fixture fixture, View view, Monitor monitor) {
        Table sweep = sweeps.size() == 1 ? table : table.select(sweeps.get(view.sweep()));
        Table moved = view.moved(fixture, sweep, monitor);
        Networks before = Networks.of(sweep).at50Ohm();
        Networks after = Networks.of(moved).at50Ohm();
        return switch (view.plot()) {
            case SCATTERING ->
                List.of(
                        round(before, after, 1, 1, view),
                        round(before, after, 2, 1, view),
                        round(before, after, 1, 2, view),
                        round(before, after, 2, 2, view));
            case GAIN ->
                List.of(
                        gains(
                                "Maximum gain",
                                new Axis("MAG or MSG", "dB"),
                                before,
                                after,
                                view,
                                TwoPortGains::maximumGainDb),
                        gains("Stability factor μ", new Axis("μ", ""), before, after, view, TwoPortGains::mu));
            default -> intrinsic(view, before, after, Intrinsics.of(moved, monitor));
        };
    }

    private static List<Plot> intrinsic(View view, Networks before, Networks after, Table elements) {
        if (!view.plot().equals(OVERVIEW) && !view.plot().equals(INTRINSIC)) {
            return Arrays.stream(IntrinsicElement.values())
                    .filter(element -> element.column().equals(view.plot()))
                    .map(element -> flat(element.column(), element.column(), elements, element))
                    .toList();
        }
        Plot capacitances =
                flat("Capacitances", "C", elements, IntrinsicElement.CGS, IntrinsicElement.CGD, IntrinsicElement.CDS);
        Plot conductances = flat("Conductances", "G", elements, IntrinsicElement.GM, IntrinsicElement.GDS);
        if (view.plot().equals(INTRINSIC)) {
            return List.of(
                    capacitances,
                    conductances,
                    flat("Resistances", "R", elements, IntrinsicElement.RGS, IntrinsicElement.RGD),
                    flat("Delay", "tau", elements, IntrinsicElement.TAU));
        }
        List<Trace> reflections = List.of(
                trace("S11", after, 1, 1),
                trace("S22", after, 2, 2).color(1),
                trace("As read", before, 1, 1).style(Trace.Style.GUIDE),
                trace("As read", before, 2, 2).style(Trace.Style.GUIDE));
        Plot smith = Plot.smith("Reflections", PowerWaves.REFERENCE_OHM, reflections);
        // A cold FET has no gain, and so no transit frequency. Its gm would be noise alone.
        boolean hasGain = Arrays.stream(
                        elements.real(Intrinsics.TRANSIT_FREQUENCY).toArray())
                .anyMatch(Double::isFinite);
        return hasGain ? List.of(smith, capacitances, conductances) : List.of(smith, capacitances);
    }

    /** Elements over frequency. The lowest fifth of the band, where noise swamps some, does not set the range. */
    private static Plot flat(String title, String quantity, Table table, IntrinsicElement... elements) {
        double[] hertz = table.real(Names.FREQUENCY).toArray();
        int cut = hertz.length / 5;
        List<Trace> traces = new ArrayList<>();
        for (int k = 0; k < elements.length && hertz.length > 0; k++) {
            String name = elements[k].column();
            double[] values = table.real(name).toArray();
            traces.add(Trace.of(name, Arrays.copyOf(hertz, cut + 1), Arrays.copyOf(values, cut + 1))
                    .color(k)
                    .offScale());
            traces.add(Trace.of(
                            name,
                            Arrays.copyOfRange(hertz, cut, hertz.length),
                            Arrays.copyOfRange(values, cut, hertz.length))
                    .color(k));
        }
        if (hertz.length > 0) {
            // Two half points draw nothing, and stretch the axes to the first frequency and, for several elements, to
            // zero.
            traces.add(Trace.of("", new double[] {hertz[0], Double.NaN}, new double[] {
                Double.NaN, elements.length > 1 ? 0 : Double.NaN
            }));
        }
        return Plot.xy(title, FREQUENCY, new Axis(quantity, elements[0].unit()), traces);
    }

    private static Plot round(Networks before, Networks after, int to, int from, View view) {
        List<Trace> traces = List.of(
                Measured.asRead(trace("As read", before, to, from)).color(1), trace(view.result(), after, to, from));
        String title = "S" + to + from;
        return to == from ? Plot.smith(title, PowerWaves.REFERENCE_OHM, traces) : Plot.polar(title, traces);
    }

    private static Plot gains(
            String title, Axis y, Networks before, Networks after, View view, ToDoubleFunction<TwoPortGains> figure) {
        BiFunction<String, Networks, Trace> curve = (name, networks) -> Trace.of(
                name,
                networks.table().real(Names.FREQUENCY).toArray(),
                IntStream.range(0, networks.rows())
                        .mapToDouble(row -> figure.applyAsDouble(TwoPortGains.of(networks, row)))
                        .toArray());
        return Plot.xy(
                title,
                FREQUENCY,
                y,
                List.of(Measured.asRead(curve.apply("As read", before)).color(1), curve.apply(view.result(), after)));
    }
}
