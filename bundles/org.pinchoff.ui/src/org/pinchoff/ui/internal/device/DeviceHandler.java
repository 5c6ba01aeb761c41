package org.pinchoff.ui.internal.device;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IContainer;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;

/** File &gt; Build, File &gt; Build Many and File &gt; New Device. */
public final class DeviceHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        if (event.getCommand().getId().endsWith("newDevice")) {
            Object selected = HandlerUtil.getCurrentStructuredSelection(event).getFirstElement();
            new NewDeviceWizard(selected instanceof IContainer ? Places.pathOf(selected) : Optional.empty()).open();
        } else if (event.getCommand().getId().endsWith("buildMany")) {
            new BatchWizard(Editors.selectedPath()
                            .filter(path -> Places.name(path).matches("(?i)[^.]*|.*\\.device")))
                    .open();
        } else if (HandlerUtil.getActiveEditor(event) instanceof DeviceEditor editor) {
            editor.build();
        }
        return null;
    }
}
