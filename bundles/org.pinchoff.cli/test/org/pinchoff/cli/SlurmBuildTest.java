package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.testing.OneNodeSlurm;
import org.pinchoff.testing.Programs;

/** Builds on a real Slurm, whose arrays hold two tasks, so that a task has several things to do. */
class SlurmBuildTest {
    @TempDir
    static Path home;

    private static OneNodeSlurm slurm;

    @TempDir
    Path folder;

    @BeforeAll
    static void startSlurm() throws Exception {
        slurm = new OneNodeSlurm(home, 2);
        slurm.start();
    }

    @AfterAll
    static void stopSlurm() throws IOException {
        if (slurm != null) {
            slurm.close();
        }
    }

    private Child build(Object... args) throws IOException {
        return Child.start(
                folder,
                slurm.environment(),
                "",
                Stream.concat(Stream.of("build", "--on", "slurm"), Stream.of(args))
                        .toArray());
    }

    @Test
    void aWaferEqualsALocalBuildAfterALostJobIsTakenUp() throws Exception {
        SmallWafer wafer = SmallWafer.of(folder, 3);
        Call.ok("build", wafer.device(0), "--map", wafer.map(), "-o", folder.resolve("local"));
        Child held = build(wafer.device(0), "--map", "map.csv", "--sbatch=--hold");
        held.awaitMessage("2 tasks left");
        String job = slurm.call("squeue", "--noheader", "--format=%F");
        slurm.call("scancel", job + "_1");
        slurm.call("scontrol", "release", job + "_0");
        Call first = held.finish();
        first.assertRefused(1, "d1: Its Slurm task ended");
        assertTrue(first.out().contains("2 built, 1 failed"), first.out());

        Call second = build(wafer.device(0), "--map", "map.csv").finish();
        assertTrue(
                second.out().contains("1 built, 2 up to date") && second.err().contains("has 1 task"),
                second.toString());
        assertEquals(SmallWafer.contents(folder.resolve("local")), SmallWafer.contents(folder.resolve("map-out")));
    }

    @Test
    void aCampaignEqualsALocalOneAndRunsOnlyWhatIsMissing() throws Exception {
        Path device = CampaignBuildTest.device(
                folder, CampaignBuildTest.FET, "freq=2GHz v1=-0.3 v2=8 drive=-8 harmonics=1 steps=48");
        Call.ok("build", device, "--run", "ngspice", "-o", folder.resolve("local"));
        Call first = build(device, "--run", "ngspice", "-o", "on slurm").finish();
        assertTrue(first.status() == 0 && first.err().contains("Slurm job"), first.err());
        assertEquals(SmallWafer.contents(folder.resolve("local")), SmallWafer.contents(folder.resolve("on slurm")));

        try (Stream<Path> files = Files.list(folder.resolve("on slurm/npn-runs"))) {
            Files.delete(files.filter(file -> file.toString().endsWith(".raw"))
                    .findFirst()
                    .orElseThrow());
        }
        Call second =
                build(device, "--run", "ngspice", "-o", "on slurm", "--force").finish();
        assertTrue(second.err().contains("started 1 time"), second.err());
    }

    @Test
    void ctrlCCancelsTheJob() throws Exception {
        // A test runner may have been started with the signal ignored, which its children would inherit.
        Child held = Child.start(
                folder,
                slurm.environment(),
                "set -- env --default-signal=INT \"$@\"",
                "build",
                SmallWafer.of(folder, 1).device(0),
                "--on",
                "slurm",
                "--sbatch=--hold");
        held.awaitMessage("1 task left");
        Programs.run(folder, "sh", "-c", "kill -INT " + held.process().pid());
        assertEquals(130, held.finish().status());
        assertEquals("", slurm.call("squeue", "--noheader", "--states=PENDING,RUNNING"));
    }

    @Test
    void slurmsRefusalIsPassedOn() throws Exception {
        build(SmallWafer.of(folder, 1).device(0), "--sbatch=--partition=none")
                .finish()
                .assertRefused(1, "sbatch failed", "partition");
    }
}
