package org.pinchoff.workflow.internal.campaign;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.testing.Programs;
import org.pinchoff.workflow.DataFiles;

/** Campaigns on a device with a closed form: {@code i2 = 0.1·v1 + 0.05·v1² + v2/100}, and 200 Ω at its input. */
class CampaignTest {
    private static final String DEVICE = """
            .subckt fet d g s
            Rg g s 200
            Bd d s I=0.1*v(g,s)+0.05*v(g,s)*v(g,s)+v(d,s)/100
            .ends
            """;

    @TempDir
    Path folder;

    private final List<String> messages = new CopyOnWriteArrayList<>();

    private Campaign campaign(String netlist, String... settings) throws IOException {
        Map<String, String> plan = new HashMap<>(Map.of(
                "freq",
                "1GHz",
                "v1",
                "0.5",
                "v2",
                "5",
                "drive",
                "0",
                "harmonics",
                "2",
                "tone-phases",
                "0",
                "steps",
                "64"));
        for (int k = 0; k < settings.length; k += 2) {
            plan.put(settings[k], settings[k + 1]);
        }
        return new Campaign(
                new SweepPlan(plan),
                new Netlist(Files.writeString(folder.resolve("fet.sub"), netlist)),
                folder.resolve("runs"));
    }

    private Waves run(Campaign campaign) {
        Programs.require("ngspice");
        campaign.run(true, messages::add);
        return Waves.of(DataFiles.read(campaign.waves(), Monitor.SILENT));
    }

    private List<Path> files(String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("runs"))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theBenchHoldsBiasDriveLoadAndTones() throws IOException {
        Campaign campaign = campaign(DEVICE, "tone-phases", "2", "check-drive", "0", "check-loads", "0.4@60, 0.4@-10");
        Waves waves = run(campaign);
        assertEquals(7, waves.rows());
        WavePoint point = waves.point(0);
        double v1 = Math.sqrt(8 * 50 * 1e-3) * 200 / 250;
        assertEquals(0, point.driveDbm(), 1e-3);
        assertEquals(
                0.05 + 0.05 * (0.25 + v1 * v1 / 2) + 0.05, point.current(2, 0).getReal(), 1e-5);
        assertEquals(-0.15 * v1 * 100 / 3, point.voltage(2, 1).getReal(), 1e-3);
        assertEquals(-0.025 * v1 * v1 * 100 / 3, point.voltage(2, 2).getReal(), 1e-3);
        assertEquals(0, point.load().abs(), 1e-4);
        assertEquals(
                0.01,
                waves.point(2).incident(1, 2).getImaginary()
                        / point.incident(1, 1).abs(),
                1e-4);
        Waves checks = Waves.of(DataFiles.read(campaign.checks().orElseThrow(), Monitor.SILENT));
        for (int row = 0; row < 2; row++) {
            assertEquals(0.4, checks.point(row).load().abs(), 1e-3);
            assertEquals(
                    row == 0 ? 60 : -10, Math.toDegrees(checks.point(row).load().getArgument()), 0.2);
        }
    }

    @Test
    void startsNothingWithoutAgreement() throws IOException {
        Campaign campaign = campaign(DEVICE);
        assertTrue(assertThrows(InputException.class, () -> campaign.run(false, Monitor.SILENT))
                .getMessage()
                .contains("--run ngspice"));
        assertFalse(Files.exists(folder.resolve("runs")));
    }

    @Test
    void resumesAndRunsOnlyWhatIsMissingOrChanged() throws IOException {
        run(campaign(DEVICE, "drive", "-4, 0"));
        FileTime old = FileTime.fromMillis(0);
        List<Path> first = files(".raw");
        Files.setLastModifiedTime(first.get(0), old);
        Files.move(first.get(1), Path.of(first.get(1).toString().replace(".raw", ".part")));
        Campaign longer = campaign(DEVICE, "drive", "-4:4:4");
        assertFalse(longer.isComplete());
        assertEquals(3, run(longer).rows());
        assertEquals(old, Files.getLastModifiedTime(first.get(0)));
        assertEquals(List.of(), files(".part"));
        assertTrue(longer.isComplete());
        assertDoesNotThrow(() -> longer.run(false, Monitor.SILENT));
        assertFalse(campaign(DEVICE.replace("200", "300"), "drive", "-4:4:4").isComplete());
    }

