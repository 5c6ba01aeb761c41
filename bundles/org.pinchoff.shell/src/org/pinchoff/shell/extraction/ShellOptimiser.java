package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.SizedValue;
import org.pinchoff.shell.Shells;

/**
 * Tunes chosen elements of any shell until a measurement is best explained by intrinsic elements that do not change with
 * frequency. A bias with gain is fitted as an active FET, and a reciprocal one as a cold FET. An element that the
 * measurement cannot fix stays near its value.
 */
public final class ShellOptimiser {
    private static final int MOST_BIASES = 12;

    private ShellOptimiser() {}

    /** Every element of the shell, from the probe plane inwards. */
    public static List<Element> elements(Shell shell) {
        return shell.getLayers().stream()
                .flatMap(layer -> layer.getElements().stream())
                .toList();
    }

    /**
     * Leaves the shell as it is, and ends with a {@link CancellationException} if the monitor is cancelled.
     *
     * @param measured a two-port at the probe plane, at one bias or many, of which up to twelve are picked evenly
     * @param unlocked the elements of this shell that may change
     */
    public static OptimisedShell optimise(
            Shell shell, Optional<Size> size, Table measured, Collection<Element> unlocked, Monitor monitor) {
        List<Element> all = elements(shell);
        int[] places = IntStream.range(0, all.size())
                .filter(k -> unlocked.contains(all.get(k)))
                .toArray();
        if (places.length == 0) {
            throw new InputException("No element of the shell is unlocked, so there is nothing to optimise.");
        }
        Shell result = EcoreUtil.copy(shell);
        Shell trial = Shells.atSize(shell, size, monitor);
        List<Element> tuned =
                Arrays.stream(places).mapToObj(elements(trial)::get).toList();
        double[] before = tuned.stream()
                .mapToDouble(element -> element.getValues().get(0).getValue())
                .toArray();
        List<Sweep> sweeps = sweepsOf(measured);
        monitor.step("Optimising " + Quantities.count(places.length, "element"));
        FlatFit fit = new FlatFit(trial, tuned, sweeps, monitor);
        double errorBefore = fit.fitDevice();
        double errorAfter = fit.fitAll();
        if (!(errorAfter <= ShellExtractor.POOR_FIT)) {
            monitor.warn("Even the optimised shell fits poorly, to " + Quantities.digits(errorAfter, 2)
                    + " rms, so do not trust its values. Check the size and the locked elements.");
        }
        List<Estimate> estimates = fit.estimates();
        List<OptimisedShell.Change> changes = new ArrayList<>();
        Optional<Size> listed = size.or(() -> Shells.sizes(shell).stream().findFirst());
        for (int k = 0; k < places.length; k++) {
            Estimate estimate = estimates.get(k);
            changes.add(new OptimisedShell.Change(all.get(places[k]), before[k], estimate));
            store(elements(result).get(places[k]), listed, Double.parseDouble(Quantities.digits(estimate.value(), 6)));
            if (!estimate.isFixed()) {
                monitor.warn("This measurement cannot fix " + estimate.kind().symbol() + ": " + estimate
                        + ". Lock it, or lock the elements that can stand in for it.");
            }
        }
        boolean cold = sweeps.stream().noneMatch(FlatFit::hasGain);
        result.setDescription((Objects.requireNonNullElse(shell.getDescription(), "") + "\nThen optimised"
                        + listed.map(at -> " at " + at).orElse("") + " to " + Quantities.digits(errorAfter, 2)
                        + " rms: "
                        + estimates.stream()
                                .map(estimate -> estimate.kind().symbol() + " " + estimate)
                                .collect(Collectors.joining(", "))
                        + ".")
                .strip());
        return new OptimisedShell(result, changes, cold, errorBefore, errorAfter);
    }

    private static List<Sweep> sweepsOf(Table measured) {
        List<Sweep.Point> rows = Sweep.rowsOf(measured);
        List<Sweep> sweeps = Biases.of(measured).stream()
                .map(bias -> Sweep.of(Arrays.stream(bias).mapToObj(rows::get).toList())
                        .thinned(ColdFit.MOST_POINTS))
                .filter(sweep -> sweep.size() >= 3)
                .toList();
        if (sweeps.isEmpty()) {
            throw measured.origin().error("No bias has three frequencies above 0 Hz. Give a sweep over frequency.");
        }
        return Samples.evenly(sweeps, MOST_BIASES);
    }

    /** Changes the value that holds at the size. Where a rule gave it, the size is listed from now on. */
    private static void store(Element element, Optional<Size> size, double value) {
        Function<Optional<Size>, Optional<SizedValue>> entry = wanted -> element.getValues().stream()
                .filter(sized -> Size.parseOptional(sized.getSize()).equals(wanted))
                .findFirst();
        entry.apply(size)
                .or(() -> element.getValues().size() == 1 ? entry.apply(Optional.empty()) : Optional.empty())
                .ifPresentOrElse(
                        sized -> sized.setValue(value),
                        () -> element.getValues().add(Shells.sizedValue(size, value)));
    }
}
