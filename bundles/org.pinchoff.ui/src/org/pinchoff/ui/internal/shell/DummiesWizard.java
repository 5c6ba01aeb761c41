package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotGrid;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.DummyMethod;
import org.pinchoff.shell.DummyMethod.Dummy;
import org.pinchoff.ui.internal.Charts;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Deembedding;
import org.pinchoff.workflow.Previews;

/** Makes a shell from a measured open, short or thru. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class DummiesWizard extends NewShellWizard {
    private final Map<Dummy, String> paths = new EnumMap<>(Dummy.class);
    private Optional<DummyMethod> method = Optional.empty();
    private String device = "";
    private final Reading reading = new Reading();

    DummiesWizard() {
        super("New Shell from Dummies", 820, 440);
        addPage(new DummiesPage());
        addPage(new WizardPage("target", "Save the shell", null) {
            @Override
            public void createControl(Composite parent) {
                setDescription("It keeps what the dummies measured, so it needs their files no longer.");
                Composite sheet = sheet(parent, 3);
                path(
                                sheet,
                                "Device",
                                () -> device,
                                text -> device = text,
                                () -> FileChoice.open(sheet, "Choose a Measurement of the Device", near()).stream()
                                        .findFirst())
                        .hint("optional");
                explain(
                        sheet,
                        "A measurement of the device in the same fixture. The editor draws it de-embedded, and its button Apply to Files writes the result.");
                addTarget(sheet, () -> setPageComplete(target().isPresent()));
                setControl(sheet);
            }
        });
    }

    @Override
    public boolean canFinish() {
        return super.canFinish() && getContainer().getCurrentPage().getNextPage() == null;
    }

    @Override
    BiFunction<Path, Monitor, Shell> maker() {
        Map<Dummy, Path> files = files();
        DummyMethod chosen = method.orElseThrow();
        Map<String, String> options = reading.options();
        Optional<DataSource> measurement = FileChoice.parse(device).map(file -> new DataSource(file, options));
        return (target, monitor) -> {
            Shell shell =
                    Deembedding.withDummies(chosen, files, options, monitor).toShell(monitor);
            measurement.ifPresent(file -> shell.getPreviews().add(Previews.of(target, file, Previews.sizeOf(file))));
            return shell;
        };
    }

    private Map<Dummy, Path> files() {
        Map<Dummy, Path> files = new EnumMap<>(Dummy.class);
        paths.forEach((dummy, text) -> FileChoice.parse(text).ifPresent(file -> files.put(dummy, file)));
        return files;
    }

    private @Nullable Path near() {
        return files().values().stream().findFirst().orElse(null);
    }

    private static String assumption(DummyMethod method) {
        return switch (method) {
            case OPEN -> "The fixture is all in parallel with the device.";
            case SHORT -> "The fixture is all in series with the device.";
            case OPEN_SHORT -> "Pads around leads, as on most wafers.";
            case SHORT_OPEN -> "Leads around pads.";
            case SPLIT_PI -> "The thru is a symmetric Π, cut through its series arm.";
            case SPLIT_TEE -> "The thru is a symmetric T, cut through its shunt arm.";
            default -> "Pads around leads, and then what is left of the thru, cut in half.";
        };
    }

    private final class DummiesPage extends WizardPage {
        private Field methods;
        private Label assumed;
        private PlotGrid charts;
        private Label notes;
        private Latest reads;
        private Object newest = this;

        DummiesPage() {
            super("dummies", "Choose the dummies", null);
            setDescription("Give an open and a short, either of them, a thru alone, or all three.");
            setPageComplete(false);
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            for (Dummy dummy : Dummy.values()) {
                String name = ShellState.capitalised(dummy.word());
                path(
                                sheet,
                                name,
                                () -> paths.getOrDefault(dummy, ""),
                                text -> {
                                    paths.put(dummy, text);
                                    follow();
                                },
                                () -> FileChoice.open(sheet, "Choose the " + name, near()).stream()
                                        .findFirst())
                        .hint("none");
            }
            reading.create(sheet, "the dummies and the device", this::check);
            Widgets.label(sheet, "Method");
            Composite row = Widgets.grid(sheet, 3);
            ((GridData) row.getLayoutData()).horizontalSpan = 2;
            methods = Field.choice(
                    row, "", List.of(), () -> method.map(DummyMethod::word).orElse(""), word -> {
                        method = Optional.of(DummyMethod.parse(word));
                        check();
                    });
            Widgets.show(row.getChildren()[0], false);
            GridDataFactory.swtDefaults().hint(180, SWT.DEFAULT).applyTo(methods.control());
            assumed = Widgets.note(row, "");
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .grab(true, false)
                    .hint(100, SWT.DEFAULT)
                    .applyTo(assumed);
            charts = Widgets.across(Charts.grid(sheet));
            notes = Widgets.note(sheet, "");
            reads = new Latest(sheet);
            setControl(sheet);
            follow();
        }

        private void follow() {
            Set<Dummy> given = files().keySet();
            List<DummyMethod> fitting = Arrays.stream(DummyMethod.values())
                    .filter(each -> each.findsFixture() && each.dummies().equals(given))
                    .toList();
            method = method.filter(fitting::contains).or(() -> fitting.stream().findFirst());
            ((Combo) methods.control())
                    .setItems(fitting.stream().map(DummyMethod::word).toArray(String[]::new));
            methods.control().setEnabled(!fitting.isEmpty());
            methods.refresh();
            check();
        }

        /** Draws the dummies, and makes the shell once to hear what is wrong with them. */
        private void check() {
            Map<Dummy, Path> files = files();
            Optional<DummyMethod> chosen = method;
            Map<String, String> options = reading.options();
            Object request = new Object();
            newest = request;
            setPageComplete(false);
            assumed.setText(chosen.map(DummiesWizard::assumption).orElse(""));
            assumed.requestLayout();
            reads.request(new Work<>("Reading the dummies", charts, monitor -> {
                        if (!files.isEmpty()) {
                            Deembedding.withDummies(DummyMethod.choose(chosen, files.keySet()), files, options, monitor)
                                    .toShell(monitor);
                        }
                        return Arrays.stream(Dummy.values())
                                .map(dummy -> plot(
                                        dummy,
                                        Optional.ofNullable(files.get(dummy))
                                                .map(file -> new DataSource(file, options))))
                                .toList();
                    })
                    .onDone(plots -> {
                        charts.show(plots);
                        setErrorMessage(null);
                        setPageComplete(request.equals(newest) && chosen.isPresent());
                        files.values().stream()
                                .findFirst()
                                .ifPresent(file -> propose(file.resolveSibling(""), "fixture"));
                    })
                    .onWarnings(warnings -> note(String.join(" ", warnings)))
                    .onFailure(problem -> {
                        charts.show(List.of());
                        setErrorMessage("These dummies cannot be used, for the reason given below.");
                        note(problem);
                    }));
        }

        private void note(String text) {
            notes.setText(Widgets.literal(text));
            notes.requestLayout();
        }

        private Plot plot(Dummy dummy, Optional<DataSource> file) {
            List<Trace> traces = new ArrayList<>();
            file.map(source -> Networks.of(source.read(Monitor.SILENT)).at50Ohm())
                    .ifPresent(networks -> {
                        for (int port = 1; port <= networks.ports(); port++) {
                            traces.add(MeasuredNetworks.trace("S" + port + port, networks, port, port)
                                    .color(port - 1));
                        }
                    });
            return Plot.smith(
                    ShellState.capitalised(dummy.word()) + (file.isEmpty() ? " (none)" : ""),
                    PowerWaves.REFERENCE_OHM,
                    traces);
        }
    }
}
