package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.workflow.FileInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Tells what a data file, a shell, a device or a model holds, and how it is understood.",
        modelTransformer = ReadOptions.class,
        footer = {"", "Example:", "  pinchoff info examples/gan-wafer/loadpull/2x80.mdf"})
final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "Any file that Pinchoff reads.")
    Path file = Path.of("");

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    @Override
    void run(Monitor monitor) {
        FileInfo info = FileInfo.of(file, ReadOptions.given(spec), monitor);
        if (json) {
            Json.print(out(), info.figures());
        } else {
            print(info.facts(), "");
        }
    }

    private void print(Map<?, ?> facts, String indent) {
        int width = facts.keySet().stream()
                .mapToInt(heading -> heading.toString().length())
                .max()
                .orElse(0);
        facts.forEach((heading, fact) -> {
            String label = indent + inline(heading) + ":";
            if (fact instanceof Map<?, ?> nested) {
                out().println(label);
                print(nested, indent + "  ");
            } else if (fact instanceof Collection<?> items && inline(items).length() > 60) {
                out().println(label);
                items.forEach(item -> out().println(indent + "  " + inline(item)));
            } else {
                out().println(label + " ".repeat(width - heading.toString().length() + 1) + inline(fact));
            }
        });
    }

    /** Control characters in a user's text must not reach the terminal. */
    private static String inline(Object fact) {
        if (fact instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> inline(entry.getKey()) + " " + inline(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (fact instanceof Collection<?> items) {
            return items.stream().map(InfoCommand::inline).collect(Collectors.joining("; "));
        }
        return fact instanceof Double number
                ? Quantities.digits(number, 5)
                : String.valueOf(fact).replaceAll("\\p{Cc}", " ");
    }
}
