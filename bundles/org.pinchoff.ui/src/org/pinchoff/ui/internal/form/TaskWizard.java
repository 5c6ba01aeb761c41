package org.pinchoff.ui.internal.form;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jface.dialogs.IMessageProvider;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.pinchoff.data.Monitor;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;

/** A wizard whose Finish runs a job under a page's banner. It stays open if the job fails, and closing it cancels the job. */
public abstract class TaskWizard extends Wizard {
    private static final int LEAST_WIDTH = 640;

    private final Point size;
    private Optional<Path> asked = Optional.empty();

    protected TaskWizard(String title, int width, int height) {
        size = new Point(width, height);
        setWindowTitle(title);
        setDefaultPageImageDescriptor(Icons.LOGO.descriptor());
    }

    /** Shows the wizard, and returns at once. */
    public final void open() {
        WizardDialog dialog = new WizardDialog(Widgets.window(), this);
        dialog.setHelpAvailable(false);
        dialog.setMinimumPageSize(size);
        dialog.setBlockOnOpen(false);
        dialog.addPageChangedListener(
                event -> focusFirstField(dialog.getCurrentPage().getControl()));
        dialog.open();
        focusFirstField(dialog.getCurrentPage().getControl());
    }

    /** The dialog would leave the focus on a disabled Finish, where no key is heard, not even Escape. */
    private static void focusFirstField(Control page) {
        Widgets.later(page.getDisplay(), page, () -> {
            for (Control child : ((Composite) page).getChildren()) {
                // A text that shows a hint turns down a mere request.
                if (child instanceof Text ? child.forceFocus() : child.setFocus()) {
                    return;
                }
            }
        });
    }

    /** Returns false, as {@code performFinish} must while the work runs. The listener gets the warnings too. */
    protected final <T> boolean finishWith(
            Banner banner, String name, Function<Monitor, T> task, BiConsumer<T, List<String>> listener) {
        WizardPage page = (WizardPage) getContainer().getCurrentPage();
        Optional<String> refusal = Field.refusalIn(getShell());
        if (refusal.isPresent()) {
            banner.error(refusal.get());
            return false;
        }
        List<String> warnings = new CopyOnWriteArrayList<>();
        page.setPageComplete(false);
        banner.run(new Work<>(name, page.getControl(), monitor -> task.apply(monitor.withWarningsTo(warnings::add)))
                .onEnd(() -> page.setPageComplete(true))
                .onDone(result -> {
                    ((WizardDialog) getContainer()).close();
                    listener.accept(result, warnings.stream().distinct().toList());
                }));
        return false;
    }

    /** Warns on the page if the file is there already. The disk may be slow, so a job looks. */
    protected final void warnOfReplacing(WizardPage page, Optional<Path> file) {
        asked = file;
        page.setMessage(null);
        file.ifPresent(path -> new Work<>(
                        "Looking for " + Places.name(path), page.getControl(), monitor -> Files.exists(path))
                .onDone(exists -> {
                    if (exists && asked.equals(file)) {
                        page.setMessage(Places.name(path) + " exists, and will be replaced.", IMessageProvider.WARNING);
                    }
                })
                .quiet()
                .start());
    }

    /** Makes a page's content: a grid with margins. */
    public static Composite sheet(Composite parent, int columns) {
        Composite sheet = new Composite(parent, SWT.NONE) {
            /** Sentences would otherwise ask for the height of a narrow column. */
            @Override
            public Point computeSize(int width, int height, boolean changed) {
                return super.computeSize(
                        width == SWT.DEFAULT
                                ? Math.max(LEAST_WIDTH, super.computeSize(width, height, changed).x)
                                : width,
                        height,
                        changed);
            }
        };
        GridLayoutFactory.fillDefaults()
                .numColumns(columns)
                .margins(10, 8)
                .spacing(8, 6)
                .applyTo(sheet);
        return sheet;
    }

    /** Makes a dialog taller, if a page that is on show has outgrown it. */
    public static void makeRoom(Composite page) {
        Shell window = page.getShell();
        if (window.getParent() != null && page.isVisible()) {
            int lacking = page.computeSize(page.getSize().x, SWT.DEFAULT).y - page.getSize().y;
            Rectangle screen = window.getMonitor().getClientArea();
            Rectangle now = window.getBounds();
            int height = Math.min(now.height + lacking, screen.height);
            if (height > now.height) {
                window.setBounds(now.x, Math.min(now.y, screen.y + screen.height - height), now.width, height);
            }
        }
    }

    /** Grey sentences under a field of a grid with three columns. */
    public static Label explain(Composite parent, String text) {
        Widgets.label(parent, "");
        Label note = Widgets.note(parent, text);
        ((GridData) note.getLayoutData()).horizontalSpan = 2;
        return note;
    }

    /** A path that is typed, browsed for or dropped, in three cells of a grid. The writer hears of each key. */
    public static Field path(
            Composite parent,
            String label,
            Supplier<String> reader,
            Consumer<String> writer,
            Supplier<Optional<Path>> browse) {
        Field field = Field.text(parent, label, reader, writer).eager();
        Consumer<Path> take = path -> {
            writer.accept(path.toString());
            field.refresh();
        };
        Widgets.button(parent, "Browse…", () -> browse.get().ifPresent(take))
                .setLayoutData(new GridData(SWT.FILL, SWT.CENTER, false, false));
        FileChoice.onDrop(field.control(), files -> files.stream().findFirst().ifPresent(take));
        return field;
    }
}
