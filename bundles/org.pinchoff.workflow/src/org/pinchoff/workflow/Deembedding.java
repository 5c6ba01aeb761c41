package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.Side;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Dummies;
import org.pinchoff.shell.DummyMethod;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/** A shell or a set of dummies, ready to de-embed or embed tables and files. */
public final class Deembedding {
    private final Mover mover;
    private final Function<Monitor, Shell> shell;
    private final String means;
    private final List<Path> sources;

    @FunctionalInterface
    private interface Mover {
        Table move(Table data, Direction direction, Monitor monitor);
    }

    private Deembedding(Mover mover, Function<Monitor, Shell> shell, String means, Collection<Path> sources) {
        this.mover = mover;
        this.shell = shell;
        this.means = means;
        this.sources = List.copyOf(sources);
    }

    /**
     * Through a copy of the shell. With no size, data that states its own ({@code fingers}, {@code unit_width_um}) gets
     * that. The sources are the files that the shell came from, which no output may replace.
     */
    public static Deembedding through(Shell original, Optional<Size> size, Collection<Path> sources) {
        Shell shell = EcoreUtil.copy(original);
        Mover mover = (data, direction, monitor) -> {
            Fixture fixture = Shells.fixture(shell, sizeFor(shell, size, data, monitor), monitor);
            return direction == Direction.INWARD ? fixture.deembed(data, monitor) : fixture.embed(data, monitor);
        };
        String means = "the shell" + (sources.isEmpty() ? "" : " " + names(sources))
                + size.map(chosen -> " at " + chosen).orElse("");
        return new Deembedding(
                mover,
                monitor -> size.isPresent() ? Shells.atSize(shell, size, monitor) : EcoreUtil.copy(shell),
                means,
                sources);
    }

    /** Through a copy of the shell, with each data file at its own size. One that has none is as for {@link #through}. */
    public static Deembedding atSizes(Shell original, Map<Path, Size> sizeOfData, Collection<Path> sources) {
        Shell shell = EcoreUtil.copy(original);
        Map<Path, Size> sizes = Map.copyOf(sizeOfData);
        Deembedding unsized = through(shell, Optional.empty(), sources);
        Mover mover = (data, direction, monitor) -> {
            Optional<Size> size = data.origin().file().map(sizes::get);
            Table moved = through(shell, size, sources).mover.move(data, direction, monitor);
            List<String> comments = new ArrayList<>(moved.comments());
            size.ifPresent(given -> comments.add("The shell is taken at " + given + "."));
            return moved.withComments(comments);
        };
        return new Deembedding(mover, unsized.shell, unsized.means, sources);
    }

    /** Through measured 2-ports at either side, if any, and then the shells in files, from the probes inwards. */
    public static Deembedding throughFiles(
            Map<Side, Path> twoPorts, List<Path> shells, Optional<Size> size, Monitor monitor) {
        Shell stack = Shells.of();
        List<Path> sources = new ArrayList<>();
        new TreeMap<>(twoPorts).forEach((side, file) -> {
            stack.getLayers().add(ShellFiles.readTwoPort(file, side, monitor));
            sources.add(file);
        });
        for (Path file : shells) {
            stack.getLayers().addAll(List.copyOf(ShellFiles.read(file, monitor).getLayers()));
            sources.add(file);
        }
        return through(stack, size, sources);
    }

    /**
     * By a method, with a file for each of its dummies. They come from the data's bench, so they share its settings for
     * the order of ports and the decimal mark. They are read in the background, beside the data, so a fault in one shows
     * at first use.
     */
    public static Deembedding withDummies(
            DummyMethod method, Map<DummyMethod.Dummy, Path> files, Map<String, String> readSettings, Monitor monitor) {
        Map<String, String> shared = new HashMap<>(readSettings);
        shared.keySet().retainAll(List.of(ReadSettings.PORT_ORDER.name(), ReadSettings.DECIMAL_MARK.name()));
        Map<DummyMethod.Dummy, Path> ordered = new TreeMap<>(files);
        Map<DummyMethod.Dummy, CompletableFuture<Table>> reads = new EnumMap<>(DummyMethod.Dummy.class);
        ordered.forEach((dummy, file) ->
                reads.put(dummy, CompletableFuture.supplyAsync(() -> DataFiles.read(file, shared, monitor))));
        CompletableFuture<Dummies> dummies = CompletableFuture.allOf(
                        reads.values().toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> {
                    Map<DummyMethod.Dummy, Table> tables = new EnumMap<>(DummyMethod.Dummy.class);
                    reads.forEach((dummy, read) -> tables.put(dummy, read.join()));
                    return new Dummies(method, tables);
                });
        return new Deembedding(
                (data, direction, later) -> await(dummies).move(data, direction, later),
                later -> await(dummies).toShell(later),
                "the method " + method.word() + " and " + names(ordered.values()),
                ordered.values());
    }