    @Test
    void aFailedRunIsReportedAndTheRestGoOn() throws IOException {
        // Above 6 V this source has no solution.
        Campaign campaign = campaign(
                DEVICE.replace(".ends", "Bx x s V=v(d,s)>6 ? (v(x,s)>0 ? -1 : 1) : 0\n.ends"),
                "v2",
                "8, 1",
                "drive",
                "-10");
        assertEquals(1, run(campaign).rows());
        assertTrue(messages.get(0).contains("drain 8 V") && messages.get(0).contains(".log"), messages.toString());
        assertTrue(messages.get(1).startsWith("1 of 2 runs failed"), messages.toString());
        assertFalse(campaign.isComplete());
    }

    @Test
    void aSlowDeviceIsRunForLonger() throws IOException {
        String heating = DEVICE.replace(".ends", "Bp s t I=v(g,s)*v(g,s)\nRt t s 1\nCt t s 5n\nGt d s t s 0.05\n.ends");
        WavePoint point = run(campaign(heating)).point(0);
        assertEquals(2, files(".raw").size());
        assertEquals(0.1 + 0.1 * (0.25 + 0.128), point.current(2, 0).getReal(), 2e-5);
    }

    @Test
    void aRunIsStoppedAtItsTimeLimitOrOnCancel() throws IOException {
        Campaign limited = campaign(DEVICE, "periods", "100000", "time-limit", "0.05");
        assertTrue(assertThrows(InputException.class, () -> run(limited))
                .getMessage()
                .contains("time limit of 50 ms"));
        Campaign endless = campaign(DEVICE, "periods", "99999");
        AtomicInteger asked = new AtomicInteger();
        assertThrows(
                CancellationException.class,
                () -> endless.run(true, new Monitor() {
                    @Override
                    public void warn(String warning) {}

                    @Override
                    public boolean isCancelled() {
                        return asked.incrementAndGet() > 1;
                    }
                }));
        assertEquals(List.of(), files(".raw"));
        assertEquals(0, ProcessHandle.current().children().count());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".control\nshell touch x\n.endc",
                " .CONTROL",
                "*# shell touch x",
                ".options rawfile=x",
                ".param a=`touch x`",
                ".osdi x.osdi",
                ".tran 1n 2n",
                "V1 a 0 1",
                ".subckt z a\nA1 a source\n.ends",
                ".model q nbjt\n+ output ROOT=../x",
                ".param a=1 \\\\",
                ".include inner.lib",
                ".lib inner.lib fast",
                ".include fet.sub"
            })
    void refusesANetlistThatCouldDoMoreThanDescribeADevice(String lines) throws IOException {
        Files.writeString(folder.resolve("inner.lib"), ".lib fast\n.control\n.endl\n.control\n");
        InputException refusal = assertThrows(InputException.class, () -> campaign(DEVICE + lines + "\n"));
        assertTrue(refusal.line() > 0, refusal.getMessage());
    }

    @Test
    void takesTitlesLibrariesAndPinsInAnyOrder() throws IOException {
        Files.writeString(
                folder.resolve("my corners.lib"),
                ".lib slow\n.param r=1\n.endl\n.lib fast\n.param r=200 $ ohms\n.endl\n");
        String netlist = "A title\r\n.lib 'my corners.lib' fast\r\n.options gmin=1e-13\n.subckt other a b\n.ends\n"
                + DEVICE.replace("fet d g s", "FET s\n+ x d g params: k=1").replace("200", "{r}\nRx x s 1") + ".end\n";
        assertThrows(InputException.class, () -> campaign(netlist));
        assertThrows(InputException.class, () -> campaign(netlist, "subcircuit", "fet"));
        assertEquals(
                200,
                run(campaign(netlist, "subcircuit", "fet", "pins", "ground,open,out,in"))
                        .point(0)
                        .inputImpedance()
                        .getReal(),
                1e-6);
    }

    @Test
    void writesNothingThroughALink() throws IOException {
        Files.createSymbolicLink(folder.resolve("runs"), Files.createDirectory(folder.resolve("elsewhere")));
        Campaign campaign = campaign(DEVICE);
        assertThrows(InputException.class, () -> campaign.run(true, Monitor.SILENT));
        assertEquals(List.of(), files(""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "freq|0",
                "drive|0:-1:5",
                "v1|0,8",
                "v2|five",
                "loads|1.2@0",
                "check-drive|0",
                "drive|-100:1e-9:0",
                "steps|4"
            })
    void refusesAWrongPlan(String name, String value) {
        assertThrows(InputException.class, () -> campaign(DEVICE, name, value));
    }
}
