package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.SidedLayer;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.extraction.ShellOptimiser;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.workflow.ShellFiles;

/** Adds, moves and removes layers, from buttons and menus. */
final class LayerActions {
    private final ShellState state;
    private final Banner banner;
    private final Control owner;

    LayerActions(ShellState state, Banner banner, Control owner) {
        this.state = state;
        this.banner = banner;
        this.owner = owner;
    }

    /** A row of buttons across a grid. */
    void addButtons(Composite parent) {
        Composite row = Widgets.across(Widgets.grid(parent, 4));
        ((GridLayout) row.getLayout()).horizontalSpacing = 4;
        Menu kinds = new Menu(row);
        addKinds(kinds);
        Button add = Widgets.wide(Widgets.button(row, "Add…", () -> kinds.setVisible(true)));
        add.setMenu(kinds);
        add.setToolTipText("Add a layer inside the selected one");
        Button out = Widgets.wide(Widgets.button(row, "Out", () -> move(-1)));
        out.setToolTipText("Move the layer outwards, towards the probes");
        Button in = Widgets.wide(Widgets.button(row, "In", () -> move(1)));
        in.setToolTipText("Move the layer inwards, towards the transistor");
        Button remove = Widgets.wide(Widgets.button(row, "Remove", this::remove));
        state.onChange(row, () -> {
            out.setEnabled(canMove(-1));
            in.setEnabled(canMove(1));
            remove.setEnabled(state.layer().isPresent());
        });
    }

    /** The menu of the right mouse button. */
    void addMenu(Control control) {
        Menu menu = new Menu(control);
        MenuItem lock = item(menu, "Lock", () -> state.element().ifPresent(state::toggleLock));
        item(menu, "Lock All", () -> lockAll(true));
        item(menu, "Unlock All", () -> lockAll(false));
        new MenuItem(menu, SWT.SEPARATOR);
        MenuItem add = new MenuItem(menu, SWT.CASCADE);
        add.setText("Add Layer");
        add.setMenu(new Menu(add));
        addKinds(add.getMenu());
        MenuItem out = item(menu, "Move Layer Outwards", () -> move(-1));
        MenuItem in = item(menu, "Move Layer Inwards", () -> move(1));
        MenuItem remove = item(menu, "Remove Layer", this::remove);
        menu.addListener(SWT.Show, event -> {
            lock.setEnabled(state.element().isPresent());
            lock.setText(state.element()
                    .map(element -> (element.isLocked() ? "Unlock " : "Lock ") + element.getName())
                    .orElse("Lock"));
            out.setEnabled(canMove(-1));
            in.setEnabled(canMove(1));
            remove.setEnabled(state.layer().isPresent());
        });
        control.setMenu(menu);
    }

    /** Adds the layers of shells in any form. */
    void addShells(List<Path> files) {
        read(
                files,
                (file, monitor) -> List.copyOf(ShellFiles.read(file, monitor).getLayers()));
    }

    private void addKinds(Menu menu) {
        item(menu, "Pads (Shunt Π)", () -> add(List.of(LayerKind.SHUNT_PI.create())));
        item(menu, "Leads (Series T)", () -> add(List.of(LayerKind.SERIES_TEE.create())));
        for (Side side : Side.values()) {
            item(menu, "Line at the " + ShellState.capitalised(side.getName()), () -> {
                SidedLayer line = (SidedLayer) LayerKind.LINE.create();
                line.setSide(side);
                add(List.of(line));
            });
        }
        new MenuItem(menu, SWT.SEPARATOR);
        for (Side side : Side.values()) {
            item(
                    menu,
                    "Measured 2-Port or Part at the " + ShellState.capitalised(side.getName()) + "…",
                    () -> read(
                            FileChoice.open(owner, "Choose a 2-Port Whose Port 1 Faces the Probe", state.file()),
                            (file, monitor) -> List.of(ShellFiles.readTwoPort(file, side, monitor))));
        }
        item(
                menu,
                "4-Port, SPICE Subcircuit, Size Table or Shell…",
                () -> addShells(FileChoice.open(owner, "Choose the Layers to Add", state.file())));
    }

    private void read(List<Path> files, BiFunction<Path, Monitor, List<Layer>> reader) {
        if (!files.isEmpty()) {
            banner.run(new Work<>(
                            "Reading layers",
                            owner,
                            monitor -> files.stream()
                                    .flatMap(file -> reader.apply(file, monitor).stream())
                                    .toList())
                    .onDone(this::add));
        }
    }

    private void add(List<Layer> layers) {
        if (!layers.isEmpty()) {
            state.history().edit("Add Layer", () -> state.shell().getLayers().addAll(index() + 1, layers));
            state.select(layers.get(layers.size() - 1));
        }
    }

    private boolean canMove(int inwards) {
        int target = index() + inwards;
        return index() >= 0 && target >= 0 && target < state.shell().getLayers().size();
    }

    private void move(int inwards) {
        state.layer().filter(layer -> canMove(inwards)).ifPresent(layer -> {
            state.select(layer);
            state.history().edit("Move Layer", () -> state.shell().getLayers().move(index() + inwards, layer));
        });
    }

    private void remove() {
        state.layer()
                .ifPresent(layer -> state.history()
                        .edit("Remove Layer", () -> state.shell().getLayers().remove(layer)));
    }

    private void lockAll(boolean locked) {
        state.history().edit(locked ? "Lock All" : "Unlock All", () -> {
            for (Element element : ShellOptimiser.elements(state.shell())) {
                element.setLocked(locked);
            }
        });
    }

    private int index() {
        return state.layer().map(state.shell().getLayers()::indexOf).orElse(-1);
    }

    private static MenuItem item(Menu menu, String text, Runnable action) {
        MenuItem item = new MenuItem(menu, SWT.PUSH);
        item.setText(text);
        item.addListener(SWT.Selection, event -> action.run());
        return item;
    }
}
