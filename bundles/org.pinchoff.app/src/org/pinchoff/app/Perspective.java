package org.pinchoff.app;

import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IPlaceholderFolderLayout;

/** The window's first layout: the editors get the room, and the views share one side. */
public final class Perspective implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
        IFolderLayout files = layout.createFolder("files", IPageLayout.LEFT, 0.21f, layout.getEditorArea());
        files.addView(IPageLayout.ID_PROJECT_EXPLORER);
        IFolderLayout details = layout.createFolder("details", IPageLayout.BOTTOM, 0.62f, "files");
        details.addView(IPageLayout.ID_PROBLEM_VIEW);
        details.addView(IPageLayout.ID_PROP_SHEET);
        details.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
        details.addPlaceholder("org.eclipse.pde.runtime.LogView");
        IPlaceholderFolderLayout help =
                layout.createPlaceholderFolder("help", IPageLayout.RIGHT, 0.73f, layout.getEditorArea());
        help.addPlaceholder("org.pinchoff.app.help");
        help.addPlaceholder("org.eclipse.ui.cheatsheets.views.CheatSheetView");
    }
}
