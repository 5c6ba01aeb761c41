package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;

/**
 * Finds a FET's shell from cold-FET S-parameters: the published direct steps for a start, then one bounded fit over all
 * states and sizes. It assumes pads (a shunt Π) around leads (a series T).
 */
public final class ShellExtractor {
    /** A refit worse than this is more than an analyser's noise and drift. */
    static final double POOR_FIT = 0.01;

    /** The fit's time grows with the cube of the number of biases. */
    private static final int MOST_BIASES_PER_STATE = 6;

    /** Forward-gate measurements use a tenth of this at most. */
    private static final double MOST_GATE_A_PER_MM = 3;

    private ShellExtractor() {}

    /** Each doubt also goes to the monitor as a warning. */
    public static ExtractedShell extract(List<ColdMeasurement> measurements, Monitor monitor) {
        List<String> doubts = new ArrayList<>();
        Monitor doubting = monitor.withWarningsTo(doubt -> {
            doubts.add(doubt);
            monitor.warn(doubt);
        });
        List<ColdSweep> cold = ColdSweep.classify(measurements, doubting);
        if (cold.isEmpty()) {
            throw new InputException("None of the measurements is of a cold FET. Give S-parameters at Vds = 0 V, with"
                    + " the channel pinched off, with it open, and with the gate forward biased.");
        }
        warnOfHugeGateCurrent(cold, doubting);
        List<ColdSweep> sweeps = thinned(cold);
        monitor.step("Fitting " + Quantities.count(sweeps.size(), "cold-FET measurement"));
        DirectSteps start = new DirectSteps(sweeps);
        ColdFit fit = new ColdFit(sweeps, start, monitor);
        fit.run();
        SortedMap<Size, List<Estimate>> estimates = new TreeMap<>();
        for (Size size : start.sizes()) {
            estimates.put(
                    size,
                    Arrays.stream(Parasitic.values())
                            .map(element -> new Estimate(
                                    element.kind(), fit.value(size, element), fit.uncertainty(size, element)))
                            .toList());
        }
        double[] errors = fit.errors();
        List<ExtractedShell.Refit> refits = IntStream.range(0, errors.length)
                .mapToObj(k -> new ExtractedShell.Refit(
                        sweeps.get(k).source().name(),
                        sweeps.get(k).size(),
                        sweeps.get(k).state(),
                        errors[k]))
                .toList();
        warnOfMisfits(refits, doubting);
        warnOfLooseElements(estimates, doubting);
        List<String> assumptions = Assumptions.of(sweeps);
        if (sweeps.size() < cold.size()) {
            assumptions.add(
                    "Of each size and state, " + MOST_BIASES_PER_STATE + " evenly picked biases stand for all.");
        }
        return new ExtractedShell(estimates, refits, start.regressions(), assumptions, doubts);
    }

    /** In an order that does not depend on the index's. */
    private static List<ColdSweep> thinned(List<ColdSweep> sweeps) {
        return sweeps.stream()
                .sorted(Comparator.comparing(ColdSweep::size)
                        .thenComparing(ColdSweep::state)
                        .thenComparingDouble(sweep -> sweep.source().gateV())
                        .thenComparingDouble(sweep -> sweep.source().gateA()))
                .collect(Collectors.groupingBy(
                        sweep -> List.of(sweep.size(), sweep.state()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(group -> Samples.evenly(group, MOST_BIASES_PER_STATE).stream())
                .toList();
    }

    private static void warnOfHugeGateCurrent(List<ColdSweep> sweeps, Monitor monitor) {
        sweeps.stream()
                .map(ColdSweep::source)
                .filter(source ->
                        source.gateA() > MOST_GATE_A_PER_MM * source.size().totalWidthUm() / 1000)
                .findFirst()
                .ifPresent(source -> monitor.warn(source.name() + " has a gate current of "
                        + Quantities.format(source.gateA(), "A") + ", more than a " + source.size()
                        + " gate can carry, so the resistances may be wrong. If ig is in mA, title its column ig_mA."));
    }

    private static void warnOfMisfits(List<ExtractedShell.Refit> refits, Monitor monitor) {
        double usual = Samples.median(refits.stream().mapToDouble(ExtractedShell.Refit::rmsError));
        if (!(usual <= POOR_FIT)) {
            monitor.warn("The cold FET fits poorly, to " + Quantities.digits(usual, 2) + " rms, so do not trust this"
                    + " shell. Check the calibration, that port 1 is the gate, and that pads around leads describe the"
                    + " device over this band.");
        }
        for (ExtractedShell.Refit refit : refits) {
            if (refit.rmsError() > Math.max(5 * usual, POOR_FIT / 10)) {
                monitor.warn(refit.name() + " fits to " + Quantities.digits(refit.rmsError(), 2)
                        + " rms where most fit to "
                        + Quantities.digits(usual, 2) + ", so it was given little weight. Check its size, its bias and"
                        + " the probes' contact.");
            }
        }
    }

    private static void warnOfLooseElements(SortedMap<Size, List<Estimate>> estimates, Monitor monitor) {
        for (Parasitic element : Parasitic.values()) {
            SortedMap<Size, Estimate> loose = new TreeMap<>();
            estimates.forEach((size, elements) -> elements.stream()
                    .filter(estimate -> estimate.kind() == element.kind() && !estimate.isFixed())
                    .forEach(estimate -> loose.put(size, estimate)));
            if (!loose.isEmpty()) {
                String remedy = switch (element) {
                    case CGSP, CGDP, CDSP -> "pinched-off data of two or more unit widths for each finger count";
                    case LG, LD, LS -> "forward-gate data, or higher frequencies";
                    case RG -> "forward-gate data at several currents, and more sizes";
                    case RD, RS -> "open-channel data at three gate voltages and forward-gate data";
                };
                monitor.warn("The data cannot fix " + element.label() + " of "
                        + loose.keySet().stream().map(Size::toString).collect(Collectors.joining(", ")) + ": "
                        + loose.get(loose.firstKey()) + (loose.size() > 1 ? " for " + loose.firstKey() : "")
                        + ". It is best fixed by " + remedy + ".");
            }
        }
    }
}
