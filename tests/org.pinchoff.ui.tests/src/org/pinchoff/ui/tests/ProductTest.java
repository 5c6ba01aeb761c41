package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.forms.widgets.ExpandableComposite;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.pinchoff.app.help.Help;
import org.pinchoff.data.Services;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.FileEditor;

class ProductTest extends WorkbenchCase {
    @Test
    void everyBundleResolves() {
        for (Bundle bundle :
                FrameworkUtil.getBundle(getClass()).getBundleContext().getBundles()) {
            assertNotEquals(Bundle.INSTALLED, bundle.getState(), bundle.getSymbolicName());
        }
    }

    /** Whatever any bundle registers for the flat class path must be found under OSGi too. */
    @Test
    void everyRegisteredServiceIsFound() throws Exception {
        Map<Class<?>, Set<String>> registered = new HashMap<>();
        for (Bundle bundle :
                FrameworkUtil.getBundle(getClass()).getBundleContext().getBundles()) {
            Enumeration<java.net.URL> files = bundle.findEntries("META-INF/services", "org.pinchoff.*", false);
            for (java.net.URL file : files == null ? List.<java.net.URL>of() : Collections.list(files)) {
                Class<?> service = bundle.loadClass(new File(file.getPath()).getName());
                try (InputStream in = file.openStream()) {
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.replaceFirst("#.*", "").strip())
                            .filter(line -> !line.isEmpty())
                            .forEach(registered.computeIfAbsent(service, key -> new TreeSet<>())::add);
                }
            }
        }
        assertFalse(registered.isEmpty());
        registered.forEach((service, names) -> assertEquals(
                List.copyOf(names),
                Services.load(service).stream()
                        .map(found -> found.getClass().getName())
                        .toList()));
    }

    @Test
    void platformViewsOpen() throws PartInitException {
        for (String id :
                List.of(IPageLayout.ID_PROP_SHEET, IPageLayout.ID_PROBLEM_VIEW, IPageLayout.ID_PROJECT_EXPLORER)) {
            // The workbench does not throw when a view fails: it shows a stand-in.
            assertNotEquals(
                    "ErrorViewPart", Editors.page().showView(id).getClass().getSimpleName(), id);
        }
    }

    @Test
    void theExamplesAreACopyInTheWorkspace() throws IOException {
        IFile shell =
                ResourcesPlugin.getWorkspace().getRoot().getProject("Examples").getFile("gan-wafer/shell.csv");
        Ui.waitUntil("the examples", shell::exists);

        Path original = examples().resolve("gan-wafer/shell.csv");
        assertFalse(Files.isSameFile(original, shell.getLocation().toPath()));
        assertEquals(-1, Files.mismatch(original, shell.getLocation().toPath()));
    }

    @Test
    void theWelcomePageLeadsToAnExampleItsHelpAndTheTour() throws IOException {
        Ui.command("org.pinchoff.app.showWelcome");
        Ui.click(Widgets.window(), "Example: GaN wafer (simulated)");
        Ui.see(Widgets.window(), "It has not been built.");
        Ui.command("org.pinchoff.app.showHelp");
        Ui.settle();
        Tree contents = Ui.find(
                Widgets.window(),
                Tree.class,
                "the contents",
                tree -> tree.getSelectionCount() == 1
                        && tree.getSelection()[0].getText().equals("Device editor"));
        Help help = (Help) Editors.page().getActiveEditor();
        Ui.waitUntil("the page", () -> help.text().contains("Each makes one model and its exports."));
        assertEveryPageShows(help, contents);
        Ui.command("org.pinchoff.app.tour");
        Ui.find(
                Widgets.window(),
                ExpandableComposite.class,
                "the tour",
                step -> step.getText().equals("Scale the model"));
        Editors.page().hideView(Editors.page().findViewReference("org.eclipse.ui.cheatsheets.views.CheatSheetView"));
    }

    private static void assertEveryPageShows(Help help, Tree contents) throws IOException {
        try (Stream<Path> docs = Files.walk(examples().resolveSibling("docs"))) {
            assertEquals(docs.filter(file -> file.toString().endsWith(".md")).count(), contents.getItemCount());
        }
        for (TreeItem page : contents.getItems()) {
            Event click = new Event();
            click.item = page;
            contents.notifyListeners(SWT.Selection, click);
            Ui.waitUntil(page.getText(), () -> help.text().lines().anyMatch(page.getText()::equals));
        }
    }

    @Test
    void aFolderTakesThePlaceOfTheLinksInsideIt() throws IOException {
        Path wafer = Files.createDirectories(folder.resolve("wafer/hot")).getParent();
        Path file = Files.copy(examples().resolve("gan-wafer/wafer.shell"), wafer.resolve("a.shell"));
        Ui.open(Files.copy(file, Files.createDirectory(wafer.resolve("spares")).resolve("b.shell")));
        FileEditor<?> editor = Ui.open(file);
        for (Path each : List.of(wafer.resolve("hot"), wafer, wafer.resolve("hot"), folder)) {
            Editors.open(each);
            Ui.settle();
        }
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        assertEquals(1, root.findContainersForLocationURI(wafer.resolve("hot").toUri()).length);
        assertFalse(root.getProject("My Files").getFolder("spares").exists());
        IFile[] handles = root.findFilesForLocationURI(file.toUri());
        assertEquals(1, handles.length);
        Ui.waitUntil(
                "the editor to follow",
                () -> ((IFileEditorInput) editor.getEditorInput()).getFile().equals(handles[0]));
        assertTrue(Files.exists(file) && Files.exists(wafer.resolve("hot")));
    }

    @Test
    void problemsOfClosedDocumentsAreListed() throws IOException {
        Path device = Files.copy(examples().resolve("gan-wafer/wafer.device"), folder.resolve("a.device"));
        Path broken = Files.writeString(folder.resolve("b.shell"), "<?xml version=\"1.0\"?>\n<broken");
        Editors.open(folder);
        Ui.settle();
        Ui.waitUntil(
                "the problems",
                () -> problems(device).contains("no such file")
                        && !problems(broken).isEmpty());
    }

    private static String problems(Path path) {
        IFile file = ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(path.toUri())[0];
        try {
            return !file.exists()
                    ? ""
                    : Arrays.stream(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
                            .map(marker -> marker.getAttribute(IMarker.MESSAGE, ""))
                            .collect(Collectors.joining());
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void everyWizardOpensWithAllItsFieldsInSight() {
        for (String name : List.of(
                "newDevice",
                "newShellCold",
                "newShellDummies",
                "newShell",
                "buildMany",
                "extractWaves",
                "convert",
                "cancelThru",
                "intrinsic")) {
            Ui.command("org.pinchoff.ui." + name);
            Ui.settle();
            WizardDialog dialog = Arrays.stream(Widgets.window().getShells())
                    .map(Shell::getData)
                    .filter(WizardDialog.class::isInstance)
                    .map(WizardDialog.class::cast)
                    .findFirst()
                    .orElseThrow();
            Composite page = (Composite) dialog.getCurrentPage().getControl();
            assertTrue(dialog.getShell().getSize().y < 740, name + " is too tall for a laptop");
            for (Control field : page.getChildren()) {
                assertTrue(
                        !field.getVisible() || field.getLocation().y + field.getSize().y <= page.getSize().y,
                        name + ": " + field);
            }
            dialog.close();
        }
    }

    @Test
    void theMenuBarHasOnlyTheProductsMenus() {
        Menu bar = Widgets.window().getMenuBar();
        for (MenuItem top : bar.getItems()) {
            Ui.send(top.getMenu(), SWT.Show);
            List<String> entries = Arrays.stream(top.getMenu().getItems())
                    .map(item -> item.getText().replace("&", ""))
                    .toList();
            Ui.send(top.getMenu(), SWT.Hide);
            assertTrue(entries.size() > 3, entries::toString);
            // The platform's own entries end in three dots or name its workings.
            assertTrue(
                    entries.stream()
                            .noneMatch(
                                    text -> text.matches(".*(\\.\\.\\.|Delimiter|Restart|Perspective|Appearance).*")),
                    entries::toString);
        }

        assertEquals(
                List.of("File", "Edit", "Window", "Help"),
                Arrays.stream(bar.getItems())
                        .map(item -> item.getText().replace("&", ""))
                        .toList());
    }
}
