package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.extraction.ExtractedShell;
import org.pinchoff.shell.extraction.Intrinsics;
import org.pinchoff.shell.extraction.OptimisedShell;
import org.pinchoff.shell.extraction.ShellExtractor;
import org.pinchoff.shell.extraction.ShellOptimiser;

/**
 * Extracts shells and intrinsic elements from files. For data in memory see {@link ShellExtractor}, {@link Intrinsics}
 * and {@link ShellOptimiser}. Options are values for {@link DataFiles#readSettings}.
 */
public final class Extraction {
    private Extraction() {}

    /**
     * A measurement, and the shell around it.
     *
     * @param data a file of S-parameters, an index table of such files, or a folder that has one
     * @param shell in any form that {@link ShellFiles} reads; with none, the data is at the inner plane already
     * @param size with none, the size that the data states or the shell's only one
     */
    public record Request(Path data, Map<String, String> options, Optional<Path> shell, Optional<Size> size) {
        private List<Path> inputs(NetworkFiles files) {
            return Stream.concat(files.inputs().stream(), shell.stream()).toList();
        }
    }

    /**
     * The shell of the cold FETs in an index table, in a folder that has one, or in a file of several biases.
     *
     * @param size of the measurements that state none
     * @param out where to write the shell, if anywhere: a {@code .shell} or a size table
     */
    public static ExtractedShell shell(
            Path index, Map<String, String> options, Optional<Size> size, Optional<Path> out, Monitor monitor) {
        NetworkFiles files = NetworkFiles.read(index, options, monitor);
        try (Outputs outputs = new Outputs(files.inputs())) {
            out.ifPresent(outputs::check);
            ExtractedShell result = ShellExtractor.extract(files.coldMeasurements(size), monitor);
            if (out.isPresent()) {
                outputs.add(
                        out.get(),
                        ShellFiles.content(result.shell(), out.get(), Optional.empty(), new double[0], monitor));
                outputs.commit();
                if (!out.get().toString().toLowerCase(Locale.ROOT).endsWith(".shell")) {
                    monitor.warn("Only a .shell file is sure to keep the uncertainties and assumptions.");
                }
            }
            return result;
        } catch (InputException e) {
            throw e.in(index);
        }
    }

    /** The same for a folder or an index with its own sizes, and nothing written. */
    public static ExtractedShell shell(Path index, Monitor monitor) {
        return shell(index, Map.of(), Optional.empty(), Optional.empty(), monitor);
    }

    /** The table of {@link Intrinsics#of}, which is also written if a file is given. */
    public static Table intrinsic(Request request, Optional<Path> out, Monitor monitor) {
        NetworkFiles files = NetworkFiles.read(request.data(), request.options(), monitor);
        Table data = files.table();
        Table inner = data;
        if (request.shell().isPresent()) {
            inner = deembedded(data, ShellFiles.read(request.shell().get(), monitor), request.size(), monitor);
        } else {
            monitor.warn("No shell is given, so the data is taken as de-embedded already.");
        }
        Table result = Intrinsics.of(inner, monitor);
        out.ifPresent(file -> DataFiles.write(result.withComments(List.of()), file, request.inputs(files), monitor));
        return result;
    }

    /**
     * Optimises the request's shell against its data, and writes it if a file is given.
     *
     * @param names of elements, such as {@code Lg}, in any case; a name stands for that element in every layer
     * @param locked whether the named elements are those that stay, with those that the shell has locked, and not those that may change
     */
    public static OptimisedShell optimise(
            Request request, Collection<String> names, boolean locked, Optional<Path> out, Monitor monitor) {
        Path shellFile = request.shell().orElseThrow(() -> new InputException("Give the shell to optimise."));
        Shell shell = ShellFiles.read(shellFile, monitor);
        List<Element> elements = ShellOptimiser.elements(shell);
        if (elements.isEmpty()) {
            throw new InputException(
                    shellFile, "This shell has no pads, leads or lines whose values could be optimised.");
        }
        for (String name : names) {
            if (elements.stream().noneMatch(element -> name.equalsIgnoreCase(element.getName()))) {
                throw new InputException(
                        shellFile,
                        "The shell has no element " + name + ". It has "
                                + elements.stream()
                                        .map(Element::getName)
                                        .distinct()
                                        .collect(Collectors.joining(", ")) + ".");
            }
        }
        List<Element> unlocked = elements.stream()
                .filter(element -> names.stream().anyMatch(element.getName()::equalsIgnoreCase) != locked)
                .filter(element -> !(locked && element.isLocked()))
                .toList();
        if (unlocked.isEmpty()) {
            throw new InputException(shellFile, "Every element is locked. Name those that may change with --unlock.");
        }
        NetworkFiles files = NetworkFiles.read(request.data(), request.options(), monitor);
        Table data = files.table();
        Set<Optional<Size>> sizes = rowsBySize(data, request.size()).keySet();
        if (sizes.size() > 1) {
            throw data.origin()
                    .error("It holds " + sizes.size()
                            + " sizes, but a shell is optimised at one. Give the data of one device.");
        }
        OptimisedShell result = ShellOptimiser.optimise(shell, sizes.iterator().next(), data, unlocked, monitor);
        out.ifPresent(file -> ShellFiles.write(result.shell(), file, Optional.empty(), request.inputs(files), monitor));
        return result;
    }

    /** Each row through the shell of its own size. */
    private static Table deembedded(Table data, Shell shell, Optional<Size> size, Monitor monitor) {
        Map<Optional<Size>, List<Integer>> groups = rowsBySize(data, size);
        if (groups.size() == 1) {
            return Shells.fixture(shell, groups.keySet().iterator().next(), monitor)
                    .deembed(data, monitor);
        }
        Map<Integer, ComplexMatrix> inner = new HashMap<>();
        groups.forEach((own, rows) -> {
            Table part = data.select(rows.stream().mapToInt(Integer::intValue).toArray());
            Networks moved = Networks.of(Shells.fixture(shell, own, monitor).deembed(part, monitor));
            IntStream.range(0, rows.size()).forEach(k -> inner.put(rows.get(k), moved.s(k)));
        });
        return Networks.of(data)
                .withS(Networks.columns(data.rows(), 2, row -> Optional.ofNullable(inner.get(row))))
                .table();
    }

    private static Map<Optional<Size>, List<Integer>> rowsBySize(Table data, Optional<Size> given) {
        Map<Optional<Size>, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < data.rows(); row++) {
            groups.computeIfAbsent(NetworkFiles.sizeOf(data, row, given), key -> new ArrayList<>())
                    .add(row);
        }
        return groups;
    }
}
