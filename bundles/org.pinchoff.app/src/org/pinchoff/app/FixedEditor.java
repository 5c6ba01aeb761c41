package org.pinchoff.app;

import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.pinchoff.ui.internal.Editors;

/** A page among the editors that has nothing to save. */
public abstract class FixedEditor extends EditorPart {
    protected static Optional<IEditorPart> open(FixedInput input, String id) {
        try {
            return Optional.ofNullable(Editors.page().openEditor(input, id));
        } catch (PartInitException e) {
            ILog.of(FixedEditor.class).log(e.getStatus());
            return Optional.empty();
        }
    }

    @Override
    public final void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
    }

    @Override
    public final boolean isDirty() {
        return false;
    }

    @Override
    public final void doSave(IProgressMonitor monitor) {}

    @Override
    public final boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public final void doSaveAs() {}
}
