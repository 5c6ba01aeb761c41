package org.pinchoff.app;

import java.util.Arrays;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.pinchoff.ui.internal.Widgets;

/** Tells of a fault in a button or a menu entry. The platform only logs it, so the click would seem to do nothing. */
final class Failures implements ILogListener {
    private final Shell window;
    private final Display display;
    /** A fault in painting comes again as soon as its dialog closes, so a repeat is not told. */
    private String told = "";

    Failures(Shell window) {
        this.window = window;
        display = window.getDisplay();
    }

    @Override
    public void logging(IStatus status, String plugin) {
        Throwable cause = status.getException();
        while (cause != null && cause.getCause() != null) {
            cause = cause.getCause();
        }
        // A job tells of its own failure, and logs it under the product's name.
        if (cause != null && status.getPlugin().startsWith("org.eclipse.") && isOurs(cause)) {
            String text = cause.toString();
            Widgets.later(display, window, () -> tell(text));
        }
    }

    private static boolean isOurs(Throwable cause) {
        return Arrays.stream(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().matches("org\\.pinchoff\\.(ui\\.internal|charts)\\..*"));
    }

    private void tell(String cause) {
        if (!cause.equals(told)) {
            told = cause;
            MessageDialog dialog = new MessageDialog(
                    window,
                    "Pinchoff",
                    null,
                    Widgets.literal("Pinchoff has failed: " + cause + ". The details are in Window > Error Log."),
                    MessageDialog.ERROR,
                    0,
                    "OK");
            dialog.setBlockOnOpen(false);
            dialog.open();
        }
    }
}
