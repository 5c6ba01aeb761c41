package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Editors;

/** File &gt; Convert or Merge, and File &gt; Intrinsic Elements. */
public final class DataHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        Optional<Path> selected = Editors.selectedPath();
        (event.getCommand().getId().endsWith("convert") ? new ConvertWizard(selected) : new IntrinsicWizard(selected))
                .open();
        return null;
    }
}
