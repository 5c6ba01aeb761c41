package org.pinchoff.app;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.pinchoff.data.InputException;
import org.pinchoff.model.documents.Device;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.workflow.Documents;

/** The first page: the ways to start, and the examples. */
@SuppressWarnings("NullAway.Init") // The workbench calls createPartControl first.
public final class Welcome extends FixedEditor {
    private static final FixedInput INPUT = new FixedInput("Welcome");

    private Composite sheet;

    static void open() {
        open(INPUT, "org.pinchoff.app.welcome");
    }

    @Override
    public void createPartControl(Composite parent) {
        Composite root = new Composite(parent, SWT.NONE);
        root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        root.setBackgroundMode(SWT.INHERIT_DEFAULT);
        GridLayoutFactory.fillDefaults().extendedMargins(36, 8, 24, 8).applyTo(root);
        sheet = Widgets.scrolling(root, 2);
        ((GridLayout) sheet.getLayout()).horizontalSpacing = 40;
        Composite header = Widgets.across(Widgets.grid(sheet, 2));
        new Label(header, SWT.NONE).setImage(Icons.LOGO.image());
        Composite words = Widgets.grid(header, 1);
        Label title = Widgets.label(words, "Pinchoff");
        title.setFont(Widgets.font(title, SWT.BOLD, 9));
        Widgets.note(words, "From a wafer's measurements to models that a circuit simulator runs.");
        ((GridLayout) header.getLayout()).marginBottom = 14;
        ((GridLayout) header.getLayout()).horizontalSpacing = 16;
        Composite own = column("Start with your own files");
        for (IConfigurationElement start :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.pinchoff.app.starts")) {
            entry(
                    own,
                    start.getAttribute("label"),
                    start.getAttribute("description"),
                    () -> HelpHandler.run(start.getAttribute("commandId")));
        }
        Composite learn = column("Look around");
        entry(
                learn,
                "Take the guided tour",
                "Five minutes, from a load-pull file to a scaled Verilog-A model.",
                () -> HelpHandler.run("org.pinchoff.app.tour"));
        entry(
                learn,
                "Read the manual",
                "F1 opens it at the editor that is in front.",
                () -> HelpHandler.run("org.pinchoff.app.showHelp"));
        new Work<>(
                        "Finding the examples",
                        root,
                        monitor -> Examples.install().stream()
                                .flatMap(file -> described(file.getLocation().toPath()).stream())
                                .toList())
                .onFailure(message -> Widgets.reflow(Widgets.note(learn, message)))
                .onDone(examples -> {
                    examples.forEach(example -> entry(
                            learn,
                            "Example: " + example.getValue().getName(),
                            Objects.requireNonNullElse(example.getValue().getDescription(), ""),
                            () -> Editors.open(example.getKey())));

                    Widgets.reflow(learn);
                })
                .start();
    }

    @Override
    public void setFocus() {
        sheet.forceFocus();
    }

    /** An example that the user has broken must not hide the others. */
    private static Optional<Map.Entry<Path, Device>> described(Path file) {
        try {
            return Optional.of(Map.entry(file, Documents.open(file, Device.class)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private Composite column(String heading) {
        Composite column = Widgets.grid(sheet, 1);
        ((GridData) column.getLayoutData()).widthHint = 200;
        ((GridLayout) column.getLayout()).verticalSpacing = 2;
        Label label = Widgets.heading(column, heading);
        label.setFont(Widgets.font(label, SWT.BOLD, 2));
        return column;
    }

    private static void entry(Composite column, String label, String description, Runnable action) {
        Link link = Widgets.link(column, label, action);
        link.setFont(Widgets.font(link, SWT.NORMAL, 1));
        GridDataFactory.swtDefaults().indent(0, 14).applyTo(link);
        Widgets.note(column, description);
    }
}
