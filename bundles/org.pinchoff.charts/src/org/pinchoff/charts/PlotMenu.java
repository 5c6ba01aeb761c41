package org.pinchoff.charts;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;

/** A chart's options, on a right click and behind its link. */
final class PlotMenu {
    private final PlotView view;
    private final PlotArea area;
    private final Menu menu;

    PlotMenu(PlotView view, PlotArea area) {
        this.view = view;
        this.area = area;
        menu = new Menu(view);
        menu.addListener(SWT.Show, event -> fill());
        view.addDisposeListener(event -> menu.dispose());
    }

    Menu menu() {
        return menu;
    }

    private void fill() {
        Arrays.stream(menu.getItems()).forEach(MenuItem::dispose);
        item("&Reset Zoom", SWT.PUSH, area::resetZoom).setEnabled(area.isZoomed());
        item("Remove &Markers", SWT.PUSH, area::clearMarkers)
                .setEnabled(!area.figure().markers().isEmpty());
        if (view.plot().grid() == Plot.Grid.SMITH) {
            separator();
            grid("&Impedance Grid", RoundGrids.Lines.IMPEDANCE);
            grid("&Admittance Grid", RoundGrids.Lines.ADMITTANCE);
            grid("&Both Grids", RoundGrids.Lines.BOTH);
            item("Re&ference Impedance…", SWT.PUSH, this::askReference);
        }
        separator();
        for (PlotView.FileType type : PlotView.FileType.values()) {
            item("Save as &" + type + "…", SWT.PUSH, () -> askFile(type));
        }
    }

    private void grid(String text, RoundGrids.Lines lines) {
        item(text, SWT.CHECK, () -> area.setLines(lines))
                .setSelection(area.figure().lines() == lines);
    }

    private MenuItem item(String text, int style, Runnable action) {
        MenuItem item = new MenuItem(menu, style);
        item.setText(text);
        item.addListener(SWT.Selection, event -> action.run());
        return item;
    }

    private void separator() {
        item("", SWT.SEPARATOR, () -> {});
    }

    private void askReference() {
        InputDialog dialog = new InputDialog(
                view.getShell(),
                "Reference Impedance",
                "The impedance at the chart's centre. Leave it empty for the data's own.",
                Quantities.format(view.referenceOhm(), "Ω"),
                PlotMenu::objection);
        if (dialog.open() == Window.OK) {
            String text = dialog.getValue();
            view.centreOn(text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(Quantities.parse(text, "Ω")));
        }
    }

    private static @Nullable String objection(String text) {
        try {
            return text.isBlank() || Quantities.parse(text, "Ω") > 0 ? null : "The impedance must be above zero.";
        } catch (InputException e) {
            return e.getMessage();
        }
    }

    private void askFile(PlotView.FileType type) {
        String extension = "." + type.name().toLowerCase(Locale.ROOT);
        FileDialog dialog = new FileDialog(view.getShell(), SWT.SAVE);
        dialog.setText("Save Chart as " + type);
        dialog.setFilterExtensions(new String[] {"*" + extension});
        dialog.setFileName(view.plot().title().replaceAll("[^\\p{L}\\p{N}]+", "-") + extension);
        dialog.setOverwrite(true);
        String name = dialog.open();
        if (name != null) {
            view.save(type, Path.of(name));
        }
    }
}
