package org.pinchoff.workflow.internal.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.workflow.Outputs;
import org.pinchoff.workflow.internal.build.Hashes;

/**
 * Runs shell commands as a Slurm job array, in a folder that the nodes share, and waits for them. The job is named
 * after the folder, so one that a killed build left behind is found again.
 */
public final class Slurm {
    /** Slurm's default for MaxArraySize, less one. */
    private static final int USUAL_TASKS = 1000;

    private static final long FIRST_POLL_MILLISECONDS = 250;
    private static final long LAST_POLL_MILLISECONDS = 10_000;
    private static final long NAP_MILLISECONDS = 50;
    /** With the longest pause, five minutes: a controller may be restarted while its jobs run on. */
    private static final int MOST_SILENT_POLLS = 30;

    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?m)^MaxArraySize\\s*=\\s*(\\d{1,9})");

    private final List<String> sbatchOptions;

    public Slurm(List<String> sbatchOptions) {
        this.sbatchOptions = List.copyOf(sbatchOptions);
    }

    /** One word for sh, whatever it holds. */
    public static String quote(Object word) {
        return "'" + word.toString().replace("'", "'\\''") + "'";
    }

    /** Where the tasks' own output goes. */
    public static Path logs(Path folder) {
        return folder.resolve("slurm");
    }

    /**
     * Waits for any earlier job in this folder, and only then asks what is left to do. A command reports its result
     * through files: one that left none did not finish.
     */
    public void run(Path folder, Supplier<List<String>> missing, Monitor monitor) {
        Job job = new Job(folder.toAbsolutePath().normalize());
        Thread onExit = new Thread(job::cancel);
        Runtime.getRuntime().addShutdownHook(onExit);
        boolean ended = false;
        try {
            if (job.tasksLeft() > 0) {
                monitor.step("Slurm still has a job of an earlier build in " + folder + ", which this one waits for");
                job.follow(monitor);
            }
            List<String> commands = missing.get();
            if (!commands.isEmpty()) {
                monitor.step(job.submit(commands));
                job.follow(monitor);
            }
            ended = true;
        } finally {
            if (!ended) {
                job.cancel();
            }
            try {
                Runtime.getRuntime().removeShutdownHook(onExit);
            } catch (IllegalStateException shuttingDown) {
                job.cancel();
            }
        }
    }

    /** Task k runs the commands k, k + tasks, and so on, each whether or not the one before succeeded. */
    static String script(List<String> commands, int tasks) {
        StringBuilder script = new StringBuilder("#!/bin/sh\ncase $SLURM_ARRAY_TASK_ID in\n");
        for (int task = 0; task < tasks; task++) {
            script.append(task).append(")\n");
            for (int k = task; k < commands.size(); k += tasks) {
                script.append("  ").append(commands.get(k)).append('\n');
            }
            script.append("  ;;\n");
        }
        return script.append("esac\n").toString();
    }

    private static String call(List<String> command) {
        Process process;
        try {
            ProcessBuilder builder = new ProcessBuilder(command);
            // These would narrow what squeue lists and scancel stops, or make scancel ask.
            builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*"));
            process = builder.start();
        } catch (IOException e) {
            throw new InputException("Slurm's " + command.get(0)
                    + " cannot be started. Build on a machine that can submit jobs, or build without Slurm.");
        }
        CompletableFuture<String> errors = CompletableFuture.supplyAsync(
                () -> text(process.errorReader(StandardCharsets.UTF_8)), task -> new Thread(task).start());
        String output = text(process.inputReader(StandardCharsets.UTF_8));
        if (process.onExit().join().exitValue() != 0) {
            throw new InputException("Slurm's " + command.get(0) + " failed: "
                    + errors.join().strip().replaceAll("\\s+", " "));
        }
        return output;
    }

    private static String text(BufferedReader reader) {
        return reader.lines().collect(Collectors.joining("\n"));
    }

    private final class Job {
        private final Path folder;
        private final String name;
        private boolean cancelled;

        Job(Path folder) {
            this.folder = folder;
            name = "pinchoff-" + Hashes.of(folder.toString()).substring(0, 12);
        }

        /** Synchronised with {@link #cancel}, so that Ctrl-C cannot slip in before the job exists. */
        synchronized String submit(List<String> commands) {
            if (cancelled) {
                throw new CancellationException();
            }
            Matcher limit = ARRAY_LIMIT.matcher(call(List.of("scontrol", "show", "config")));
            int allowed = limit.find() ? Integer.parseInt(limit.group(1)) : USUAL_TASKS;
            int tasks = Math.max(1, Math.min(commands.size(), Math.min(allowed, USUAL_TASKS)));
            Path script = logs(folder).resolve("array.sh");
            try (Outputs outputs = Outputs.inside(folder, List.of())) {
                outputs.add(script, Outputs.Content.of(script(commands, tasks)));
                outputs.commit();
            }
            List<String> command = new ArrayList<>(List.of("sbatch"));
            command.addAll(sbatchOptions);
            command.addAll(List.of(
                    "--parsable",
                    "--job-name=" + name,
                    "--array=0-" + (tasks - 1),
                    "--chdir=" + folder,
                    "--output=slurm/%A_%a.log",
                    script.toString()));
            return "Slurm job " + call(command).strip() + " has " + Quantities.count(tasks, "task");
        }

        long tasksLeft() {
            return call(List.of("squeue", "--noheader", "--all", "--array", "--me", "--name=" + name, "--format=%i"))
                    .lines()
                    .filter(line -> !line.isBlank())
                    .count();
        }

        void follow(Monitor monitor) {
            long told = -1;
            int silent = 0;
            for (long pause = FIRST_POLL_MILLISECONDS;
                    told != 0;
                    pause = Math.min(LAST_POLL_MILLISECONDS, pause * 6 / 5)) {
                sleep(pause, monitor);
                try {
                    long left = tasksLeft();
                    if (left != told && left > 0) {
                        monitor.step("Slurm has " + Quantities.count(left, "task") + " left");
                    }
                    told = left;
                    silent = 0;
                } catch (InputException e) {
                    if (++silent > MOST_SILENT_POLLS) {
                        throw e;
                    }
                }
            }
        }

        synchronized void cancel() {
            cancelled = true;
            try {
                call(List.of("scancel", "--user=" + System.getProperty("user.name"), "--name=" + name));
            } catch (InputException unreachable) {
                // What led here is reported instead, and the next build finds the job by its name.
            }
        }

        private void sleep(long milliseconds, Monitor monitor) {
            try {
                for (long slept = 0; slept < milliseconds; slept += NAP_MILLISECONDS) {
                    monitor.checkCancelled();
                    Thread.sleep(NAP_MILLISECONDS);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
    }
}
