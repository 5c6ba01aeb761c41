package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.extraction.OptimisedShell;
import org.pinchoff.workflow.Extraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "optimise",
        aliases = "optimize",
        description =
                "Tunes elements of a shell until the intrinsic elements of a measurement, hot or cold, are flattest over frequency.",
        footer = {
            "",
            "Example:",
            "  pinchoff extract optimise hot/4x100.s2p --shell wafer.shell --size 4x100 \\",
            "      --unlock Lg,Ld -o tuned.shell"
        })
final class ExtractOptimiseCommand extends Extracting {
    @Parameters(paramLabel = "DATA", description = "Two-port S-parameters of one device, at one bias or many.")
    Path data = Path.of("");

    @Option(
            names = "--shell",
            paramLabel = "S",
            required = true,
            order = 2,
            description = "The .shell or size table to start from.")
    Path shell = Path.of("");

    @Option(
            names = "--unlock",
            paramLabel = "NAME",
            split = ",",
            order = 4,
            description = "The elements that may change, such as Lg,Ld. Default: all that are not locked in the shell.")
    List<String> unlocked = new ArrayList<>();

    @Option(
            names = "--lock",
            paramLabel = "NAME",
            split = ",",
            order = 5,
            description = "Or further elements that may not.")
    List<String> locked = new ArrayList<>();

    @Override
    void run(Monitor monitor) {
        if (!unlocked.isEmpty() && !locked.isEmpty()) {
            throw wrongCall("Give --unlock or --lock, not both.");
        }
        List<String> warnings = new ArrayList<>();
        OptimisedShell result = Extraction.optimise(
                request(data, shell),
                unlocked.isEmpty() ? locked : unlocked,
                unlocked.isEmpty(),
                Optional.ofNullable(output),
                recording(monitor, warnings));
        if (json) {
            List<Map<String, Object>> changes = new ArrayList<>();
            for (OptimisedShell.Change change : result.changes()) {
                Map<String, Object> entry =
                        entries("element", change.after().kind().symbol(), "before", change.before());
                entry.putAll(figures(change.after()));
                changes.add(entry);
            }
            Json.print(
                    out(),
                    entries(
                            "cold",
                            result.isCold(),
                            "rms_error_before",
                            result.errorBefore(),
                            "rms_error",
                            result.errorAfter(),
                            "changes",
                            changes,
                            "warnings",
                            warnings));
            return;
        }
        out().println("With flat intrinsic elements" + (result.isCold() ? " of a cold FET" : "")
                + ", the S-parameters fitted to " + Quantities.digits(result.errorBefore(), 2) + " rms and now fit to "
                + Quantities.digits(result.errorAfter(), 2) + ".");
        for (OptimisedShell.Change change : result.changes()) {
            ElementKind kind = change.after().kind();
            out().printf(
                            Locale.ROOT,
                            "%-6s %10s -> %s%n",
                            kind.symbol(),
                            Quantities.format(change.before(), kind.unit()),
                            change.after());
        }
    }
}
