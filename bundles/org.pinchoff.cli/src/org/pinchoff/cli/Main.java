package org.pinchoff.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Size;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The command line. Exit status: 0 done, 1 failed, 2 wrong call. */
@Command(
        name = "pinchoff",
        version = "Pinchoff 0.1.0",
        description = {
            "Turns transistor measurements into models for circuit simulators.",
            "With no command, or with files only, the workbench opens."
        },
        footer = {"", "Example:", "  pinchoff build examples/gan-wafer/wafer.device -o out"})
public final class Main extends Group {
    /** In the order of the help. Only the one that is called is loaded, which shortens the start. */
    private static final List<Entry> COMMANDS = List.of(
            new Entry("build", BuildCommand::new),
            new Entry("info", InfoCommand::new),
            new Entry("convert", ConvertCommand::new),
            new Entry("deembed", DeembedCommand::new),
            new Entry("embed", EmbedCommand::new),
            new Entry("extract", ExtractCommand::new),
            new Entry("fit", FitCommand::new),
            new Entry("simulate", SimulateCommand::new),
            new Entry("compare", CompareCommand::new),
            new Entry("learners", LearnersCommand::new),
            new Entry("optimise", OptimiseCommand::new),
            new Entry("export", ExportCommand::new),
            new Entry("completion", CompletionCommand::new));

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Shows the version.")
    boolean version;

    private record Entry(String name, Supplier<Object> command) {}

    public static void main(String[] args) {
        boolean windows = File.separatorChar != '/';
        Charset charset = windows ? Charset.defaultCharset() : StandardCharsets.UTF_8;
        System.exit(run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), args));
    }

    /** Runs one command and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = commandLine(args)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .registerConverter(Size.class, converter(Size::parse))
                .setParameterExceptionHandler((wrong, all) -> wrongCall(wrong))
                .setExecutionExceptionHandler((failure, where, parsed) -> failed(failure, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    /** The command that the arguments call, or all commands if they call none. */
    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        List<Entry> called = COMMANDS.stream()
                .filter(entry -> args.length > 0 && entry.name().equals(args[0]))
                .toList();
        for (Entry entry : called.isEmpty() ? COMMANDS : called) {
            // Only a CommandLine applies its command's model transformer.
            line.addSubcommand(entry.name(), new CommandLine(entry.command().get()));
        }
        return line;
    }

    /** Makes a value that the parser refuses a wrong call. */
    static <T> ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (InputException e) {
                throw new TypeConversionException(e.problem());
            }
        };
    }

    private static int wrongCall(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        command.getErr().println("error: " + wrong.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, command.getErr());
        command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Exception failure, PrintWriter err) {
        if (failure instanceof InputException) {
            err.println("error: " + failure.getMessage());
        } else if (System.getenv("PINCHOFF_TRACE") != null) {
            failure.printStackTrace(err);
        } else {
            err.println("error: Pinchoff has a fault (" + failure
                    + "). Please report it, with what PINCHOFF_TRACE=1 prints.");
        }
        return CommandLine.ExitCode.SOFTWARE;
    }
}
