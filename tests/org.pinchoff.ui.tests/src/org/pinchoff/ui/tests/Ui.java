package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.handlers.IHandlerService;
import org.pinchoff.charts.PlotView;
import org.pinchoff.charts.Trace;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.editor.FileEditor;

/** Drives widgets as a user does. It runs on the UI thread, and waits on conditions, never for a fixed time. */
final class Ui {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("pinchoff.patience", 240));

    private Ui() {}

    /** Handles events until the condition holds. */
    static void waitUntil(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < deadline, () -> "Waited in vain for " + what + ". On show: " + everything());
            if (!display.readAndDispatch()) {
                display.timerExec(20, () -> {});
                display.sleep();
            }
        }
    }

    static <T> T waitFor(String what, Supplier<Optional<T>> search) {
        waitUntil(what, () -> search.get().isPresent());
        return search.get().orElseThrow();
    }

    /** Waits until no work is running and its results are on show. */
    static void settle() {
        // A result can start further work: opening a file leads to reading it, and that to drawing it.
        for (int round = 0; round < 5; round++) {
            waitUntil("the jobs to end", () -> Job.getJobManager().find(Work.FAMILY).length == 0);
            AtomicBoolean delivered = new AtomicBoolean();
            Display.getCurrent().asyncExec(() -> delivered.set(true));
            waitUntil("the results", delivered::get);
        }
    }

    /** Opens a file as the command line does, and waits until it has been read. */
    static FileEditor<?> open(Path file) {
        Editors.open(file);
        return editorOf(file);
    }

    /** Waits until the editor in front shows the file. */
    static FileEditor<?> editorOf(Path file) {
        waitUntil(
                "the editor of " + file,
                () -> Editors.page().getActiveEditor() instanceof FileEditor<?> editor
                        && editor.file().equals(file));
        settle();
        return (FileEditor<?>) Editors.page().getActiveEditor();
    }

    /** Runs a menu's command, such as {@link IWorkbenchCommandConstants#EDIT_UNDO}. It must be enabled. */
    static void command(String id) {
        try {
            Editors.page()
                    .getWorkbenchWindow()
                    .getService(IHandlerService.class)
                    .executeCommand(id, null);
        } catch (org.eclipse.core.commands.common.CommandException e) {
            throw new AssertionError(id + " cannot be run.", e);
        }
    }

    /** Waits for a dialog. Only one that does not block its opener can be driven. */
    static Shell dialog(String title) {
        return waitFor(
                "the dialog " + title,
                () -> Arrays.stream(Display.getCurrent().getShells())
                        .filter(shell -> shell.getText().equals(title))
                        .findFirst());
    }

    /** The controls of a kind that are on show, in the order in which they were made. */
    static <C> List<C> all(Control root, Class<C> kind) {
        List<C> found = new ArrayList<>();
        if (kind.isInstance(root)) {
            found.add(kind.cast(root));
        }
        if (root instanceof Composite parent) {
            Arrays.stream(parent.getChildren())
                    .filter(Control::getVisible)
                    .forEach(child -> found.addAll(all(child, kind)));
        }
        return found;
    }

    static <C> C find(Control root, Class<C> kind, String what, Predicate<C> test) {
        return waitFor(what, () -> all(root, kind).stream().filter(test).findFirst());
    }

    /** The control after a label. */
    static Control field(Control root, String label) {
        Label found = find(
                root,
                Label.class,
                "the label " + label,
                each -> plain(each.getText()).equals(label));
        List<Control> siblings = List.of(found.getParent().getChildren());
        Control cell = siblings.get(siblings.indexOf(found) + 1);
        // A path shares its cell with a Browse button.
        return cell.getClass() == Composite.class ? ((Composite) cell).getChildren()[0] : cell;
    }

    /** Types into a text and presses Enter, or chooses from a list. */
    static void enter(Control root, String label, String value) {
        Control control = field(root, label);
        if (control instanceof Combo combo) {
            combo.setText(value);
            assertEquals(value, combo.getText(), () -> label + " offers " + List.of(combo.getItems()));
            send(combo, SWT.Selection);
        } else {
            ((Text) control).setText(value);
            send(control, SWT.DefaultSelection);
        }
    }

    /** Sets one of the readers' options, through the button or link that asks for them. */
    static void read(Control root, String button, String label, String value) {
        click(root, button);
        Shell dialog = dialog("How to Read");
        enter(dialog, label, value);
        click(dialog, "OK");
    }

    static String value(Control root, String label) {
        return textOf(field(root, label));
    }

    /** Clicks a button or a link, as soon as it is enabled. */
    static void click(Control root, String text) {
        Control control = find(
                root,
                Control.class,
                "the button " + text,
                each -> (each instanceof Button || each instanceof Link)
                        && each.isEnabled()
                        && textOf(each).equals(text));
        if (control instanceof Button button && (button.getStyle() & (SWT.CHECK | SWT.RADIO)) != 0) {
            button.setSelection(!button.getSelection());
        }
        send(control, SWT.Selection);
    }

    static void page(Control root, String name) {
        CTabItem tab = waitFor(
                "the page " + name,
                () -> all(root, CTabFolder.class).stream()
                        .flatMap(folder -> Arrays.stream(folder.getItems()))
                        .filter(item -> item.getText().equals(name))
                        .findFirst());
        tab.getParent().setSelection(tab);
        send(tab.getParent(), SWT.Selection);
        settle();
    }

    /** Selects the first table row that has a cell with this text. */
    static TableItem row(Control root, String cell) {
        TableItem item = waitFor(
                "the row " + cell,
                () -> all(root, Table.class).stream()
                        .flatMap(table -> Arrays.stream(table.getItems()))
                        .filter(each -> cells(each).contains(cell))
                        .findFirst());
        item.getParent().setSelection(item);
        Event event = new Event();
        event.item = item;
        item.getParent().notifyListeners(SWT.Selection, event);
        return item;
    }

    static List<String> cells(TableItem item) {
        return IntStream.range(0, item.getParent().getColumnCount())
                .mapToObj(item::getText)
                .toList();
    }

    /** Sends an event of the left mouse button. */
    static void mouse(Control control, int type, int x, int y) {
        Event event = new Event();
        event.button = type == SWT.MouseMove ? 0 : 1;
        event.stateMask = type == SWT.MouseDown ? 0 : SWT.BUTTON1;
        event.count = 1;
        event.x = x;
        event.y = y;
        control.notifyListeners(type, event);
    }

    /** The drawn shell of an editor. */
    static Canvas schematic(Control root) {
        return find(root, Canvas.class, "the schematic", canvas -> canvas.getParent() instanceof ScrolledComposite);
    }

    /** Moves the mouse over a drawing until its tip names the part. */
    static Point pointAt(Control drawing, String name) {
        for (int x = 0; x < drawing.getSize().x; x += 10) {
            for (int y = 0; y < drawing.getSize().y; y += 10) {
                mouse(drawing, SWT.MouseMove, x, y);
                if (String.valueOf(drawing.getToolTipText()).startsWith(name + ":")) {
                    return new Point(x, y);
                }
            }
        }
        throw new AssertionError(name + " is not drawn.");
    }

    static void send(Widget widget, int type) {
        widget.notifyListeners(type, new Event());
    }

    /** Waits until the words are on show. */
    static void see(Control root, String words) {
        waitUntil("\"" + words + "\"", () -> texts(root).contains(words));
    }

    /** The chart whose title starts so. */
    static PlotView chart(Control root, String title) {
        return find(
                root,
                PlotView.class,
                "the chart " + title,
                view -> view.plot().title().startsWith(title));
    }

    /** The names in a chart's legend. */
    static List<String> traces(Control root, String title) {
        return chart(root, title).plot().traces().stream()
                .map(Trace::name)
                .distinct()
                .toList();
    }

    static String texts(Control root) {
        return all(root, Control.class).stream()
                .map(Ui::textOf)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" | "));
    }

    private static String everything() {
        return Arrays.stream(Display.getCurrent().getShells()).map(Ui::texts).collect(Collectors.joining("\n"));
    }

    private static String textOf(Control control) {
        if (control instanceof Table table) {
            return Arrays.stream(table.getItems())
                    .limit(50)
                    .map(Ui::cells)
                    .toList()
                    .toString();
        } else if (control instanceof Label label) {
            return plain(label.getText());
        } else if (control instanceof Button button) {
            return plain(button.getText());
        } else if (control instanceof Link link) {
            return plain(link.getText().replaceAll("</?a[^>]*>", ""));
        } else if (control instanceof Combo combo) {
            return combo.getText();
        }
        return control instanceof Text text ? text.getText() : "";
    }

    private static String plain(String text) {
        return text.replaceAll("&(.)", "$1");
    }
}
