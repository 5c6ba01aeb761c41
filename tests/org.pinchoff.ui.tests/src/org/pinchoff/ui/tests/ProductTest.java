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
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.forms.widgets.ExpandableComposite;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.pinchoff.data.Services;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Widgets;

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
    void theWelcomePageLeadsToAnExampleItsHelpAndTheTour() {
        Ui.command("org.pinchoff.app.showWelcome");
        Ui.click(Widgets.window(), "Example: GaN wafer (simulated)");
        Ui.see(Widgets.window(), "It has not been built.");
        Ui.command("org.pinchoff.app.showHelp");
        Ui.see(Widgets.window(), "Each makes one model and its exports.");
        Ui.command("org.pinchoff.app.tour");
        Ui.find(
                Widgets.window(),
                ExpandableComposite.class,
                "the tour",
                step -> step.getText().equals("Scale the model"));
        for (String id : List.of("org.pinchoff.app.help", "org.eclipse.ui.cheatsheets.views.CheatSheetView")) {
            Editors.page().hideView(Editors.page().findViewReference(id));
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
