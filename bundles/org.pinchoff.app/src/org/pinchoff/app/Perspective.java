package org.pinchoff.app;

import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The window's first layout: the editors get the room, and the views share one side. */
public final class Perspective implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
        IFolderLayout files = layout.createFolder("files", IPageLayout.LEFT, 0.22f, layout.getEditorArea());
        files.addView(IPageLayout.ID_PROJECT_EXPLORER);
        IFolderLayout details = layout.createFolder("details", IPageLayout.BOTTOM, 0.66f, "files");
        details.addView(IPageLayout.ID_PROBLEM_VIEW);
        details.addView(IPageLayout.ID_PROP_SHEET);
        details.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
        details.addPlaceholder("org.eclipse.pde.runtime.LogView");

        layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.folder");
        files.addPlaceholder("org.eclipse.ui.cheatsheets.views.CheatSheetView");
    }
}
