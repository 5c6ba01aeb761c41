package org.pinchoff.charts;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;

/**
 * A chart with its title, legend and menu. The wheel zooms, a drag pans, the cursor reads values, a click sets a marker
 * and a click in the legend hides a trace.
 */
public final class PlotView extends Composite {
    private final Host host;
    private final Label title;
    private final Link links;
    private final PlotArea area;
    private final Canvas legend;
    private final GridData legendPlace = new GridData(SWT.FILL, SWT.TOP, true, false, 2, 1);
    private final Set<String> hidden = new HashSet<>();
    private final GcPen.Measures measures = new GcPen.Measures();
    private List<Object> legendShown = List.of();
    private Plot plot = Plot.polar("", List.of());
    private OptionalDouble referenceOhm = OptionalDouble.empty();
    private Optional<Boolean> closeUp = Optional.empty();

    /** The forms in which a chart is saved. */
    public enum FileType {
        PNG,
        SVG,
        CSV
    }

    /** What a chart needs from the program around it. */
    public interface Host {
        /** Writes a file that the user has named. */
        void save(Path file, byte[] content);

        /** Whether Smith charts start with the admittance grid too. */
        boolean showsAdmittance();
    }

    public PlotView(Composite parent, Host host) {
        super(parent, SWT.NONE);
        this.host = host;
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(4, 2)
                .spacing(4, 0)
                .applyTo(this);
        LocalResourceManager resources = new LocalResourceManager(JFaceResources.getResources(), this);
        Font small = resources.create(FontDescriptor.createFrom(getFont()).increaseHeight(-1));
        title = new Label(this, SWT.NONE);
        title.setFont(resources.create(FontDescriptor.createFrom(getFont()).withStyle(SWT.BOLD)));
        GridDataFactory.fillDefaults().grab(true, false).hint(40, SWT.DEFAULT).applyTo(title);
        links = new Link(this, SWT.NONE);
        links.setFont(small);
        area = new PlotArea(this, small, this::showLinks);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .span(2, 1)
                .hint(120, 100)
                .applyTo(area.control());
        legend = new Canvas(this, SWT.DOUBLE_BUFFERED);
        legend.setFont(small);
        legend.setLayoutData(legendPlace);
        legend.setToolTipText("Click a name to hide or show its traces.");
        legend.addPaintListener(event -> {
            event.gc.setBackground(getBackground());
            event.gc.fillRectangle(legend.getClientArea());
            new Legend(new GcPen(event.gc, measures), plot, legend.getSize().x)
                    .paint(0, Palette.on(getBackground()), hidden);
        });
        legend.addListener(
                SWT.MouseDown,
                event -> withLegend(laidOut -> laidOut.nameAt(event.x, event.y)).ifPresent(this::toggle));
        addListener(SWT.Resize, event -> fitLegend());
        Menu menu = new PlotMenu(this, area).menu();
        area.canvas().setMenu(menu);
        links.addListener(SWT.Selection, event -> {
            if ("reset".equals(event.text)) {
                area.resetZoom();
            } else if ("frame".equals(event.text)) {
                closeUp = Optional.of(!isCloseUp());
                show(plot);
            } else {
                menu.setVisible(true);
            }
        });
        area.setLines(host.showsAdmittance() ? RoundGrids.Lines.BOTH : RoundGrids.Lines.IMPEDANCE);
        setBackground(parent.getBackground());
    }

    /** Replaces what is drawn. The zoom stays if the axes do. */
    public void show(Plot shown) {
        plot = shown;
        String heading = shown.title().replace("&", "&&");
        if (!heading.equals(title.getText())) {
            title.setText(heading);
            title.setToolTipText(heading);
        }
        Plot centred = shown.renormalised(referenceOhm()).withCloseUp(isCloseUp());
        area.show(centred.withTraces(centred.traces().stream()
                .filter(trace -> !hidden.contains(trace.name()))
                .toList()));
        List<Object> entries = shown.traces().stream()
                .<Object>map(trace ->
                        List.of(trace.name(), trace.drawnAs(), trace.rgb(Palette.LIGHT), hidden.contains(trace.name())))
                .distinct()
                .toList();
        if (!entries.equals(legendShown)) {
            legendShown = entries;
            fitLegend();
            legend.redraw();
        }
    }

    public Plot plot() {
        return plot;
    }

    /** Makes a click on a Smith chart choose a reflection coefficient, at the plot's reference. Shift-click marks. */
    public void onPick(Consumer<Complex> listener) {
        area.setPicker(gamma -> listener.accept(Plot.renormalised(gamma, referenceOhm(), plot.referenceOhm())));
    }

    /** The chart as it is on show. */
    public byte[] export(FileType type) {
        Figure figure = area.figure();
        return switch (type) {
            case PNG -> figure.png(getDisplay());
            case SVG -> figure.svg().getBytes(StandardCharsets.UTF_8);
            case CSV -> figure.plot().toCsv().getBytes(StandardCharsets.UTF_8);
        };
    }

    /** A theme sets the background, and the other colours follow from it. */
    @Override
    public void setBackground(Color color) {
        super.setBackground(color);
        for (Control child : getChildren()) {
            child.setBackground(color);
        }
        area.color(getBackground());
    }

    double referenceOhm() {
        return referenceOhm.orElse(plot.referenceOhm());
    }

    void centreOn(OptionalDouble ohm) {
        referenceOhm = ohm;
        show(plot);
    }

    void save(FileType type, Path file) {
        host.save(file, export(type));
    }

    private void toggle(String name) {
        if (!hidden.remove(name)) {
            hidden.add(name);
        }
        area.clearMarkers();
        show(plot);
    }

    private boolean isCloseUp() {
        return closeUp.orElse(plot.closeUp());
    }

    private void showLinks() {
        String frame = plot.grid() == Plot.Grid.SMITH
                ? "<a href=\"frame\">" + (isCloseUp() ? "Whole" : "Close-up") + "</a>   "
                : "";
        String text = (area.isZoomed() ? "<a href=\"reset\">Reset zoom</a>   " : frame) + "<a>Options</a>";
        if (!text.equals(links.getText())) {
            links.setText(text);
            layout();
        }
    }

    private void fitLegend() {
        int height = withLegend(Legend::height);
        if (height != legendPlace.heightHint) {
            legendPlace.heightHint = height;
            layout();
        }
    }

    private <T> T withLegend(Function<Legend, T> question) {
        GC gc = new GC(legend);
        try {
            return question.apply(new Legend(new GcPen(gc, measures), plot, getSize().x - 8));
        } finally {
            gc.dispose();
        }
    }
}
