package org.pinchoff.ui.internal.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.BuildOptions;
import org.pinchoff.workflow.BuildSummary;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.DeviceBatch;

/** Builds a folder of devices or a wafer map, here or on a cluster, and opens the summary. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
public final class BatchWizard extends TaskWizard {
    private static final String HERE = "This machine";
    private static final String SLURM = "Slurm";
    private static final int MOST_LINES = 12;

    private final BatchPage page = new BatchPage();
    private String devices;
    private String map = "";
    private String output = "";
    private String place = HERE;
    private String sbatch = "";
    private boolean agreed;
    private boolean forced;

    public BatchWizard(Optional<Path> deviceOrFolder) {
        super("Build Many", 680, 300);
        devices = deviceOrFolder.map(Path::toString).orElse("");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Path source = FileChoice.parse(devices).orElseThrow();
        Optional<Path> table = FileChoice.parse(map);
        Optional<Path> folder = FileChoice.parse(output)
                .or(() -> Optional.of(BuildFolder.beside(table.orElse(source)).path()));
        BuildOptions local =
                BuildOptions.PLAIN.forced(forced).agreeingTo(agreed ? Set.of(Campaigns.PROGRAM) : Set.of());
        BuildOptions options = place.equals(SLURM) ? local.onSlurm(sbatch) : local;
        return finishWith(
                page.banner,
                "Building",
                monitor -> {
                    BuildSummary summary = table.map(dies -> DeviceBatch.ofMap(source, dies, folder, monitor))
                            .orElseGet(() -> DeviceBatch.of(List.of(source), folder))
                            .run(options, monitor);
                    Places.refresh(List.of(pageOf(summary)));
                    return summary;
                },
                BatchWizard::show);
    }

    private static Path pageOf(BuildSummary summary) {
        return summary.files().isEmpty()
                ? summary.entries().get(0).target().folder().report()
                : summary.files().get(1);
    }

    private static void show(BuildSummary summary, List<String> warnings) {
        summary.files().stream().findFirst().ifPresent(Editors::open);
        List<String> lines = Stream.of(
                        summary.failures().stream().map(entry -> entry.target().name() + " failed. " + entry.failure()),
                        summary.outliers().stream().map(BuildSummary.Outlier::text),
                        warnings.stream())
                .flatMap(part -> part)
                .toList();
        String text =
                Stream.concat(Stream.of(summary.text() + "."), lines.stream().limit(MOST_LINES))
                                .collect(Collectors.joining("\n"))
                        + (lines.size() > MOST_LINES
                                ? "\nThe summary and the reports have " + (lines.size() - MOST_LINES) + " more."
                                : "");
        MessageDialog dialog =
                new MessageDialog(
                        Widgets.window(),
                        "Build Summary",
                        null,
                        Widgets.literal(text),
                        lines.isEmpty() ? MessageDialog.INFORMATION : MessageDialog.WARNING,
                        0,
                        "OK",
                        "Open in Browser") {
                    @Override
                    protected void buttonPressed(int button) {
                        if (button == 1) {
                            Program.launch(pageOf(summary).toString());
                        }
                        super.buttonPressed(button);
                    }
                };
        dialog.setBlockOnOpen(false);
        dialog.open();
    }

    private final class BatchPage extends WizardPage {
        private Banner banner;

        BatchPage() {
            super("batch");
            setTitle("Build many devices");
            setDescription("What is up to date is skipped. A summary compares the devices and names the outliers.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            Field source = path(sheet, "Devices", () -> devices, this::setDevices, () -> first(sheet, "Device"));
            Widgets.label(sheet, "");
            Widgets.link(
                    sheet,
                    "Or choose a folder, to build every device in it",
                    () -> FileChoice.folder(sheet, "Folder of Devices").ifPresent(folder -> {
                        setDevices(folder.toString());
                        source.refresh();
                    }));
            Widgets.label(sheet, "");
            path(sheet, "Wafer map", () -> map, text -> map = text, () -> first(sheet, "Wafer Map"))
                    .hint("none");
            explain(
                    sheet,
                    "A table with the columns folder, die, x and y. The one device is built from each folder's measurements.");
            path(
                            sheet,
                            "Write to",
                            () -> output,
                            text -> output = text,
                            () -> FileChoice.folder(sheet, "Output Folder"))
                    .hint("NAME-out, beside the map or the devices");
            Field.choice(sheet, "Run on", List.of(HERE, SLURM), () -> place, text -> place = text);
            Widgets.label(sheet, "");
            Field.text(sheet, "Slurm options", () -> sbatch, text -> sbatch = text)
                    .hint("such as --partition=long")
                    .eager();
            Widgets.label(sheet, "");
            Widgets.across(
                    Widgets.check(sheet, "Let campaigns start " + Campaigns.PROGRAM, agreed, value -> agreed = value));
            Widgets.across(Widgets.check(sheet, "Build what is up to date too", forced, value -> forced = value));
            banner = new Banner(sheet);
            setControl(sheet);
            setDevices(devices);
        }

        private Optional<Path> first(Composite sheet, String title) {
            return FileChoice.open(sheet, title, FileChoice.parse(devices).orElse(null)).stream()
                    .findFirst();
        }

        private void setDevices(String text) {
            devices = text;
            setPageComplete(FileChoice.parse(text).isPresent());
        }
    }
}
