package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;

/** The entries of the File menu that make one data file of others. */
public final class DataHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        Optional<Path> selected =
                Editors.selectedFile().filter(file -> !Places.name(file).matches("(?i).*\\.(device|rfmodel)"));
        TableWizard wizard = switch (event.getCommand().getId()) {
            case "org.pinchoff.ui.convert" -> new ConvertWizard(selected);
            case "org.pinchoff.ui.cancelThru" -> new CancelWizard(selected);
            default -> new IntrinsicWizard(selected);
        };
        wizard.open();
        return null;
    }
}
