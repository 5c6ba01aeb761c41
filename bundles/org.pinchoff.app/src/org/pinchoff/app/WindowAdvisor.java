package org.pinchoff.app;

import java.util.List;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.form.FileChoice;

/** The window: its size, its title with the name of the file in front, and the files that are dropped on it. */
final class WindowAdvisor extends WorkbenchWindowAdvisor {
    private static final Point LARGEST = new Point(1700, 1040);

    private static final List<String> UNUSED_ACTIONS = List.of(
            "org.eclipse.ui.actionSet.openFiles",
            "org.eclipse.ui.actionSet.keyBindings",
            "org.eclipse.ui.edit.text.actionSet.annotationNavigation",
            "org.eclipse.ui.edit.text.actionSet.convertLineDelimitersTo",
            "org.eclipse.ui.edit.text.actionSet.navigation");

    private final IPropertyListener renamed = (part, property) -> showTitle();

    WindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        super(configurer);
    }

    @Override
    public void preWindowOpen() {
        IWorkbenchWindowConfigurer window = getWindowConfigurer();
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        window.setInitialSize(new Point(Math.min(LARGEST.x, screen.width), Math.min(LARGEST.y, screen.height)));
        window.setShowCoolBar(true);
        window.setShowStatusLine(true);
        window.setShowProgressIndicator(true);
        window.addEditorAreaTransfer(FileTransfer.getInstance());
        window.configureEditorAreaDropListener(FileChoice.dropListener(Editors::open));
        window.getWindow().getPartService().addPartListener(new IPartListener2() {
            @Override
            public void partBroughtToTop(IWorkbenchPartReference part) {
                showTitle();
            }

            @Override
            public void partActivated(IWorkbenchPartReference part) {
                part.addPropertyListener(renamed);
                showTitle();
            }

            @Override
            public void partClosed(IWorkbenchPartReference part) {
                Display.getCurrent().asyncExec(WindowAdvisor.this::showTitle);
            }
        });
    }

    @Override
    public void postWindowOpen() {
        UNUSED_ACTIONS.forEach(Editors.page()::hideActionSet);
        showTitle();
    }

    private void showTitle() {
        IWorkbenchWindow window = getWindowConfigurer().getWindow();
        if (window.getShell() != null && !window.getShell().isDisposed() && window.getActivePage() != null) {
            IEditorPart editor = window.getActivePage().getActiveEditor();
            getWindowConfigurer().setTitle(editor == null ? "Pinchoff" : editor.getTitle() + " - Pinchoff");
        }
    }
}
