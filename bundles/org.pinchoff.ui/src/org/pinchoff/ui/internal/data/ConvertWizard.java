package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.Conversion;

/** Writes data or a shell in another format, and merges many files into one sweep. */
final class ConvertWizard extends TableWizard {
    private static final String FILES = "Files";
    private static final String INDEX = "Or an index";
    private static final String PATTERN = "Name pattern";
    private static final String WHERE = "Only rows with";

    ConvertWizard(Optional<Path> selected) {
        super(
                "Convert or Merge",
                "Writes data or a shell as csv, mdf, s2p, cti, mdm or shell, by the output's extension.");
        selected.ifPresent(file -> preset(FILES, file.toString()));
    }

    @Override
    void createFields(Composite sheet) {
        filesField(
                sheet,
                FILES,
                "one file, or several to merge",
                "Several files become one sweep, with the conditions in their comments or names.");
        filesField(
                sheet,
                INDEX,
                "a table with a column named file",
                "A table with a column named file. Its other columns are the conditions.");
        textField(
                sheet,
                PATTERN,
                "optional, such as dut_{vgs}_{vds}",
                "Takes the conditions of merged files from their names.");
        textField(sheet, WHERE, "optional, such as vgs=-2,vds=28", "Keeps only the rows that have these values.");
    }

    @Override
    BiConsumer<Path, Monitor> work() {
        boolean indexed = !files(INDEX).isEmpty();
        if (indexed == !files(FILES).isEmpty() || files(INDEX).size() > 1) {
            throw new InputException("Choose either files or one index.");
        }
        return new Conversion(
                        files(indexed ? INDEX : FILES),
                        indexed,
                        text(PATTERN),
                        text(WHERE),
                        "",
                        Optional.empty(),
                        options())::writeTo;
    }
}
