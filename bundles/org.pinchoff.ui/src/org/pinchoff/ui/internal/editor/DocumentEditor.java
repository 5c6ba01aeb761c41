package org.pinchoff.ui.internal.editor;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.commands.ActionHandler;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.part.FileEditorInput;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Monitor;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.workflow.Documents;

/**
 * An editor of an EMF document, with undo and redo, saving, and its problems in the Problems view.
 *
 * @param <T> the document's root
 */
public abstract class DocumentEditor<T extends EObject> extends FileEditor<T> implements IGotoMarker {
    private final Class<T> kind;
    private final Action undo = action(History::undo);
    private final Action redo = action(History::redo);
    private @Nullable Open<T> open;
    private @Nullable IMarker wanted;
    private List<Boolean> announced = List.of();

    private record Open<T>(T document, History history, Latest checks) {}

    protected DocumentEditor(Class<T> kind) {
        this.kind = kind;
    }

    /** Adds at least one page. Change the document only through the history. It is called again after each reload. */
    protected abstract void createPages(EditorFrame frame, T document, History history);

    /** Checks a copy of the document, off the UI thread, after each edit. */
    protected abstract List<Finding> check(T copy, Path path);

    /** Shows the field that a problem names, and gives it the focus. */
    protected abstract void reveal(EObject part, @Nullable EStructuralFeature feature);

    /** Rewrites the relative paths in a copy that is about to be saved in another place. */
    protected void relocate(T copy, Path from, Path to) {}

    @Override
    protected T read(Path path, Monitor monitor) {
        return Documents.open(path, kind);
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        IHandlerService handlers = getSite().getService(IHandlerService.class);
        handlers.activateHandler(IWorkbenchCommandConstants.EDIT_UNDO, new ActionHandler(undo));
        handlers.activateHandler(IWorkbenchCommandConstants.EDIT_REDO, new ActionHandler(redo));
        stateChanged();
    }

    @Override
    protected final void createContent(EditorFrame frame, T document) {
        History history = new History(document, this::stateChanged);
        ClosedDocuments.setOpen(this, true);
        open = new Open<>(document, history, new Latest(frame.control()));
        showProperties(PropertyList.of(document, history));
        createPages(frame, document, history);
        history.onChange(frame.control(), () -> {
            if (!history.isInGesture()) {
                recheck();
            }
        });
        stateChanged();
        IMarker marker = wanted;
        wanted = null;
        if (marker != null) {
            Widgets.later(control().getDisplay(), frame.control(), () -> gotoMarker(marker));
        }
    }

    /** Checks the document again, as when a file that it names has changed. */
    public final void recheck() {
        if (open != null && getEditorInput() instanceof IFileEditorInput input) {
            T copy = EcoreUtil.copy(open.document());
            Path path = file();
            open.checks()
                    .request(new Work<>("Checking " + getPartName(), control(), monitor -> {
                                Markers.replace(input.getFile(), copy, check(copy, path));
                                return path;
                            })
                            .onFailure(this::showError));
        }
    }

    @Override
    public final void gotoMarker(IMarker marker) {
        if (open == null) {
            wanted = marker;
        } else {
            Markers.locate(marker, open.document(), this::reveal);
        }
    }

    @Override
    public final boolean isDirty() {
        return open != null && open.history().isDirty();
    }

    @Override
    public final boolean isSaveAsAllowed() {
        return open != null;
    }

    @Override
    public final void doSave(IProgressMonitor monitor) {
        Open<T> saved = open;
        if (saved != null) {
            saved.history().settle();
            if (write(EcoreUtil.copy(saved.document()), file()).isPresent()) {
                saved.history().saved();
            } else {
                monitor.setCanceled(true);
            }
        }
    }

    @Override
    public final void doSaveAs() {
        String extension = Places.name(file()).substring(Places.stem(file()).length());
        FileChoice.save(control(), "Save As", file()).ifPresent(named -> {
            if (Places.name(named).endsWith(extension)) {
                saveAs(named);
                return;
            }
            // Only its extension opens it here again, and the dialog has not asked about replacing that file.
            Path target = named.resolveSibling(Places.name(named) + extension);
            new Work<>("Saving", control(), monitor -> Files.exists(target))
                    .onDone(exists -> {
                        if (!exists
                                || MessageDialog.openConfirm(
                                        control().getShell(),
                                        "Save As",
                                        Widgets.literal(target + " exists. Replace it?"))) {
                            saveAs(target);
                        }
                    })
                    .start();
        });
    }

    /** Saves the document under another name, and goes on with that file. */
    public final void saveAs(Path target) {
        if (open != null) {
            open.history().settle();
            T copy = EcoreUtil.copy(open.document());
            relocate(copy, file(), target);
            write(copy, target).ifPresent(written -> {
                discardContent();
                moveTo(new FileEditorInput(written));
                reload();
            });
        }
    }

    @Override
    public void dispose() {
        ClosedDocuments.setOpen(this, false);
        super.dispose();
    }

    @Override
    final void discardContent() {
        super.discardContent();
        ClosedDocuments.setOpen(this, false);
        open = null;
        stateChanged();
    }

    @Override
    final void changedOnDisk() {
        if (!isDirty()) {
            reload();
            return;
        }
        frame().ifPresent(frame -> frame.banner()
                .show(
                        Banner.Tone.WARNING,
                        getPartName() + " has changed on disk. Saving will replace it with what you see here.",
                        "Discard my edits and reload",
                        this::reload));
    }

    /** Writes on another thread, but returns only when that is done: closing must know whether it worked. */
    private Optional<IFile> write(T copy, Path target) {
        AtomicReference<IFile> written = new AtomicReference<>();
        try {
            PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
                watch().writing(target, () -> Documents.save(copy, target));
                written.set(Places.file(target));
            });
        } catch (InvocationTargetException e) {
            showError(Work.explain(e.getTargetException()));
        } catch (InterruptedException e) {
            showError("Saving was cancelled.");
        }
        return Optional.ofNullable(written.get());
    }

    private void showError(String message) {
        frame().ifPresent(frame -> frame.banner().error(message));
    }

    private void stateChanged() {
        undo.setEnabled(open != null && open.history().canUndo());
        redo.setEnabled(open != null && open.history().canRedo());
        List<Boolean> state = List.of(isDirty(), isSaveAsAllowed());
        if (!state.equals(announced)) {
            announced = state;
            firePropertyChange(PROP_DIRTY);
        }
    }

    private Action action(Consumer<History> step) {
        return new Action() {
            @Override
            public void run() {
                if (open != null) {
                    step.accept(open.history());
                }
            }
        };
    }
}
