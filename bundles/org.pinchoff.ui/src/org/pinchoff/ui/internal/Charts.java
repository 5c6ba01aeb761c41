package org.pinchoff.ui.internal;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.charts.PlotGrid;
import org.pinchoff.charts.PlotView;
import org.pinchoff.workflow.Outputs;

/** Makes charts that save their files in jobs and follow the preferences. */
public final class Charts implements PlotView.Host {
    private Charts() {}

    public static PlotView view(Composite parent) {
        return Widgets.fill(new PlotView(parent, new Charts()));
    }

    public static PlotGrid grid(Composite parent) {
        return Widgets.fill(new PlotGrid(parent, new Charts()));
    }

    @Override
    public void save(Path file, byte[] content) {
        new Work<>("Saving " + Places.name(file), Widgets.window(), monitor -> {
                    Outputs.write(file, List.of(), out -> out.write(content));
                    Places.refresh(List.of(file));
                    return file;
                })
                .start();
    }

    @Override
    public boolean showsAdmittance() {
        return Preferences.store().getBoolean(Preferences.ADMITTANCE_GRID);
    }
}
