package org.pinchoff.ui.internal;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a display up with a control that moves. One piece of work runs at a time, and of the requests that come in
 * meanwhile only the newest is run.
 */
public final class Latest {
    private static final int FRAME_MS = 15;

    private @Nullable Work<?> running;
    private @Nullable Work<?> waiting;

    /** The listener's owner should be the given widget, whose disposal cancels the work. */
    public Latest(Widget owner) {
        owner.addListener(SWT.Dispose, event -> {
            if (running != null) {
                running.cancel();
            }
        });
    }

    /** Takes work that has not been started. */
    public void request(Work<?> work) {
        waiting = work;
        if (running == null) {
            next();
        }
    }

    /** As {@link #request}, for arithmetic that follows a drag. If it takes less than a frame, it shows in this one. */
    public void follow(Work<?> work) {
        boolean idle = running == null;
        request(work);
        if (idle) {
            work.linger(FRAME_MS);
        }
    }

    private void next() {
        running = waiting;
        waiting = null;
        if (running != null) {
            running.quiet().onEnd(this::next).start();
        }
    }
}
