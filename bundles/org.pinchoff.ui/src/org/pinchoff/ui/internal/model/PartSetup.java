package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.ParametricNetwork;

/** The geometry and the mask that a part's pages share. It outlives the pages, which a new fit replaces. For the UI thread. */
final class PartSetup {
    final ParametricNetwork part;
    /** The dimensions that the optimiser leaves alone, by index. */
    final Set<Integer> held = new HashSet<>();

    private final List<Runnable> listeners = new ArrayList<>();
    private double[] geometry;
    private Mask mask;

    PartSetup(ParametricNetwork part) {
        this.part = part;
        geometry = part.design();
        mask = part.mask();
    }

    /** For the model as it has been read again. What the user has changed stays, if the dimensions are the same. */
    PartSetup carriedTo(ParametricNetwork next) {
        PartSetup carried = new PartSetup(next);
        if (next.dimensions().names().equals(part.dimensions().names())) {
            carried.held.addAll(held);
            carried.geometry = Arrays.equals(geometry, part.design()) ? next.design() : geometry;
            carried.mask = mask.equals(part.mask()) ? next.mask() : mask;
        }
        return carried;
    }

    double[] geometry() {
        return geometry.clone();
    }

    Mask mask() {
        return mask;
    }

    void setGeometry(double[] values) {
        geometry = values.clone();
        listeners.forEach(Runnable::run);
    }

    void setDimension(int index, double value) {
        double[] moved = geometry();
        moved[index] = value;
        setGeometry(moved);
    }

    /** Refuses a limit on a port or a frequency that the part does not have. */
    void setMask(Mask limits) {
        limits.require(part.ports(), part.bandHz());
        mask = limits;
        listeners.forEach(Runnable::run);
    }

    /** Runs the listener now and after each change, for as long as the widget lives. */
    void onChange(Widget owner, Runnable listener) {
        listeners.add(listener);
        owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
        listener.run();
    }
}
