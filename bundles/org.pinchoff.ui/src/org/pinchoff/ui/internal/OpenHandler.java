package org.pinchoff.ui.internal;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.form.FileChoice;

/** File &gt; Open File and File &gt; Open Folder. */
public final class OpenHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        if (event.getCommand().getId().endsWith("openFolder")) {
            FileChoice.folder(Widgets.window(), "Open Folder").ifPresent(Editors::open);
        } else {
            Editors.open(FileChoice.open(Widgets.window(), "Open File", null));
        }
        return null;
    }
}
