package org.pinchoff.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.workflow.Conversion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Writes data in the format that OUT's extension names: .csv, .mdf, .s2p (any port count), .ts, .s2pmdif, .cti or .mdm.",
            "Several inputs are merged into one sweep. A shell goes to and from its size table."
        },
        customSynopsis = "pinchoff convert [OPTIONS] IN... OUT",
        modelTransformer = ReadOptions.class,
        footer = {
            "",
            "Examples:",
            "  pinchoff convert examples/gan-wafer/loadpull/2x80.mdf 2x80.csv",
            "  pinchoff convert --index cold/index.csv cold.mdf",
            "  pinchoff convert spar.mdm one.s2p --where vb=0.9,vc=1.2",
            "  pinchoff convert examples/gan-wafer/shell.csv wafer.shell"
        })
final class ConvertCommand extends Subcommand {
    @Parameters(
            paramLabel = "IN... OUT",
            arity = "1..*",
            description = "The files to read, and then the file to write.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The file to write, if all the others are to be read.")
    @Nullable
    Path output;

    @Option(
            names = "--index",
            description =
                    "IN is a table that lists files to merge in its column file, with their conditions beside them.")
    boolean index;

    @Option(
            names = "--name-pattern",
            paramLabel = "TEXT",
            description =
                    "Where the names of merged files hold their conditions: \"dut_{vgs}_{id[mA]}*\". Without it, comments and names are searched.")
    String namePattern = "";

    @Option(
            names = "--where",
            paramLabel = "TEXT",
            description = "Keeps only the rows with these values: \"vgs=-2,vds=28\".")
    String where = "";

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The format to write, whatever the extension, such as s2pmdif.")
    String format = "";

    @Option(names = "--size", paramLabel = "SIZE", description = "The size at which a shell is written, such as 4x100.")
    @Nullable
    Size size;

    @Override
    void run(Monitor monitor) {
        List<Path> inputs = output == null ? files.subList(0, files.size() - 1) : files;
        Path out = output == null ? files.get(files.size() - 1) : output;
        if (inputs.isEmpty()) {
            throw wrongCall("Name the file to write after the file to read.");
        }
        // With OUT forgotten, "convert *.s2p" would replace the last measurement.
        if (output == null
                && inputs.size() > 1
                && Files.exists(out)
                && extension(out).equals(extension(inputs.get(0)))) {
            throw wrongCall(out + " looks like one more input. Name the file to write with -o.");
        }
        if (index && (inputs.size() > 1 || !namePattern.isEmpty())) {
            throw wrongCall("With --index, name one index table and no pattern.");
        }
        if (!format.isEmpty() && !Conversion.formats().contains(format.toLowerCase(Locale.ROOT))) {
            throw wrongCall("--format must be one of " + String.join(", ", Conversion.formats()) + ".");
        }
        Conversion conversion;
        try {
            conversion = new Conversion(
                    inputs, index, namePattern, where, format, Optional.ofNullable(size), ReadOptions.given(spec));
        } catch (InputException e) {
            throw wrongCall(e.problem());
        }
        conversion.writeTo(out, monitor);
        monitor.step("Wrote " + out);
    }

    private static String extension(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "");
    }
}
