package org.pinchoff.ui.internal.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.EditorPart;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.views.properties.IPropertySource;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;

/**
 * An editor that reads its file in a job, and again when the file changes on disk. A file that cannot be read opens on
 * a message, and is left untouched.
 *
 * @param <C> what is read
 */
@SuppressWarnings("NullAway.Init") // The workbench calls init and createPartControl first.
public abstract class FileEditor<C> extends EditorPart {
    private final Selection selection = new Selection();
    private final IResourceChangeListener moves = this::followMove;
    private volatile Path file;
    private Composite root;
    private FileWatch watch;
    private Latest loads;
    private @Nullable EditorFrame frame;
    private String page = "";
    private List<String> pendingWarnings = List.of();

    /** Reads the file, off the UI thread. An {@link InputException} becomes the message. */
    protected abstract C read(Path path, Monitor monitor);

    /** Adds at least one page to a new frame. It is called again, with another frame, after each reload. */
    protected abstract void createContent(EditorFrame created, C content);

    /** Adds what may help to the page that shows a failure to read, which is a grid of two columns. */
    protected void createRemedies(Composite parent) {}

    @Override
    public final void init(IEditorSite site, IEditorInput input) throws PartInitException {
        if (Places.pathOf(input).isEmpty()) {
            throw new PartInitException(input.getName() + " is not a file on this computer.");
        }
        setSite(site);
        moveTo(input);
        site.setSelectionProvider(selection);
    }

    @Override
    public void createPartControl(Composite parent) {
        root = new Composite(parent, SWT.NONE);
        root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        root.setBackgroundMode(SWT.INHERIT_DEFAULT);
        GridLayoutFactory.fillDefaults().margins(10, 8).applyTo(root);
        Widgets.note(root, "Reading " + getPartName() + "…");
        watch = new FileWatch(root, this::changedOnDisk);
        loads = new Latest(root);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(moves, IResourceChangeEvent.POST_CHANGE);
        reload();
    }

    public final Path file() {
        return file;
    }

    /** The control that holds all of the editor. */
    public final Composite control() {
        return root;
    }

    /** Nothing while the file is being read for the first time, or cannot be read. */
    public final Optional<EditorFrame> frame() {
        return Optional.ofNullable(frame);
    }

    /** Shows warnings about how the file was made, now or as soon as it has been read. */
    public final void warnOnceRead(List<String> warnings) {
        frame().ifPresentOrElse(shown -> shown.banner().warn(warnings), () -> pendingWarnings = warnings);
    }

    /** Reads the file again and rebuilds the pages. */
    public final void reload() {
        Path path = file;
        loads.request(new Work<>("Reading " + getPartName(), root, monitor -> {
                    watch.watch(List.of(path));
                    return read(path, monitor);
                })
                .onDone(this::show)
                .onWarnings(
                        warnings -> frame().ifPresent(shown -> shown.banner().warn(warnings)))
                .onFailure(this::showFailure));
    }

    /** Shows something in the Properties view. */
    public final void showProperties(IPropertySource source) {
        selection.setSelection(new StructuredSelection(source));
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {}

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSaveAs() {}

    @Override
    public void setFocus() {
        root.forceFocus();
    }

    @Override
    public void dispose() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(moves);
        super.dispose();
    }

    /** The pages are about to be replaced or removed. */
    void discardContent() {
        frame().ifPresent(shown -> page = shown.pageName());
        frame = null;
        // The focus would otherwise pass from field to field as they go, and wake those that are left.
        for (Control at = root.getDisplay().getFocusControl(); at != null; at = at.getParent()) {
            if (at.equals(root)) {
                root.forceFocus();
            }
        }
        Widgets.clear(root);
    }

    void changedOnDisk() {
        reload();
    }

    FileWatch watch() {
        return watch;
    }

    final void moveTo(IEditorInput input) {
        file = Places.pathOf(input).orElseThrow();
        setInputWithNotify(input);
        setPartName(Places.name(file));
    }

    private void show(C content) {
        discardContent();
        EditorFrame created = new EditorFrame(root, Places.stem(file));
        frame = created;
        createContent(created, content);
        created.showPage(page);
        created.banner().warn(pendingWarnings);
        pendingWarnings = List.of();
        root.layout(true, true);
    }

    private void showFailure(String message) {
        discardContent();
        Composite sheet = Widgets.grid(root, 2);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(24, 24)
                .spacing(8, 10)
                .applyTo(sheet);
        Label title = Widgets.heading(sheet, getPartName() + " cannot be opened");
        title.setFont(Widgets.font(title, SWT.BOLD, 3));
        Widgets.paragraph(sheet, message);
        Widgets.note(sheet, "The file is left untouched. This page follows it as soon as it changes.");
        createRemedies(sheet);
        Composite actions = Widgets.across(Widgets.grid(sheet, 2));
        Widgets.button(actions, "Try Again", this::reload);
        Widgets.button(actions, "Open as Text", () -> Editors.openAsText(getEditorInput()));
        root.layout(true, true);
    }

    /** Follows the file when it is renamed or moved in the Project Explorer, or its link gives way to its folder's. */
    private void followMove(IResourceChangeEvent event) {
        IResourceDelta delta = getEditorInput() instanceof IFileEditorInput input
                ? event.getDelta().findMember(input.getFile().getFullPath())
                : null;
        if (delta != null && (delta.getFlags() & IResourceDelta.MOVED_TO) != 0) {
            IFile moved = ResourcesPlugin.getWorkspace().getRoot().getFile(delta.getMovedToPath());
            watch.watch(Places.pathOf(moved).stream().toList());
            Widgets.later(PlatformUI.getWorkbench().getDisplay(), root, () -> {
                moveTo(new FileEditorInput(moved));
                if (!isDirty()) {
                    reload();
                }
            });
        } else if (getEditorInput() instanceof IFileEditorInput input
                && !input.getFile().exists()) {
            Places.known(file)
                    .ifPresent(same -> Widgets.later(
                            PlatformUI.getWorkbench().getDisplay(), root, () -> moveTo(new FileEditorInput(same))));
        }
    }

    private static final class Selection implements ISelectionProvider {
        private final ListenerList<ISelectionChangedListener> listeners = new ListenerList<>();
        private ISelection current = StructuredSelection.EMPTY;

        @Override
        public void addSelectionChangedListener(ISelectionChangedListener listener) {
            listeners.add(listener);
        }

        @Override
        public void removeSelectionChangedListener(ISelectionChangedListener listener) {
            listeners.remove(listener);
        }

        @Override
        public ISelection getSelection() {
            return current;
        }

        @Override
        public void setSelection(ISelection chosen) {
            current = chosen;
            listeners.forEach(listener -> listener.selectionChanged(new SelectionChangedEvent(this, chosen)));
        }
    }
}
