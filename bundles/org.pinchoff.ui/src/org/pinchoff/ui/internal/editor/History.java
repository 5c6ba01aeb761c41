package org.pinchoff.ui.internal.editor;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.form.Field;

/**
 * A document's command stack, which alone says whether the document is dirty. An edit is plain code that changes the
 * EMF objects: the changes are recorded, so each can be undone. Use it on the UI thread.
 */
public final class History {
    private final EObject document;
    private final BasicCommandStack stack = new BasicCommandStack();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Runnable stateChanged;
    private @Nullable Field typing;
    private @Nullable ChangeRecorder gesture;
    private String gestureLabel = "";

    History(EObject document, Runnable stateChanged) {
        this.document = document;
        this.stateChanged = stateChanged;
        stack.addCommandStackListener(event -> changed());
    }

    /** Makes one undoable edit. If the code throws, what it changed is taken back. */
    public void edit(String label, Runnable change) {
        endGesture();
        ChangeRecorder recorder = new ChangeRecorder(document);
        try {
            change.run();
        } catch (RuntimeException e) {
            recorder.endRecording().apply();
            throw e;
        }
        push(label, recorder);
    }

    /** One step of a drag. It shows at once, and all steps up to {@link #endGesture} are undone as one. */
    public void gesture(String label, Runnable change) {
        if (gesture == null) {
            gesture = new ChangeRecorder(document);
            gestureLabel = label;
        }
        change.run();
        changed();
    }

    public void endGesture() {
        ChangeRecorder recorder = gesture;
        gesture = null;
        if (recorder != null) {
            push(gestureLabel, recorder);
        }
    }

    /** Runs the listener now and after each edit, undo and redo, for as long as the widget lives. */
    public void onChange(Widget owner, Runnable listener) {
        Runnable guarded = () -> {
            if (!owner.isDisposed()) {
                listener.run();
            }
        };
        listeners.add(guarded);
        owner.addListener(SWT.Dispose, event -> listeners.remove(guarded));
        listener.run();
    }

    /** Keeps a field up with the document, and counts text that is typed into it as an unsaved change. */
    public Field bind(Field field) {
        onChange(field.control(), field::refresh);
        return field.onTyping(typed -> {
            typing = typed;
            stateChanged.run();
        });
    }

    /** A bound text for a string attribute, which a blank leaves unset. */
    public Field text(Composite parent, String label, EObject owner, EAttribute attribute) {
        return bind(Field.text(
                parent,
                label,
                () -> (String) owner.eGet(attribute),
                text -> edit("Change " + label, () -> owner.eSet(attribute, text.isEmpty() ? null : text))));
    }

    /** Commits typed text and ends a drag, so that the document holds what the user sees. */
    public void settle() {
        if (typing != null) {
            typing.commit();
        }
        endGesture();
    }

    boolean isInGesture() {
        return gesture != null;
    }

    boolean isDirty() {
        return stack.isSaveNeeded() || isUnsettled();
    }

    boolean canUndo() {
        return stack.canUndo() || isUnsettled();
    }

    boolean canRedo() {
        return stack.canRedo();
    }

    void undo() {
        settle();
        if (typing != null && typing.isTyped()) {
            // Text that was refused is what the user sees last, so it goes first.
            typing.refresh();
            stateChanged.run();
        } else {
            stack.undo();
        }
    }

    void redo() {
        settle();
        stack.redo();
    }

    void saved() {
        stack.saveIsDone();
        stateChanged.run();
    }

    private boolean isUnsettled() {
        return gesture != null || (typing != null && typing.isTyped());
    }

    private void push(String label, ChangeRecorder recorder) {
        ChangeDescription changes = recorder.endRecording();
        if (changes.getObjectChanges().isEmpty()) {
            stateChanged.run();
        } else {
            stack.execute(new Recorded(label, changes));
        }
    }

    private void changed() {
        listeners.forEach(Runnable::run);
        stateChanged.run();
    }

    /** Changes that have been made already. */
    private static final class Recorded extends AbstractCommand {
        private final ChangeDescription changes;

        Recorded(String label, ChangeDescription changes) {
            super(label);
            this.changes = changes;
        }

        @Override
        protected boolean prepare() {
            return true;
        }

        @Override
        public void execute() {}

        @Override
        public void undo() {
            changes.applyAndReverse();
        }

        @Override
        public void redo() {
            changes.applyAndReverse();
        }
    }
}
