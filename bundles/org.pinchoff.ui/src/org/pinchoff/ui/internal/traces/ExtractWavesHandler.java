package org.pinchoff.ui.internal.traces;

import java.util.Arrays;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Places;

/** File &gt; Extract Waves. It starts with the files that are selected. */
public final class ExtractWavesHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        new ExtractWavesWizard(Arrays.stream(
                                HandlerUtil.getCurrentStructuredSelection(event).toArray())
                        .filter(IFile.class::isInstance)
                        .flatMap(selected -> Places.pathOf(selected).stream())
                        .toList())
                .open();
        return null;
    }
}
