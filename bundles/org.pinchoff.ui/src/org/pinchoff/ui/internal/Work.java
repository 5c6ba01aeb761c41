package org.pinchoff.ui.internal;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Widget;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;

/**
 * Work off the UI thread, listed in the Progress view with a cancel button. Set it up, then {@link #start} it. Every
 * listener runs on the UI thread, and only while the owner is on screen.
 */
public final class Work<T> {
    /** The family of all these jobs. */
    public static final Object FAMILY = new Object();

    private final Widget owner;
    private final Display display;
    private final Function<Monitor, T> task;
    private final Runner job;
    private Consumer<T> done = result -> {};
    private Consumer<String> failed;
    private Consumer<List<String>> warned = warnings -> {};
    private Consumer<String> stepped = step -> {};
    private Runnable cancelled = () -> {};
    private Runnable ended = () -> {};

    /** A failure opens a dialog, unless {@link #onFailure} takes it. */
    public Work(String name, Widget owner, Function<Monitor, T> task) {
        this.owner = owner;
        this.task = task;
        display = owner.getDisplay();
        failed = message -> MessageDialog.openError(display.getActiveShell(), name, message);
        job = new Runner(name);
    }

    /** The sentences that tell the user of a failure. One that is not the input's fault is logged as well. */
    public static String explain(Throwable failure) {
        if (failure instanceof InputException input) {
            return input.getMessage();
        }
        if (failure instanceof OutOfMemoryError) {
            return "There is not enough memory. Close some editors, or start Pinchoff with more.";
        }
        ILog.of(Work.class).error("Unexpected failure", failure);
        return "Pinchoff has failed: " + failure + ". The details are in Window > Error Log.";
    }

    public Work<T> onDone(Consumer<T> listener) {
        done = listener;
        return this;
    }

    public Work<T> onFailure(Consumer<String> listener) {
        failed = listener;
        return this;
    }

    /** Gets the warnings of work that succeeded, even if there are none, after the result. */
    public Work<T> onWarnings(Consumer<List<String>> listener) {
        warned = listener;
        return this;
    }

    public Work<T> onStep(Consumer<String> listener) {
        stepped = listener;
        return this;
    }

    public Work<T> onCancel(Runnable listener) {
        cancelled = listener;
        return this;
    }

    /** Adds a listener that runs first, however the work ends. */
    public Work<T> onEnd(Runnable listener) {
        Runnable earlier = ended;
        ended = () -> {
            earlier.run();
            listener.run();
        };
        return this;
    }

    /** Keeps short work out of the Progress view. */
    public Work<T> quiet() {
        job.setSystem(true);
        job.setPriority(Job.INTERACTIVE);
        return this;
    }

    /** The work is cancelled if its owner is disposed. */
    public void start() {
        Listener abandon = event -> job.cancel();
        owner.addListener(SWT.Dispose, abandon);
        onEnd(() -> owner.removeListener(SWT.Dispose, abandon));
        job.schedule();
    }

    public void cancel() {
        job.cancel();
    }

    /**
     * Gives the work a moment to end, and then tells the listeners at once. Its result is then painted in the same frame as
     * the change that asked for it, and not a frame later.
     */
    void linger(int milliseconds) {
        try {
            if (job.over.await(milliseconds, TimeUnit.MILLISECONDS)) {
                job.deliver();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public String name() {
        return job.getName();
    }

    private void tell(Runnable listener) {
        Widgets.later(display, owner, listener);
    }

    private final class Runner extends Job {
        private final AtomicBoolean reported = new AtomicBoolean();
        private final CountDownLatch over = new CountDownLatch(1);
        private final AtomicReference<Runnable> undelivered = new AtomicReference<>();

        Runner(String name) {
            super(name);
            // A job that is cancelled while it waits never runs, but is still done.
            addJobChangeListener(IJobChangeListener.onDone(event -> report(() -> cancelled.run())));
        }

        private void report(Runnable outcome) {
            if (!reported.getAndSet(true)) {
                undelivered.set(outcome);
                over.countDown();
                tell(this::deliver);
            }
        }

        private void deliver() {
            Runnable outcome = undelivered.getAndSet(null);
            if (outcome != null) {
                ended.run();
                outcome.run();
            }
        }

        @Override
        public boolean belongsTo(Object family) {
            return FAMILY.equals(family);
        }

        @Override
        protected IStatus run(IProgressMonitor progress) {
            progress.beginTask(getName(), IProgressMonitor.UNKNOWN);
            Bridge monitor = new Bridge(progress);
            try {
                T result = task.apply(monitor);
                report(() -> {
                    done.accept(result);
                    if (!owner.isDisposed()) {
                        warned.accept(List.copyOf(monitor.warnings));
                    }
                });
            } catch (CancellationException | OperationCanceledException e) {
                return Status.CANCEL_STATUS;
            } catch (RuntimeException | OutOfMemoryError e) {
                String message = explain(e);
                report(() -> failed.accept(message));
            }
            return Status.OK_STATUS;
        }
    }

    private final class Bridge implements Monitor {
        private final IProgressMonitor progress;
        private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

        Bridge(IProgressMonitor progress) {
            this.progress = progress;
        }

        @Override
        public void warn(String warning) {
            warnings.add(warning);
        }

        @Override
        public void step(String description) {
            progress.subTask(description);
            tell(() -> stepped.accept(description));
        }

        @Override
        public boolean isCancelled() {
            return progress.isCanceled();
        }
    }
}
