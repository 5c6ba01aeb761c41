package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.ColdFolder;

/** The cold-FET wizard's first page: the files, with their sizes and biases to correct. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class ColdFilesPage extends WizardPage {
    private static final List<String> USES = List.of("yes", "no");

    private final Reading reading = new Reading();
    private String source;
    private Optional<ColdFolder> folder = Optional.empty();
    private Rows<ColdFolder.Entry> rows;
    private Label status;
    private Banner banner;
    private Latest reads;
    private Object newest = this;

    ColdFilesPage(Optional<Path> start) {
        super("files", "Choose the cold-FET measurements", null);
        setDescription(
                "S-parameters with no drain voltage: pinched off, with the channel open, and with the gate conducting.");
        source = start.map(Path::toString).orElse("");
        setPageComplete(false);
    }

    /** There is one whenever the page is complete. */
    ColdFolder folder() {
        return folder.orElseThrow();
    }

    /** Values of the readers' settings. */
    Map<String, String> options() {
        return reading.options();
    }

    @Override
    public void createControl(Composite parent) {
        Composite sheet = TaskWizard.sheet(parent, 3);
        TaskWizard.path(
                        sheet,
                        "Folder",
                        () -> source,
                        text -> {
                            source = text;
                            read();
                        },
                        () -> FileChoice.folder(sheet, "Choose the Folder of Cold-FET Measurements"))
                .hint("a folder, an index table, or one file of several biases");
        reading.create(sheet, "the measurements", this::read);
        rows = new Rows<>(sheet, ColdFolder.Entry.class, SWT.MULTI).onRefusal(this::setErrorMessage);
        Widgets.across(rows.table().getParent());
        rows.column("File", 5, ColdFolder.Entry::name);
        rows.column("Size", 2, entry -> entry.size().map(Size::toString).orElse(""))
                .editable(corrected((entry, text) -> entry.setSize(Size.parseOptional(text))));

        for (ColdFolder.Bias bias : ColdFolder.Bias.values()) {
            rows.column(
                            ShellState.capitalised(
                                    bias.name().toLowerCase(Locale.ROOT).replace('_', ' ')),
                            3,
                            entry -> entry.bias(bias))
                    .editable(corrected((entry, text) -> entry.setBias(bias, text)));
        }
        rows.column("Use", 2, entry -> USES.get(entry.isUsed() ? 0 : 1))
                .choosable(USES, corrected((entry, text) -> entry.setUsed(text.equals(USES.get(0)))));
        status = Widgets.note(sheet, "");
        banner = new Banner(sheet);
        reads = new Latest(sheet);
        setControl(sheet);
        read();
    }

    private BiConsumer<ColdFolder.Entry, String> corrected(BiConsumer<ColdFolder.Entry, String> correction) {
        return correction.andThen((entry, text) -> validate());
    }

    private void read() {
        Object asked = new Object();
        newest = asked;
        Map<String, String> options = options();
        folder = Optional.empty();
        rows.show(List.of());
        banner.hide();
        validate();
        say("Two sizes or more with the same count of fingers tell the pads from the transistor.");
        FileChoice.parse(source).ifPresent(path -> {
            say("Reading…");
            reads.request(new Work<>("Reading " + path, status, monitor -> ColdFolder.read(path, options, monitor))
                    .onDone(found -> {
                        if (asked.equals(newest)) {
                            show(found);
                        }
                    })
                    .onWarnings(banner::warn)
                    .onFailure(problem -> {
                        if (asked.equals(newest)) {
                            say("");
                            banner.error(problem);
                        }
                    }));
        });
    }

    private void show(ColdFolder found) {
        folder = Optional.of(found);
        rows.show(found.entries());
        say(Quantities.count(found.entries().size(), "measurement") + ". Sizes and biases are from "
                + (found.isIndexed() ? "the index" : "the files' names and comments") + ". Click one to correct it.");
        validate();
    }

    private void say(String text) {
        status.setText(text);
        status.requestLayout();
    }

    private void validate() {
        Optional<String> problem = folder.flatMap(found -> Field.objection(found::measurements));
        setErrorMessage(problem.orElse(null));
        setPageComplete(folder.isPresent() && problem.isEmpty());
    }
}
