package org.pinchoff.workflow;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.documents.Device;
import org.pinchoff.workflow.internal.build.BuildRecord;
import org.pinchoff.workflow.internal.build.FolderLock;
import org.pinchoff.workflow.internal.cluster.Slurm;

/** Sends devices to Slurm. A node runs {@link #main}, from the same installation and on the same shared folders. */
final class ClusterBuild {
    private final Slurm slurm;
    private final Path folder;
    private final BuildOptions options;

    ClusterBuild(Slurm slurm, Path folder, BuildOptions options) {
        this.slurm = slurm;
        this.folder = folder;
        this.options = options;
    }

    /**
     * Builds one device, and writes why it failed, or nothing, into the result file. The arguments are that file, the
     * name, the device file, the die's folder or nothing, the output folder, and whether the build is forced.
     */
    public static void main(String[] args) {
        Optional<BuildTarget.Die> die = Optional.of(args[3])
                .filter(data -> !data.isEmpty())
                .map(data -> new BuildTarget.Die(Path.of(data), Double.NaN, Double.NaN));
        BuildTarget target = new BuildTarget(args[1], Path.of(args[2]), die, new BuildFolder(Path.of(args[4])));
        BuildSummary.Entry entry =
                DeviceBatch.build(target, BuildOptions.PLAIN.forced(Boolean.parseBoolean(args[5])), Monitor.SILENT);
        Outputs.write(Path.of(args[0]), List.of(), Outputs.Content.of(entry.failure()));
    }

    /** What became of the devices that it sent. It leaves out those that are up to date or faulty, and campaigns, whose runs are sent instead. */
    Map<BuildTarget, BuildSummary.Entry> run(List<BuildTarget> targets, Monitor monitor) {
        if (targets.stream().noneMatch(this::needsANode)) {
            return Map.of();
        }
        FolderLock lock = FolderLock.take(Slurm.logs(folder), monitor);
        try (lock) {
            List<BuildTarget> sent = new ArrayList<>();
            slurm.run(
                    folder,
                    () -> {
                        targets.stream().filter(this::needsANode).forEach(sent::add);
                        sent.forEach(target -> result(target).toFile().delete());
                        return sent.stream().map(this::command).toList();
                    },
                    monitor);
            return sent.stream().collect(Collectors.toMap(target -> target, this::outcome));
        }
    }

    private boolean needsANode(BuildTarget target) {
        try {
            Device device = target.open();
            DeviceProblems.require(device, target.deviceFile());
            return Campaigns.of(device).isEmpty()
                    && (options.isForced()
                            || target.folder()
                                    .current(device, target.deviceFile())
                                    .isEmpty());
        } catch (InputException reportedByTheLocalBuild) {
            return false;
        }
    }

    private BuildSummary.Entry outcome(BuildTarget target) {
        try {
            String failure = Files.readString(result(target));
            return BuildRecord.in(target.folder().path())
                    .filter(record -> failure.isEmpty())
                    .map(record -> DeviceBatch.entry(target, BuildSummary.Status.BUILT, record))
                    .orElseGet(() -> DeviceBatch.failure(
                            target,
                            failure.isEmpty() ? "The node's files have not arrived here. Build again." : failure));
        } catch (IOException e) {
            return DeviceBatch.failure(
                    target,
                    "Its Slurm task ended before the build did; see the logs in " + Slurm.logs(folder)
                            + ". Build again to take up what is missing.");
        }
    }

    private Path result(BuildTarget target) {
        return Slurm.logs(folder).resolve(target.name() + ".result");
    }

    /** It runs from this working folder, so that relative paths, and the messages that hold them, are as they are here. */
    private String command(BuildTarget target) {
        List<Object> words =
                new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java"), "-XX:+UseParallelGC"));
        Pattern.compile("\\s+")
                .splitAsStream(Objects.requireNonNullElse(System.getenv("PINCHOFF_JAVA_OPTIONS"), ""))
                .filter(word -> !word.isEmpty())
                .forEach(words::add);
        words.addAll(List.of(
                ClusterBuild.class.getName(),
                result(target),
                target.name(),
                target.deviceFile(),
                target.die().map(die -> die.data().toAbsolutePath().toString()).orElse(""),
                target.folder().path(),
                options.isForced()));
        return "cd " + Slurm.quote(Path.of("").toAbsolutePath()) + " && CLASSPATH=" + Slurm.quote(classPath()) + " "
                + words.stream().map(Slurm::quote).collect(Collectors.joining(" "));
    }

    /** All of the installation's jars where there is one: a list of them for each task would swell the script. */
    private static String classPath() {
        String path = System.getProperty("java.class.path");
        Path first = Path.of(path.replaceFirst(File.pathSeparator + ".*", "")).toAbsolutePath();
        return first.resolveSibling("").endsWith("plugins") ? first.resolveSibling("") + "/*" : path;
    }
}
