package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.DataFile;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.editor.EditorFrame;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.ui.internal.editor.PropertyList;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.ReadingDialog;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.ui.internal.model.ExportWizard;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.ModelFile;

/** Shows any readable file on the plot that suits it, with other files over it, and as a table. */
public final class DataViewer extends FileEditor<List<DataSet>> {
    private final Map<String, String> options = new ConcurrentHashMap<>();
    private final List<Path> overlays = new CopyOnWriteArrayList<>();
    private final Map<Path, Map<String, String>> overlayOptions = new ConcurrentHashMap<>();
    private final Map<String, String> picks = new HashMap<>();

    /** Opens a measurement with the options by which its device reads it. */
    public static void open(DataSource source) {
        Editors.open(source.file(), editor -> {
            if (editor instanceof DataViewer viewer && !viewer.options.equals(source.options())) {
                viewer.options.clear();
                viewer.options.putAll(source.options());
                viewer.reload();
            }
        });
    }

    /** Draws more files over this one. */
    public void overlay(List<Path> files) {
        files.stream()
                .filter(path -> !path.equals(file()) && !overlays.contains(path))
                .forEach(overlays::add);
        reload();
    }

    @Override
    protected List<DataSet> read(Path path, Monitor monitor) {
        List<DataSet> sets = new ArrayList<>(List.of(new DataSet(path, Map.copyOf(options), monitor)));
        for (Path overlay : List.copyOf(overlays)) {
            try {
                sets.add(new DataSet(overlay, overlayOptions.getOrDefault(overlay, Map.of()), monitor));
            } catch (InputException e) {
                monitor.warn(e.getMessage());
            }
        }
        return sets;
    }

    @Override
    protected void createContent(EditorFrame frame, List<DataSet> sets) {
        DataFile content = sets.get(0).content();
        frame.setSummary(
                content.format() + ", " + Quantities.count(content.table().rows(), "row"));
        frame.addButton(
                "Overlay…",
                Icons.DATA,
                "Draw other files over this one. Dropping them on the plot does the same.",
                () -> overlay(FileChoice.open(control(), "Overlay Files", file())));
        frame.addButton(
                "Convert…",
                Icons.EXPORT,
                "Save this data in another format, chosen by the extension.",
                () -> FileChoice.save(control(), "Convert", file().resolveSibling(Places.stem(file()) + ".csv"))
                        .ifPresent(out -> convert(frame.banner(), content.table(), out)));
        if (ModelFile.isIn(content.table())) {
            frame.addButton(
                    "Open as Model",
                    Icons.MODEL,
                    "Run these coefficients between tuners.",
                    () -> Editors.openAsModel(getEditorInput()));
        }
        if (Networks.isIn(content.table())) {
            frame.addButton(
                    "Export as Circuit…",
                    Icons.EXPORT,
                    "Fit a stable, passive circuit to these S-parameters, as SPICE or Verilog-A.",
                    () -> exportCircuit(frame));
        }
        FileChoice.onDrop(frame.control(), this::overlay);
        frame.addPage("Plot", page -> new PlotPage(page, sets).redraw());
        frame.addPage("Table", page -> TablePage.create(page, content.table()));
        frame.addPage("Reading", page -> createReading(Widgets.scrolling(page, 2), content));
        PropertyList properties = new PropertyList()
                .with("File", file())
                .with("Format", content.format())
                .with("Rows", content.table().rows());
        content.notes().forEach(properties::with);
        showProperties(properties);
    }

    @Override
    protected void createRemedies(Composite parent) {
        Widgets.heading(parent, "Say how to read it");
        SettingsForm.create(parent, DataFiles.readSettings(), () -> options, (name, value) -> {
            options.compute(name, (same, old) -> value.isEmpty() ? null : value);
            reload();
        });
    }

    private void createReading(Composite parent, DataFile content) {
        Widgets.heading(parent, "How the file was understood");
        Widgets.fact(parent, "Format", content.format());
        content.notes().forEach((topic, text) -> Widgets.fact(parent, topic, text));
        Widgets.fact(
                parent, "Columns", content.table().names().stream().limit(100).collect(Collectors.joining(", ")));
        if (!content.table().comments().isEmpty()) {
            Widgets.fact(
                    parent,
                    "Comments",
                    content.table().comments().stream().limit(12).collect(Collectors.joining("\n")));
        }
        createRemedies(parent);
        Widgets.note(parent, "These choices hold for this viewer. A device keeps its own for each measurement.");
        Widgets.reflow(parent);
    }

    private void exportCircuit(EditorFrame frame) {
        DataSource source = new DataSource(file(), options);
        frame.banner()
                .run(new Work<>("Reading", frame.control(), monitor -> ModelFile.openToExport(source, Monitor.SILENT))
                        .onDone(network ->
                                new ExportWizard(network, List.of(), Optional.empty(), Map.of(), frame).open()));
    }

    private void convert(Banner banner, Table table, Path out) {
        banner.run(new Work<>("Converting", control(), monitor -> {
                    DataFiles.write(table, out, List.of(file()), monitor);
                    Places.refresh(List.of(out));
                    return out;
                })
                .onDone(written ->
                        banner.show(Banner.Tone.DONE, "Wrote " + written + ".", "Open", () -> Editors.open(written))));
    }

    private final class PlotPage {
        private final Pickers pickers;
        private final List<DataSet> sets;

        PlotPage(Composite page, List<DataSet> sets) {
            this.sets = sets;
            pickers = new Pickers(page, picks, this::redraw);
            if (!overlays.isEmpty()) {
                Widgets.heading(pickers.side(), "Overlays");
            }
            for (Path overlay : overlays) {
                String name = Places.name(overlay);
                Widgets.link(pickers.side(), "Remove " + name, () -> {
                    overlays.remove(overlay);
                    reload();
                });
                Widgets.link(
                                pickers.side(),
                                "How to read it…",
                                () -> ReadingDialog.ask(
                                        control(), name, overlayOptions.getOrDefault(overlay, Map.of()), chosen -> {
                                            overlayOptions.put(overlay, chosen);
                                            reload();
                                        }))
                        .setLayoutData(
                                GridDataFactory.swtDefaults().indent(14, 0).create());
            }
        }

        void redraw() {
            pickers.draw((asked, monitor) -> DataPlots.draw(sets, asked), plots -> plots);
        }
    }
}