    /** The data at the other plane, with a comment that says how it got there. */
    public Table apply(Table data, Direction direction, Monitor monitor) {
        Table moved;
        try {
            moved = mover.move(data, direction, monitor);
        } catch (InputException e) {
            throw e.in(data.origin().file().orElse(null));
        }
        List<String> comments = new ArrayList<>(moved.comments());
        comments.add((direction == Direction.INWARD ? "De-embedded" : "Embedded") + " by Pinchoff with " + means + ".");
        return moved.withComments(comments);
    }

    /** The fixture as a shell, to edit or save. The two cancel methods have none. */
    public Shell toShell(Monitor monitor) {
        return shell.apply(monitor);
    }

    /** An output for each file: its own name in the folder, with the extension changed if one is given. */
    public static Map<Path, Path> inFolder(List<Path> files, Path folder, Optional<String> extension) {
        Map<Path, Path> outputs = new LinkedHashMap<>();
        for (Path file : files) {
            String name = String.valueOf(file.getFileName());
            outputs.put(
                    file,
                    folder.resolve(extension
                            .map(other ->
                                    name.replaceFirst("\\.[^.]*$", "") + (other.startsWith(".") ? "" : ".") + other)
                            .orElse(name)));
        }
        return outputs;
    }

    /**
     * Moves each data file to its output, whose extension names the format. Either all are written or none.
     *
     * @param readSettings for the data files, by the names of {@link DataFiles#readSettings}
     * @param shellOut where to save the fixture too, in any form of {@link ShellFiles#write}
     * @return the files that were written
     */
    public List<Path> run(
            Map<Path, Path> outputOfData,
            Direction direction,
            Map<String, String> readSettings,
            Optional<Path> shellOut,
            Monitor monitor) {
        List<Path> inputs = new ArrayList<>(sources);
        inputs.addAll(outputOfData.keySet());
        try (Outputs outputs = new Outputs(inputs)) {
            for (Path out : outputOfData.values()) {
                outputs.check(out);
            }
            if (shellOut.isPresent()) {
                outputs.add(
                        shellOut.get(),
                        ShellFiles.content(toShell(monitor), shellOut.get(), Optional.empty(), new double[0], monitor));
            }
            for (Map.Entry<Path, Path> job : outputOfData.entrySet()) {
                monitor.checkCancelled();
                if (outputOfData.size() > 1) {
                    monitor.step((direction == Direction.INWARD ? "De-embedding " : "Embedding ") + job.getKey());
                }
                Table data = DataFiles.read(job.getKey(), readSettings, monitor);
                Table moved = apply(data, direction, monitor);
                if (Formats.writerFor(job.getValue()).id().equals("csv")) {
                    // Only the loss of the user's own comments deserves a warning.
                    moved = moved.withComments(data.comments());
                }
                outputs.add(job.getValue(), DataFiles.content(moved, job.getValue(), monitor));
            }
            return outputs.commit();
        }
    }

    private static Optional<Size> sizeFor(Shell shell, Optional<Size> given, Table data, Monitor monitor) {
        if (Shells.sizes(shell).isEmpty() || !data.has(Names.FINGERS) || !data.has(Names.UNIT_WIDTH)) {
            return given;
        }
        RealColumn fingers = data.real(Names.FINGERS);
        RealColumn width = data.real(Names.UNIT_WIDTH);
        List<Size> stated = IntStream.range(0, data.rows())
                .mapToObj(row -> new Size((int) fingers.get(row), width.get(row)))
                .distinct()
                .toList();
        String listed = stated.stream().map(Size::toString).collect(Collectors.joining(", "));
        if (given.isEmpty() && stated.size() > 1) {
            throw new InputException(
                    "It holds several sizes (" + listed + "), and each has its own shell. Give a file for each size.");
        }
        if (given.isPresent() && !stated.equals(List.of(given.get()))) {
            monitor.warn(data.origin()
                    .locate("The data states the size " + listed + ", but the shell is taken at " + given.get() + "."));
        }
        return given.or(() -> stated.stream().findFirst());
    }

    private static Dummies await(CompletableFuture<Dummies> dummies) {
        try {
            return dummies.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static String names(Collection<Path> files) {
        return files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(", "));
    }
}
