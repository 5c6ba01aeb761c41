package org.pinchoff.ui.internal.plots;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotGrid;
import org.pinchoff.data.Monitor;
import org.pinchoff.ui.internal.Charts;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Field;

/** A page of charts, with a column beside it for the lists that choose what they show. */
public final class Pickers {
    private static final int SIDE_WIDTH = 250;
    private static final int NOTE_DELAY_MS = 200;

    private final Composite side;
    private final Composite lists;
    private final Composite main;
    private final PlotGrid charts;
    private final Label notes;
    private final Latest latest;
    private final Map<String, String> chosen;
    private final Map<String, String> answers = new HashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final Runnable redraw;
    private List<List<Object>> shape = List.of();
    private final Runnable showNote = this::showNote;
    private String note = "";
    private long lastShown = System.nanoTime() - NOTE_DELAY_MS * 1_000_000L;

    /** The map holds the user's choices, and may outlive the page. The page's owner redraws it with {@link #draw}. */
    public Pickers(Composite page, Map<String, String> chosen, Runnable redraw) {
        this.chosen = chosen;
        this.redraw = redraw;
        Composite columns = Widgets.fill(Widgets.grid(page, 2));
        side = Widgets.scrolling(columns, 1);
        GridDataFactory.fillDefaults().grab(false, true).hint(SIDE_WIDTH, 100).applyTo(side.getParent());
        lists = Widgets.grid(side, 1);
        main = Widgets.fill(Widgets.grid(columns, 1));
        charts = Charts.grid(main);
        notes = Widgets.note(main, "Drawing…");
        latest = new Latest(page);
    }

    /** A grid of one column, for further controls under the lists. */
    public Composite side() {
        return side;
    }

    /** A grid of one column, for further controls under the charts. */
    public Composite main() {
        return main;
    }

    public PlotGrid charts() {
        return charts;
    }

    /** Draws in a job. Warnings and a failure show under the charts. The listener gets the result, and gives its plots. */
    public <T> void draw(BiFunction<Picks, Monitor, T> drawing, Function<T, List<Plot>> listener) {
        Picks picks = new Picks(chosen);
        latest.request(new Work<>("Drawing", main, monitor -> drawing.apply(picks, monitor.withWarningsTo(picks::note)))
                .onDone(result -> show(picks, listener.apply(result)))
                .onFailure(message -> {
                    picks.note(message);
                    show(picks, List.of());
                }));
    }

    private void show(Picks picks, List<Plot> plots) {
        picks.questions().forEach(question -> answers.put(question.label(), question.answer()));
        List<List<Object>> wanted = picks.questions().stream()
                .map(question -> List.<Object>of(question.label(), question.options()))
                .toList();
        // The lists before the first that differs stay, so that the one in use keeps the focus.
        int kept = 0;
        while (kept < Math.min(shape.size(), wanted.size()) && shape.get(kept).equals(wanted.get(kept))) {
            fields.get(kept++).refresh();
        }
        if (!wanted.equals(shape)) {
            fields.subList(kept, fields.size()).forEach(Field::dispose);
            fields.subList(kept, fields.size()).clear();
            picks.questions().stream().skip(kept).forEach(this::addList);
            shape = wanted;
            Widgets.reflow(lists);
        }
        note = picks.notes();
        // A new text makes GTK lay out the whole window, and cannot be read while a slider moves.
        if (System.nanoTime() - lastShown > NOTE_DELAY_MS * 1_000_000L) {
            showNote.run();
        } else {
            notes.getDisplay().timerExec(NOTE_DELAY_MS, showNote);
        }
        lastShown = System.nanoTime();
        charts.show(plots);
    }

    private void showNote() {
        if (!notes.isDisposed()) {
            Widgets.say(notes, note);
        }
    }

    private void addList(Picks.Question question) {
        String label = question.label();
        Field field = Field.choice(lists, label, question.options(), () -> answers.getOrDefault(label, ""), answer -> {
            answers.put(label, answer);
            chosen.put(label, answer);
            redraw.run();
        });
        field.control().setEnabled(question.options().size() > 1);
        fields.add(field);
    }
}
