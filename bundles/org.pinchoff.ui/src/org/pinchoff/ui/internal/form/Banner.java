package org.pinchoff.ui.internal.form;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.ui.ISharedImages;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;

/** A strip that shows running work with its cancel button, or a message. It takes no room when it has neither. */
public final class Banner {
    private static final int MOST_LINES = 3;

    private final Composite strip;

    /** How much a message matters. */
    public enum Tone {
        DONE,
        WARNING,
        ERROR
    }

    /** Adds itself across a grid. */
    public Banner(Composite parent) {
        strip = Widgets.across(Widgets.grid(parent, 4));
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .margins(8, 5)
                .spacing(8, 0)
                .applyTo(strip);
        strip.addPaintListener(event -> {
            event.gc.setForeground(new Color(0xA8, 0xB0, 0xB8));
            event.gc.drawRoundRectangle(0, 0, strip.getSize().x - 1, strip.getSize().y - 1, 6, 6);
        });
        hide();
    }

    public void hide() {
        Widgets.clear(strip);
        Widgets.show(strip, false);
    }

    public void show(Tone tone, String message) {
        show(tone, message, "", () -> {});
    }

    /** A message with a link, unless the link's text is empty. */
    public void show(Tone tone, String message, String link, Runnable action) {
        Widgets.clear(strip);
        new Label(strip, SWT.NONE)
                .setImage(
                        switch (tone) {
                            case DONE -> Icons.DONE.image();
                            case WARNING -> Icons.shared(ISharedImages.IMG_OBJS_WARN_TSK);
                            case ERROR -> Icons.shared(ISharedImages.IMG_OBJS_ERROR_TSK);
                        });
        text(message);
        if (!link.isEmpty()) {
            Widgets.link(strip, link, action);
        }
        Widgets.link(strip, "Dismiss", this::hide);
        reveal();
    }

    public void error(String message) {
        show(Tone.ERROR, message);
    }

    /** Shows the first few warnings, with a link to the rest. With none it leaves the strip as it is. */
    public void warn(List<String> warnings) {
        if (!warnings.isEmpty()) {
            show(
                    Tone.WARNING,
                    warnings.stream().limit(MOST_LINES).collect(Collectors.joining("\n")),
                    warnings.size() > MOST_LINES ? "All " + warnings.size() + " warnings" : "",
                    () -> MessageDialog.openWarning(strip.getShell(), "Warnings", String.join("\n\n", warnings)));
        }
    }

    /** Starts the work, and shows its steps, and then its failure or its warnings. */
    public void run(Work<?> work) {
        Widgets.clear(strip);
        GridDataFactory.swtDefaults().hint(120, SWT.DEFAULT).applyTo(new ProgressBar(strip, SWT.INDETERMINATE));
        Label step = text(work.name() + "…");
        Widgets.link(strip, "Cancel", work::cancel);
        reveal();
        work.onStep(description -> {
                    if (!step.isDisposed()) {
                        step.setText(Widgets.literal(description + "…"));
                    }
                })
                .onEnd(this::hide)
                .onFailure(this::error)
                .onWarnings(this::warn)
                .onCancel(() -> show(Tone.WARNING, work.name() + " was cancelled. Nothing has changed."))
                .start();
    }

    private void reveal() {
        Widgets.show(strip, true);
        TaskWizard.makeRoom(strip.getParent());
    }

    private Label text(String message) {
        Label label = new Label(strip, SWT.WRAP);
        label.setText(Widgets.literal(message));
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(100, SWT.DEFAULT)
                .applyTo(label);
        return label;
    }
}
