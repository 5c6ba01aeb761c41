package org.pinchoff.ui.internal.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Shells;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Deembedding;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.Previews;

/** De-embeds or embeds many files with the shell as it is in the editor. Either all are written or none. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class ApplyWizard extends TaskWizard {
    private static final String SAME_FORMAT = "The same as each file's";
    private static final List<String> DIRECTIONS =
            List.of("De-embed: strip the shell from the data", "Embed: put the shell around the data");

    private final Shell shell;
    private final Path shellFile;
    private final Banner editorBanner;
    private final Map<Path, Optional<Size>> files = new LinkedHashMap<>();
    private final FilesPage page = new FilesPage();
    private final Reading reading;
    private Direction direction;
    private String folder;
    private String format = SAME_FORMAT;
    private boolean replace;

    ApplyWizard(ShellState state, Direction direction, Banner editorBanner) {
        super("Apply Shell", 720, 400);
        this.direction = direction;
        this.editorBanner = editorBanner;
        shell = EcoreUtil.copy(state.shell());
        shellFile = state.file();
        reading = new Reading(state.preview()
                .map(preview -> Previews.source(preview, shellFile).options())
                .orElse(Map.of()));
        folder = usualFolder();
        state.preview()
                .ifPresent(preview -> files.put(
                        Previews.file(preview, shellFile),
                        direction == Direction.INWARD ? Previews.size(preview).or(state::size) : state.size()));
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Map<Path, Path> outputs = outputs();
        Map<Path, Size> sizes = new HashMap<>();
        if (isSized()) {
            files.forEach((file, size) -> size.ifPresent(given -> sizes.put(file, given)));
        }
        Direction chosen = direction;
        boolean mayReplace = replace;
        Map<String, String> options = reading.options();
        return finishWith(
                page.banner,
                ShellState.capitalised(chosen.noun()),
                monitor -> {
                    for (Path out : outputs.values()) {
                        if (!mayReplace && Files.exists(out)) {
                            throw new InputException(
                                    out, "It exists already. Choose another folder, or allow files to be replaced.");
                        }
                    }
                    List<Path> written = Deembedding.atSizes(shell, sizes, List.of(shellFile))
                            .run(outputs, chosen, options, Optional.empty(), monitor);
                    Places.folder(written.get(0).resolveSibling(""));
                    Places.refresh(written);
                    return written;
                },
                this::report);
    }

    private void report(List<Path> written, List<String> warnings) {
        Path first = written.get(0);
        String done = "Wrote " + Quantities.count(written.size(), "file") + " to " + first.resolveSibling("") + ".";
        if (warnings.isEmpty()) {
            editorBanner.show(Banner.Tone.DONE, done, "Open " + Places.name(first), () -> Editors.open(first));
        } else {
            editorBanner.warn(Stream.concat(Stream.of(done), warnings.stream()).toList());
        }
    }

    private boolean isSized() {
        return !Shells.sizes(shell).isEmpty();
    }

    private String usualFolder() {
        return shellFile
                .resolveSibling(direction == Direction.INWARD ? "de-embedded" : "embedded")
                .toString();
    }

    private Map<Path, Path> outputs() {
        Map<Path, Path> outputs = new LinkedHashMap<>();
        FileChoice.parse(folder)
                .ifPresent(place -> files.keySet()
                        .forEach(file -> outputs.putAll(Deembedding.inFolder(List.of(file), place, extension(file)))));
        return outputs;
    }

    /** A format that is only read gives way to MDIF, which holds any table. */
    private Optional<String> extension(Path file) {
        if (!format.equals(SAME_FORMAT)) {
            return Optional.of(format);
        }
        return DataFiles.canWrite(file) ? Optional.empty() : Optional.of(".mdf");
    }

    private final class FilesPage extends WizardPage {
        private Rows<Path> rows;
        private Field folderField;
        private Banner banner;

        FilesPage() {
            super("files");
            setTitle("Apply the shell to files");
            setDescription(
                    "Add or drop any number of files. They stay as they are, and the results go to a folder of their own.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            addTable(sheet);
            reading.create(sheet, "all these files", () -> {});
            span(Field.choice(
                    sheet,
                    "Direction",
                    DIRECTIONS,
                    () -> DIRECTIONS.get(direction == Direction.INWARD ? 0 : 1),
                    text -> {
                        boolean usual = folder.equals(usualFolder());
                        direction = DIRECTIONS.indexOf(text) == 0 ? Direction.INWARD : Direction.OUTWARD;
                        folder = usual ? usualFolder() : folder;
                        folderField.refresh();
                    }));
            folderField = path(
                    sheet,
                    "Output folder",
                    () -> folder,
                    text -> {
                        folder = text;
                        validate();
                    },
                    () -> FileChoice.folder(sheet, "Output Folder"));
            Field.choice(sheet, "Format", List.of(SAME_FORMAT, ".s2p", ".mdf", ".csv"), () -> format, text -> {
                format = text;
                validate();
            });
            Widgets.check(sheet, "Replace files", replace, checked -> replace = checked)
                    .setToolTipText("Results of the same name are replaced. The data files never are.");
            banner = new Banner(sheet);
            setControl(sheet);
            validate();
        }

        private void addTable(Composite sheet) {
            Composite top = Widgets.across(Widgets.fill(Widgets.grid(sheet, 2)));
            rows = new Rows<>(top, Path.class, SWT.MULTI).onRefusal(this::setErrorMessage);
            rows.column(
                    "File",
                    5,
                    file -> Documents.relativize(shellFile, file).replaceFirst("^.*/(?=[^/]*/[^/]*$)", "…/"));
            if (isSized()) {
                rows.column(
                                "Size (click to edit)",
                                3,
                                file -> files.getOrDefault(file, Optional.empty())
                                        .map(Size::toString)
                                        .orElse(""))
                        .editable((file, text) -> {
                            files.put(file, Size.parseOptional(text));
                            validate();
                        });
            }
            rows.column(
                    "Result",
                    4,
                    file -> Optional.ofNullable(outputs().get(file))
                            .map(Places::name)
                            .orElse(""));
            FileChoice.onDrop(rows.table(), this::add);
            Composite buttons = Widgets.grid(top, 1);
            buttons.setLayoutData(new GridData(SWT.FILL, SWT.TOP, false, false));
            Widgets.wide(Widgets.button(
                    buttons, "Add Files…", () -> add(FileChoice.open(sheet, "Choose the Files", shellFile))));
            Widgets.wide(Widgets.button(buttons, "Remove", () -> {
                rows.selected().forEach(files::remove);
                validate();
            }));
        }

        private void add(List<Path> more) {
            if (!more.isEmpty()) {
                Map<String, String> options = reading.options();
                banner.run(new Work<>("Reading the files", getControl(), monitor -> {
                            Map<Path, Optional<Size>> found = new LinkedHashMap<>();
                            for (Path file : more) {
                                monitor.checkCancelled();
                                found.put(file, Previews.sizeOf(new DataSource(file, options)));
                            }
                            return found;
                        })
                        .onDone(found -> {
                            found.forEach(files::putIfAbsent);
                            validate();
                        }));
            }
        }

        private void span(Field field) {
            ((GridData) field.control().getLayoutData()).horizontalSpan = 2;
        }

        private void validate() {
            rows.show(List.copyOf(files.keySet()));
            Optional<String> problem = files.entrySet().stream()
                    .filter(entry -> entry.getValue().isEmpty() && Shells.dependsOnSize(shell))
                    .findFirst()
                    .map(entry -> "Give the size of " + Places.name(entry.getKey()) + ", such as 2x80.")
                    .or(() -> FileChoice.parse(folder).isEmpty()
                            ? Optional.of("Name the output folder.")
                            : Optional.empty());
            setErrorMessage(problem.orElse(null));
            setPageComplete(problem.isEmpty() && !files.isEmpty());
        }
    }
}
