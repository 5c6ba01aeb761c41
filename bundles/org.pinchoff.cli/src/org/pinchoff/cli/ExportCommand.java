package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.export.Exporter;
import org.pinchoff.workflow.Exporting;
import org.pinchoff.workflow.ModelFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Writes a model for a simulator. */
@Command(
        name = "export",
        description =
                "Writes a model, a shell or a file of S-parameters for a circuit simulator, with a test bench beside it.",
        modelTransformer = ExportCommand.FormatOptions.class)
final class ExportCommand extends ModelCommand {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of the formats below. Default: the one of OUT's extension.")
    Optional<String> format = Optional.empty();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "The file to write, which also names the module.")
    Path output = Path.of("");

    /** Adds what the registered exporters declare. */
    static final class FormatOptions implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            SettingOptions.add(command, allSettings());
            new ReadOptions().transform(command);
            List<String> footer = new ArrayList<>(List.of("", "Formats:"));
            Exporting.exporters()
                    .forEach(
                            each -> footer.add("  " + each.name() + " (." + each.extension() + "): " + each.summary()));
            footer.addAll(List.of(
                    "", "Example:", "  pinchoff export 2x80.rfmodel --format verilog-a --size 4x200 -o hemt.va"));
            command.usageMessage().footer(footer.toArray(String[]::new));
            return command;
        }
    }

    @Override
    void run(Monitor monitor) {
        Map<String, String> settings = SettingOptions.given(spec, allSettings());
        Exporter exporter = exporter();
        for (String name : settings.keySet()) {
            if (Exporting.exporters().stream()
                    .filter(each -> each.name().equals(exporter.name()))
                    .flatMap(each -> each.settings().stream())
                    .noneMatch(setting -> setting.name().equals(name))) {
                throw wrongCall("--" + name + " has no meaning for the format " + exporter.name() + ".");
            }
        }
        new Exporting(exporter.name(), size, settings)
                .saveTo(ModelFile.openToExport(ReadOptions.source(spec, model), monitor), output, monitor)
                .forEach(file -> monitor.step("Wrote " + file));
    }

    private Exporter exporter() {
        try {
            return format.map(Exporting::exporterNamed)
                    .or(() -> Exporting.exporterFor(output))
                    .orElseThrow(() -> wrongCall("The extension of " + output + " names no format. Give --format."));
        } catch (InputException e) {
            throw wrongCall(e.problem());
        }
    }

    /** Formats may share a setting, which is then one option. */
    private static List<Setting> allSettings() {
        Map<String, Setting> byName = new LinkedHashMap<>();
        Exporting.exporters()
                .forEach(each -> each.settings()
                        .forEach(setting -> byName.merge(setting.name(), setting, ExportCommand::joined)));
        return List.copyOf(byName.values());
    }

    private static Setting joined(Setting first, Setting second) {
        return first.help().contains(second.help())
                ? first
                : new Setting(
                        first.name(),
                        first.label(),
                        first.help() + " " + second.help(),
                        first.kind(),
                        first.defaultValue(),
                        first.choices());
    }
}
