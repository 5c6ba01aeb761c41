package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.Mask.Limit;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.charts.Plot;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.parts.Designs;

/** A mask of limits on |S| with its margins, and the search for the geometry that meets it. */
final class MaskPage {
    private static final List<String> SIDES = List.of("at least", "at most");

    private final ModelFile model;
    private final PartSetup setup;
    private final ParametricNetwork part;
    private final Banner banner;
    private final Pickers pickers;
    private final Rows<Integer> rows;
    private final Button optimise;
    private List<Limit> limits = List.of();
    private List<Double> marginsDb = List.of();
    private boolean optimising;
    private String file = "";

    private record Drawing(Plot plot, List<Double> marginsDb) {}

    MaskPage(Composite page, ModelFile model, PartSetup setup, Banner banner) {
        this.model = model;
        this.setup = setup;
        this.banner = banner;
        part = setup.part;
        pickers = new Pickers(page, new HashMap<>(), this::redraw);
        PartPage.addDials(pickers.side(), setup);
        addHolds(Widgets.grid(pickers.side(), 2));
        rows = new Rows<>(pickers.main(), Integer.class, SWT.SINGLE).lines(3).onRefusal(banner::error);
        addColumns();
        Composite buttons = Widgets.grid(pickers.main(), 6);
        optimise = Widgets.button(buttons, "Optimise", this::optimise);
        optimise.setToolTipText("Find the geometry with the largest margin, starting from the sliders.");
        Widgets.button(buttons, "Add Limit", this::addLimit);
        Widgets.button(buttons, "Remove", () -> rows.selected().forEach(row -> edit(all -> all.remove((int) row))));
        Widgets.button(buttons, "Save Mask…", this::saveMask);
        SettingsForm.file(buttons, "Load", model.file(), () -> file, this::load).hint("a mask's file");
        setup.onChange(page, this::redraw);
    }

    private void addHolds(Composite grid) {
        IntStream.range(0, part.dimensions().count())
                .forEach(index -> Widgets.check(
                        grid, "Hold " + part.dimensions().names().get(index), setup.held.contains(index), held -> {
                            if (held) {
                                setup.held.add(index);
                            } else {
                                setup.held.remove(index);
                            }
                        }));
    }

    private void addColumns() {
        column(
                "Parameter",
                Limit::parameter,
                (old, text) -> Limit.of(text, old.bandHz().min(), old.bandHz().max(), old.upper(), old.levelDb()));
        rows.column("Must be", 1, row -> SIDES.get(limits.get(row).upper() ? 1 : 0))
                .choosable(SIDES, (row, side) -> {
                    Limit old = limits.get(row);
                    edit(all -> all.set(
                            row,
                            new Limit(old.to(), old.from(), old.bandHz(), SIDES.indexOf(side) == 1, old.levelDb())));
                });
        column(
                "Level",
                limit -> Quantities.format(limit.levelDb(), "dB"),
                (old, text) -> Limit.of(
                        old.parameter(),
                        old.bandHz().min(),
                        old.bandHz().max(),
                        old.upper(),
                        Quantities.parse(text, "dB")));
        // An end that is moved past the other takes it along, so that a band can be moved in either order.
        column("From", limit -> Quantities.format(limit.bandHz().min(), "Hz", 7), (old, text) -> {
            double hertz = Quantities.parse(text, "Hz");
            return Limit.of(old.parameter(), hertz, Math.max(hertz, old.bandHz().max()), old.upper(), old.levelDb());
        });
        column("To", limit -> Quantities.format(limit.bandHz().max(), "Hz", 7), (old, text) -> {
            double hertz = Quantities.parse(text, "Hz");
            return Limit.of(old.parameter(), Math.min(hertz, old.bandHz().min()), hertz, old.upper(), old.levelDb());
        });
        rows.column(
                "Margin", 1, row -> row < marginsDb.size() ? Quantities.decimals(marginsDb.get(row), 2) + " dB" : "");
    }

    private void column(String title, Function<Limit, String> text, BiFunction<Limit, String, Limit> changed) {
        rows.column(title, 1, row -> text.apply(limits.get(row)))
                .editable((row, typed) -> edit(all -> all.set(row, changed.apply(all.get(row), typed))));
    }

    private void edit(Consumer<List<Limit>> change) {
        List<Limit> all = new ArrayList<>(limits);
        change.accept(all);
        setup.setMask(new Mask(all));
    }

    private void addLimit() {
        Interval band = part.bandHz();
        Limit usual = Limit.of("s11", band.middle() - band.width() / 8, band.middle() + band.width() / 8, true, -15);
        Field.objection(() -> edit(all -> all.add(usual)))
                .ifPresentOrElse(banner::error, () -> rows.select(limits.size() - 1));
    }

    private void redraw() {
        Mask mask = setup.mask();
        double[] geometry = setup.geometry();
        if (!mask.limits().equals(limits)) {
            boolean recounted = mask.limits().size() != limits.size();
            limits = mask.limits();
            marginsDb = List.of();
            if (recounted) {
                rows.show(IntStream.range(0, limits.size()).boxed().toList());
            }
        }
        optimise.setEnabled(!optimising && !limits.isEmpty());
        pickers.draw(
                (picks, monitor) -> {
                    MaskOptimiser.Design judged = MaskOptimiser.judge(part, mask, geometry);
                    picks.note(
                            mask.limits().isEmpty()
                                    ? "Add a limit, or load a mask. Click a cell to change it."
                                    : judged.verdict(mask));
                    return new Drawing(
                            new PartDrawing(part, geometry, Optional.empty(), Optional.empty(), monitor)
                                    .magnitudes(1, mask),
                            judged.marginsDb());
                },
                drawing -> {
                    marginsDb = drawing.marginsDb();
                    rows.update();
                    return List.of(drawing.plot());
                });
    }

    private void optimise() {
        Mask mask = setup.mask();
        double[] start = setup.geometry();
        Set<Integer> held = Set.copyOf(setup.held);
        optimising = true;
        optimise.setEnabled(false);
        banner.run(new Work<>(
                        "Optimising", optimise, monitor -> MaskOptimiser.optimise(part, mask, start, held, monitor))
                .onEnd(() -> {
                    optimising = false;
                    optimise.setEnabled(!limits.isEmpty());
                })
                .onDone(design -> {
                    setup.setGeometry(design.values());
                    banner.show(
                            design.isMet() ? Banner.Tone.DONE : Banner.Tone.WARNING,
                            (design.isMet()
                                            ? "Found "
                                            : "No geometry in the valid range was found to meet the mask. The nearest is ")
                                    + part.dimensions().text(design.values()) + ".",
                            "Undo",
                            () -> {
                                setup.setGeometry(start);
                                banner.hide();
                            });
                }));
    }

    private void load(String path) {
        file = path;
        if (!path.isEmpty()) {
            banner.run(new Work<>(
                            "Reading the mask",
                            optimise,
                            monitor -> Designs.readMask(Documents.resolve(model.file(), path), part, monitor))
                    .onDone(setup::setMask));
        }
    }

    private void saveMask() {
        Mask mask = setup.mask();
        FileChoice.save(optimise, "Save Mask", model.file().resolveSibling("mask.csv"))
                .ifPresent(out -> banner.run(new Work<>("Saving the mask", optimise, monitor -> {
                            DataFiles.write(mask.table(), out, List.of(model.file()), monitor);
                            Places.refresh(List.of(out));
                            return out;
                        })
                        .onDone(written -> banner.show(Banner.Tone.DONE, "Wrote " + written + "."))));
    }
}
