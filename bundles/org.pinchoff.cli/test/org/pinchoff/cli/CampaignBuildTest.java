package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.model.documents.Device;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Documents;

/** From a netlist to a judged model, through the command line. */
class CampaignBuildTest {
    /** A FET that compresses, with a capacitance at each port. */
    static final String FET = """
            .subckt fet d g s
            Rg g x 5
            Cg x s 1p
            Cd d s 0.3p
            Bd d s I=0.05*(1+tanh(v(x,s)))*tanh(v(d,s)/3)
            .ends
            """;

    @TempDir
    Path folder;

    private Path device(String netlist, String plan) throws IOException {
        return device(folder, netlist, plan);
    }

    static Path device(Path folder, String netlist, String plan) throws IOException {
        Programs.require("ngspice");
        Files.writeString(folder.resolve("npn.sub"), netlist);
        String steps = Arrays.stream(plan.split(" ", -1))
                .map(pair -> "<plan name=\"" + pair.replace("=", "\" value=\"") + "\"/>")
                .collect(Collectors.joining());
        return Files.writeString(
                folder.resolve("a.device"),
                Files.readString(TestFiles.example("cider/npn.device")).replaceFirst("(?s)<plan.*/>", steps));
    }

    @Test
    void xParametersPredictARunThatTheyNeverSaw() throws IOException {
        Path device = device(
                FET, "freq=2GHz v1=-0.3 v2=8 drive=-8:3:1 harmonics=2 steps=48 check-drive=-3.5 check-loads=0.25@50");
        Call.of("build", device).assertRefused(1, "--run ngspice");
        Call.of("build", device, "--run", "sh").assertRefused(2, "ngspice");
        assertFalse(Files.exists(folder.resolve("a-out")));
        Call.ok("build", device, "--run", "ngspice");
        Call check = Call.ok(
                "compare", folder.resolve("a-out/npn.rfmodel"), folder.resolve("a-out/npn-runs/check.csv"), "--json");
        assertEquals(0, check.figure("pout_max_db"), 0.1);
        assertEquals(Optional.empty(), staleness(device));
        Files.writeString(folder.resolve("npn.sub"), FET.replace("0.3p", "0.4p"));
        assertTrue(staleness(device).orElseThrow().contains("netlist"));
    }

    @Test
    void theNumericalTransistorAmplifies() throws IOException {
        Path device = device(
                Files.readString(TestFiles.example("cider/npn.sub")),
                "freq=2GHz v1=0.82 v2=3 drive=-16 harmonics=1 steps=64 temp=27");
        Call.ok("build", device, "--run", "ngspice");
        WavePoint point = Waves.of(DataFiles.read(folder.resolve("a-out/npn-runs/waves.csv"), Monitor.SILENT))
                .point(0);
        // The operating point of ngspice's own DC analysis is 41.9 mA, and a small drive adds a little.
        assertEquals(0.0419 * 1.01, point.current(2, 0).getReal(), 0.0419 * 0.01);
        assertTrue(point.outputDbm() > point.driveDbm() + 8);
    }

    private static Optional<String> staleness(Path file) {
        Device device = Documents.open(file, Device.class);
        return BuildFolder.beside(file)
                .staleness(device, file, Campaigns.of(device).get(0));
    }
}
