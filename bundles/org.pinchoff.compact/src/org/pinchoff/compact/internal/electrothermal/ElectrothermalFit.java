package org.pinchoff.compact.internal.electrothermal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.OperatingPoint;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Samples;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Program;
import org.pinchoff.shell.Fixture;

/** One fit: the DC currents, then heat and traps, then the charges at the intrinsic voltages that those give. */
record ElectrothermalFit(Circuit circuit, List<String> notes) {
    private static final int LEAST_LEVELS = 4;

    static ElectrothermalFit of(
            BiasData data,
            Fixture fixture,
            Function<Samples, Learned> learner,
            DispersionFit.Givens givens,
            Monitor monitor) {
        double baseC = baseTemperature(data);
        Map<Boolean, List<BiasData.Reading>> learned = data.readings().stream()
                .collect(Collectors.partitioningBy(
                        each -> !each.bias().isPulse() && Math.abs(each.bias().temperatureC() - baseC) <= 1));
        List<BiasData.Reading> curves = learned.getOrDefault(true, List.of());
        requireCurves(curves);
        if (data.sweeps().isEmpty()) {
            throw new InputException(
                    "The data has no S-parameters, which give the charges, the heating and the traps. Add a file of them over vgs and vds; for the DC curves alone use fit curve.");
        }
        CircuitRange range = CurveReview.reviewed(
                data.range(curves.stream().map(BiasData.Reading::bias).toList()), curves, monitor);
        CurveReview.warnOfNarrowSweeps(data, range, monitor);
        Topology topology = currents(curves, fixture.inward(0), learner, baseC, range, monitor);

        Map<Double, ComplexMatrix> chains = new HashMap<>();
        List<Elements> elements = data.sweeps().stream()
                .flatMap(sweep -> Elements.of(sweep, hertz -> chains.computeIfAbsent(hertz, fixture::inward)).stream())
                .toList();
        if (elements.isEmpty()) {
            throw new InputException(
                    "Inside the shell, the S-parameters are those of a short at every bias. Check the shell and the size.");
        }
        DispersionFit slow = new DispersionFit(
                new Transistor(topology.adjustable(), fixture),
                givens,
                curves,
                learned.getOrDefault(false, List.of()),
                elements,
                monitor);
        Dispersion dispersion = slow.solve();
        Transistor biased = slow.with(dispersion);
        Charges charges = Charges.fit(
                elements.stream()
                        .flatMap(each -> biased
                                .operate(each.bias())
                                .map(OperatingPoint::levels)
                                .map(levels -> new Charges.Point(each, levels[0], levels[1]))
                                .stream())
                        .toList(),
                monitor);

        List<String> notes = new ArrayList<>(List.of(
                topology.channel().description(),
                topology.leakage().description(),
                charges.description(),
                dispersion.description(baseC)));
        if (!slow.fitsExponent()) {
            notes.add(
                    "The I-V curves have one temperature, so only KT is measured. That the current goes as 1/T is assumed, and with it Rth and the effect of the ambient. Add curves at a second temperature, or give rth.");
        }
        CurveReview.noteOnOthers(data, range).ifPresent(notes::add);
        notes.add("The time constants are not fitted: " + Quantities.format(givens.heatS(), "s") + " for heat and "
                + Quantities.format(givens.trapS(), "s") + " for traps.");
        return new ElectrothermalFit(topology.finished(charges, dispersion, givens.heatS(), givens.trapS()), notes);
    }

    private static Topology currents(
            List<BiasData.Reading> curves,
            ComplexMatrix inward,
            Function<Samples, Learned> learner,
            double baseC,
            CircuitRange range,
            Monitor monitor) {
        GateCurrent leakage = GateCurrent.fit(
                curves.stream()
                        .filter(each -> Double.isFinite(each.gateA()))
                        .map(each -> each.inside(inward))
                        .toList(),
                learner,
                monitor);
        Program diodes = leakage.program();
        DrainCurrent channel = new DrainCurrent(
                curves.stream()
                        .map(each -> each.inside(inward))
                        .map(row -> new double[] {row[0], row[1], row[3] + diodes.at(row[0], row[1])[1]})
                        .toList(),
                learner,
                monitor);
        return new Topology(channel, leakage, baseC, range);
    }

    /** That of the most DC rows; of several, the nearest to the room's. */
    private static double baseTemperature(BiasData data) {
        Map<Long, List<Double>> byDegree = data.readings().stream()
                .map(BiasData.Reading::bias)
                .filter(bias -> !bias.isPulse())
                .map(Bias::temperatureC)
                .collect(Collectors.groupingBy(Math::round, TreeMap::new, Collectors.toList()));
        int most = byDegree.values().stream().mapToInt(List::size).max().orElse(0);
        return byDegree.values().stream()
                .filter(group -> group.size() > 0.7 * most)
                .map(group -> Shapes.median(group.stream().mapToDouble(Double::doubleValue)))
                .min(Comparator.comparingDouble(celsius -> Math.abs(celsius - Conditions.ROOM_TEMPERATURE_C)))
                .orElse(Conditions.ROOM_TEMPERATURE_C);
    }

    private static void requireCurves(List<BiasData.Reading> curves) {
        if (curves.size() < LEAST_LEVELS * LEAST_LEVELS) {
            throw new InputException("The data has " + Quantities.count(curves.size(), "complete row")
                    + " of DC curves, which is too few. Add a file with vgs, vds and id, measured without pulses.");
        }
        Map<String, ToDoubleFunction<BiasData.Reading>> columns = new TreeMap<>(Map.of(
                Bias.GATE,
                each -> each.bias().gateV(),
                Bias.DRAIN,
                each -> each.bias().drainV(),
                Bias.DRAIN_CURRENT,
                BiasData.Reading::drainA));
        columns.forEach((name, value) -> {
            long levels = curves.stream().mapToDouble(value).distinct().count();
            if (levels < LEAST_LEVELS) {
                throw new InputException("In the DC curves " + name + " has " + Quantities.count(levels, "value")
                        + ", and the fit needs " + LEAST_LEVELS + " or more. Sweep both voltages.");
            }
        });
        Interval watts = Interval.around(curves.stream()
                        .mapToDouble(each -> each.drainA() * each.bias().drainV())
                        .toArray())
                .orElseThrow();
        Interval amperes = Interval.around(
                        curves.stream().mapToDouble(BiasData.Reading::drainA).toArray())
                .orElseThrow();
        if (watts.middle() <= 0 || amperes.max() < -0.3 * amperes.min()) {
            throw new InputException(
                    "The DC curves are not those of an n-channel transistor: id must flow into the drain, and be positive where vds is. For a p-channel device, change the signs of both voltages and both currents.");
        }
    }
}
