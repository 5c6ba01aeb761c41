package org.pinchoff.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;

/** Any number of charts, in the rows and columns that give each the most room. */
public final class PlotGrid extends Composite {
    /** The width over the height at which a chart looks best. */
    private static final double SHAPE = 1.15;

    private final PlotView.Host host;
    private final GridLayout grid =
            GridLayoutFactory.fillDefaults().equalWidth(true).spacing(6, 6).create();
    private final List<PlotView> views = new ArrayList<>();
    private Optional<Consumer<Complex>> picker = Optional.empty();

    public PlotGrid(Composite parent, PlotView.Host host) {
        super(parent, SWT.NONE);
        this.host = host;
        setLayout(grid);
        setBackground(parent.getBackground());
        addListener(SWT.Resize, event -> arrange());
    }

    /** Replaces the plots. Charts are reused, so this is quick enough to follow a drag. */
    public void show(List<Plot> plots) {
        boolean rearranged = plots.size() != views.size();
        while (views.size() > plots.size()) {
            views.remove(views.size() - 1).dispose();
        }
        while (views.size() < plots.size()) {
            PlotView view = new PlotView(this, host);
            GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(view);
            picker.ifPresent(view::onPick);
            views.add(view);
        }
        if (rearranged) {
            arrange();
        }
        for (int i = 0; i < plots.size(); i++) {
            views.get(i).show(plots.get(i));
        }
    }

    /** As {@link PlotView#onPick}, for every Smith chart that is shown from now on. */
    public void onPick(Consumer<Complex> listener) {
        picker = Optional.of(listener);
        views.forEach(view -> view.onPick(listener));
    }

    public List<PlotView> views() {
        return List.copyOf(views);
    }

    private void arrange() {
        Point size = getSize();
        double best = -1;
        for (int columns = 1; columns <= views.size(); columns++) {
            int rows = (views.size() + columns - 1) / columns;
            double room = Math.min(size.x / SHAPE / columns, (double) size.y / rows) * views.size() / (rows * columns);
            if (room > best) {
                best = room;
                grid.numColumns = columns;
            }
        }
        layout();
    }
}
