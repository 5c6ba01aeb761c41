package org.pinchoff.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorRegistry;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IUnassociatedEditorStrategy;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.ISetSelectionTarget;

/** Opens files from anywhere in the editors that suit them. */
public final class Editors implements IUnassociatedEditorStrategy {
    private static final String DATA_VIEWER = "org.pinchoff.ui.data";
    private static final String TEXT_EDITOR = "org.eclipse.ui.DefaultTextEditor";

    /** Opens files, and shows folders in the Project Explorer. The last file comes to the front. */
    public static void open(List<Path> paths) {
        new Work<>(
                        "Opening",
                        Widgets.window(),
                        monitor -> paths.stream()
                                .map(path -> Files.isDirectory(path) ? Places.folder(path) : Places.file(path))
                                .toList())
                .onDone(resources -> resources.forEach(Editors::show))
                .start();
    }

    public static void open(Path path) {
        open(List.of(path));
    }

    /** Opens a file, and hands its editor to the listener. */
    public static void open(Path path, Consumer<IEditorPart> listener) {
        new Work<>("Opening", Widgets.window(), monitor -> Places.file(path))
                .onDone(file -> {
                    show(file);
                    Optional.ofNullable(page().findEditor(new FileEditorInput(file)))
                            .ifPresent(listener);
                })
                .start();
    }

    /** Opens a table of coefficients as the model that it is. */
    public static void openAsModel(IEditorInput input) {
        open(input, "org.pinchoff.ui.model");
    }

    /** Opens a file as text, so that it can be mended. */
    public static void openAsText(IEditorInput input) {
        open(input, TEXT_EDITOR);
    }

    public static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    /** The file or folder that is selected in the Project Explorer, or else the file of the editor in front. */
    public static Optional<Path> selectedPath() {
        Optional<Path> edited =
                Optional.ofNullable(page().getActiveEditor()).flatMap(editor -> Places.pathOf(editor.getEditorInput()));
        if (page().getActivePart() instanceof IViewPart
                && page().getSelection() instanceof IStructuredSelection chosen) {
            return Places.pathOf(chosen.getFirstElement()).or(() -> edited);
        }
        return edited;
    }

    /** The same, unless it is a folder. */
    public static Optional<Path> selectedFile() {
        boolean isFolder = page().getActivePart() instanceof IViewPart
                && page().getSelection() instanceof IStructuredSelection chosen
                && chosen.getFirstElement() instanceof IContainer;
        return selectedPath().filter(path -> !isFolder);
    }

    /** Readers go by content, so a file of any other name is taken for data. */
    @Override
    public IEditorDescriptor getEditorDescriptor(String fileName, IEditorRegistry registry) {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.(html?|pdf|png|svg)")) {
            return registry.findEditor(IEditorRegistry.SYSTEM_EXTERNAL_EDITOR_ID);
        }
        IEditorDescriptor viewer = registry.findEditor(DATA_VIEWER);
        boolean isText = name.matches(".*\\.(va|cir|sp|spice|lib|net|sub|md|json|log|xml|py|sh)|readme|license");
        return isText || viewer == null ? registry.findEditor(TEXT_EDITOR) : viewer;
    }

    private static void show(IResource resource) {
        if (page().findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
            explorer.selectReveal(new StructuredSelection(resource));
        }
        if (resource instanceof IFile file) {
            IEditorRegistry registry = PlatformUI.getWorkbench().getEditorRegistry();
            IEditorDescriptor editor = registry.getDefaultEditor(file.getName());
            open(
                    new FileEditorInput(file),
                    (editor != null ? editor : new Editors().getEditorDescriptor(file.getName(), registry)).getId());
        }
    }

    private static void open(IEditorInput input, String editorId) {
        try {
            page().openEditor(input, editorId, true, IWorkbenchPage.MATCH_INPUT | IWorkbenchPage.MATCH_ID);
        } catch (PartInitException e) {
            MessageDialog.openError(Widgets.window(), "Open " + input.getName(), e.getMessage());
        }
    }
}
