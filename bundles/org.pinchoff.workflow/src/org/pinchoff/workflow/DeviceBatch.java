package org.pinchoff.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.documents.Device;
import org.pinchoff.workflow.internal.build.BuildRecord;
import org.pinchoff.workflow.internal.build.SummaryTable;
import org.pinchoff.workflow.internal.build.Workers;
import org.pinchoff.workflow.internal.report.SummaryPage;

/** Builds any number of devices: on all cores or on a cluster, skipping what is up to date. */
public final class DeviceBatch {
    private final List<BuildTarget> targets;
    private final Optional<Path> summaryFolder;
    private final boolean single;

    private DeviceBatch(List<BuildTarget> targets, Optional<Path> output, boolean single) {
        if (targets.isEmpty()) {
            throw new InputException("There is no device to build.");
        }
        this.targets = targets;
        this.single = single;
        summaryFolder = output.filter(folder -> !single);
    }

    /**
     * The given devices, and those in the given folders. Without an output folder each is built beside itself. In one,
     * several get a folder each, and {@code summary.csv} and {@code summary.html} compare them.
     */
    public static DeviceBatch of(List<Path> devicesOrFolders, Optional<Path> output) {
        boolean single = devicesOrFolders.size() == 1 && !Files.isDirectory(devicesOrFolders.get(0));
        return new DeviceBatch(BuildTarget.of(devicesOrFolders, output, single), output, single);
    }

    /**
     * One device's recipes on each die of a wafer map: a table with the column {@code folder}, and any of {@code die},
     * {@code x} and {@code y}. The output folder is by default {@code NAME-out} beside the map.
     */
    public static DeviceBatch ofMap(Path deviceFile, Path map, Optional<Path> output, Monitor monitor) {
        // A fault here would otherwise be told once for each die.
        Documents.open(deviceFile, Device.class);
        Path folder = output.orElseGet(() -> BuildFolder.beside(map).path());
        return new DeviceBatch(BuildTarget.ofMap(deviceFile, map, folder, monitor), Optional.of(folder), false);
    }

    /** Whether one device file was named, which gets no summary. */
    public boolean isSingle() {
        return single;
    }

    /** A device that fails does not stop the others: the summary names it. */
    public BuildSummary run(BuildOptions options, Monitor monitor) {
        Map<BuildTarget, BuildSummary.Entry> done = new ConcurrentHashMap<>();
        options.cluster()
                .ifPresent(slurm -> done.putAll(new ClusterBuild(
                                slurm,
                                summaryFolder.orElse(targets.get(0).folder().path()),
                                options)
                        .run(targets, monitor)));
        done.values().forEach(entry -> entry.warnings().forEach(speakingOf(entry.target(), monitor)::warn));
        List<BuildTarget> left =
                targets.stream().filter(target -> !done.containsKey(target)).toList();
        AtomicInteger finished = new AtomicInteger(done.size());
        Workers.map(left, target -> {
                    monitor.checkCancelled();
                    BuildSummary.Entry entry = build(target, options, speakingOf(target, monitor));
                    if (!single) {
                        monitor.step(finished.incrementAndGet() + " of " + targets.size() + ": " + target.name() + ", "
                                + entry.status().text());
                    }
                    return entry;
                })
                .forEach(entry -> done.put(entry.target(), entry));
        return summarise(
                targets.stream()
                        .map(target -> Objects.requireNonNull(done.get(target)))
                        .toList(),
                monitor);
    }

    /** Builds one device here, unless it is up to date. */
    static BuildSummary.Entry build(BuildTarget target, BuildOptions options, Monitor monitor) {
        try {
            Device device = target.open();
            DeviceProblems.require(device, target.deviceFile());
            Optional<BuildRecord> current =
                    options.isForced() ? Optional.empty() : target.folder().current(device, target.deviceFile());
            if (current.isPresent()) {
                BuildSummary.Entry entry = entry(target, BuildSummary.Status.UP_TO_DATE, current.get());
                entry.warnings().forEach(monitor::warn);
                monitor.step(target.folder().path() + " is up to date");
                return entry;
            }
            RecipeRunner runner = new RecipeRunner(device, target.deviceFile(), target.folder(), options, monitor);
            runner.run().files().forEach(file -> monitor.step("Wrote " + file));
            return entry(target, BuildSummary.Status.BUILT, runner.record());
        } catch (InputException e) {
            return failure(target, e.getMessage());
        }
    }

    static BuildSummary.Entry entry(BuildTarget target, BuildSummary.Status status, BuildRecord record) {
        return new BuildSummary.Entry(target, status, record.figures(), record.warnings(RecipeRunner.ALL), "");
    }

    static BuildSummary.Entry failure(BuildTarget target, String message) {
        return new BuildSummary.Entry(target, BuildSummary.Status.FAILED, List.of(), List.of(), message);
    }

    /** Among several devices, a warning names its device, and their steps would only drown each other. */
    private Monitor speakingOf(BuildTarget target, Monitor outer) {
        if (single) {
            return outer;
        }
        return new Monitor() {
            @Override
            public void warn(String warning) {
                outer.warn(target.name() + ": " + warning);
            }

            @Override
            public boolean isCancelled() {
                return outer.isCancelled() || Thread.currentThread().isInterrupted();
            }
        };
    }

    private BuildSummary summarise(List<BuildSummary.Entry> entries, Monitor monitor) {
        SummaryTable table = new SummaryTable(entries);
        BuildSummary summary = new BuildSummary(entries, table.series(), table.outliers(), List.of());
        if (summaryFolder.isEmpty()) {
            return summary;
        }
        Path folder = summaryFolder.get();
        try (Outputs outputs = Outputs.inside(folder, List.of())) {
            Path csv = folder.resolve("summary.csv");
            outputs.add(csv, DataFiles.content(table.table(summary.outliers()), csv, monitor));
            outputs.add(folder.resolve("summary.html"), Outputs.Content.of(SummaryPage.of(summary, folder)));
            return new BuildSummary(entries, summary.series(), summary.outliers(), outputs.commit());
        }
    }
}
