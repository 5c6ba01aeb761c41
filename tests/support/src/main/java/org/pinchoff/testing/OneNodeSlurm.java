package org.pinchoff.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A real Slurm of one node on loopback, with a configuration and a munge key of its own. */
public final class OneNodeSlurm implements AutoCloseable {
    private static final String DAEMONS = "/usr/sbin/";
    private static final String CONFIGURATION = """
            ClusterName=test
            SlurmctldHost=%3$s(127.0.0.1)
            SlurmctldPort=%4$d
            SlurmdPort=%5$d
            SlurmUser=%2$s
            SlurmdUser=%2$s
            AuthInfo=socket=%1$s/munge.socket
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            MaxArraySize=%6$d
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            SlurmdParameters=config_overrides
            StateSaveLocation=%1$s/state
            SlurmdSpoolDir=%1$s/spool
            SlurmctldPidFile=%1$s/slurmctld.pid
            SlurmdPidFile=%1$s/slurmd.pid
            NodeName=node NodeHostname=%3$s NodeAddr=127.0.0.1 CPUs=2
            PartitionName=all Nodes=node Default=YES
            """;

    private final Path folder;
    private final Deque<Process> daemons = new ArrayDeque<>();

    /** Skips or fails the test where Slurm is not installed. The folder needs a short path with no blank. */
    public OneNodeSlurm(Path folder, int largestArray) throws IOException, InterruptedException {
        this.folder = folder;
        for (String daemon : List.of("munged", "slurmctld", "slurmd")) {
            TestFiles.require(
                    Files.isExecutable(Path.of(DAEMONS + daemon)), "The program " + daemon + " is not installed.");
        }
        Programs.require("sbatch");
        Files.createDirectories(folder.resolve("state"));
        Files.createDirectories(folder.resolve("spool"));
        byte[] key = new byte[128];
        new SecureRandom().nextBytes(key);
        Files.setPosixFilePermissions(
                Files.write(folder.resolve("munge.key"), key), PosixFilePermissions.fromString("rw-------"));
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket first = new ServerSocket(0, 1, loopback);
                ServerSocket second = new ServerSocket(0, 1, loopback)) {
            Files.writeString(
                    folder.resolve("slurm.conf"),
                    String.format(
                            Locale.ROOT,
                            CONFIGURATION,
                            folder,
                            System.getProperty("user.name"),
                            Programs.run(folder, "uname", "-n").strip().replaceFirst("\\..*", ""),
                            first.getLocalPort(),
                            second.getLocalPort(),
                            largestArray));
        }
    }

    public void start() throws IOException, InterruptedException {
        // --force lets munge's socket lie in a private folder.
        daemon(
                "munged",
                "--foreground",
                "--force",
                "--socket=" + folder.resolve("munge.socket"),
                "--key-file=" + folder.resolve("munge.key"),
                "--pid-file=" + folder.resolve("munge.pid"),
                "--seed-file=" + folder.resolve("munge.seed"));
        Programs.waitUntil("munge", () -> Files.exists(folder.resolve("munge.socket")));
        daemon("slurmctld", "-D");
        daemon("slurmd", "-D", "-N", "node");
        Programs.waitUntil("an idle node", () -> {
            assertTrue(daemons.stream().allMatch(Process::isAlive), logs());
            return call("sinfo", "--noheader", "--format=%t").equals("idle");
        });
    }

    /** What a client needs to find this Slurm. */
    public Map<String, String> environment() {
        return Map.of("SLURM_CONF", folder.resolve("slurm.conf").toString());
    }

    /** Runs one of Slurm's commands, and returns its output. */
    public String call(String... command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("env", "SLURM_CONF=" + folder.resolve("slurm.conf")));
        words.addAll(List.of(command));
        return Programs.run(folder, words.toArray(String[]::new)).strip();
    }

    @Override
    public void close() throws IOException {
        try {
            if (daemons.size() == 3 && daemons.stream().allMatch(Process::isAlive)) {
                call("scancel", "--partition=all");
            }
            for (Process daemon : daemons) {
                daemon.destroy();
                daemon.waitFor(5, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            daemons.forEach(Process::destroyForcibly);
        }
    }

    private void daemon(String name, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(DAEMONS + name);
        builder.command().addAll(List.of(arguments));
        builder.environment().putAll(environment());
        daemons.push(builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("daemons.log").toFile()))
                .start());
    }

    private String logs() throws IOException {
        return Files.readString(folder.resolve("daemons.log"));
    }
}
