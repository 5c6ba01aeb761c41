package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IContainer;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;

/** The commands that make a shell. Each starts from what is selected in the Project Explorer. */
public final class ShellHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        Object selected = HandlerUtil.getCurrentStructuredSelection(event).getFirstElement();
        Optional<Path> path = Places.pathOf(selected);
        String id = event.getCommand().getId();
        if (id.endsWith("Cold")) {
            new ColdWizard(path.filter(file -> selected instanceof IContainer || file.endsWith("index.csv"))).open();
        } else if (id.endsWith("Dummies")) {
            new DummiesWizard().open();
        } else {
            Path folder = path.filter(file -> selected instanceof IContainer)
                    .or(() -> Editors.selectedPath().map(file -> file.resolveSibling("")))
                    .orElse(Path.of(System.getProperty("user.home")));
            new ImportWizard(
                            path.filter(file ->
                                    Places.name(file).matches("(?i).*\\.(csv|s4p|ts|cir|sp|spice|lib|net|sub|ckt)")),
                            folder)
                    .open();
        }
        return null;
    }
}
