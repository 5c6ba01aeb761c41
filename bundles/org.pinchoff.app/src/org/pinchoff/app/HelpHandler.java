package org.pinchoff.app;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.cheatsheets.OpenCheatSheetAction;
import org.eclipse.ui.handlers.IHandlerService;
import org.jspecify.annotations.Nullable;
import org.pinchoff.app.help.Help;
import org.pinchoff.ui.internal.Editors;

/** The commands of the Help menu, and the one by which the tour opens an example. */
public final class HelpHandler extends AbstractHandler {
    static void run(String commandId) {
        try {
            Editors.page()
                    .getWorkbenchWindow()
                    .getService(IHandlerService.class)
                    .executeCommand(commandId, null);
        } catch (CommandException e) {
            ILog.of(HelpHandler.class).error("Cannot run " + commandId, e);
        }
    }

    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        switch (event.getCommand().getId()) {
            case "org.pinchoff.app.showWelcome" -> Welcome.open();
            case "org.pinchoff.app.tour" -> new OpenCheatSheetAction("org.pinchoff.app.tour").run();
            case "org.pinchoff.app.openExample" -> Examples.open(event.getParameter("path"));
            default -> Help.open();
        }
        return null;
    }
}
