package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pinchoff.shell.Samples.assertClose;
import static org.pinchoff.shell.Samples.assertMentions;
import static org.pinchoff.shell.Samples.assertRefused;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.testing.Programs;

class SpiceShellTest {
    private static final String PADS_AND_LEADS = """
            Cgsp g s 33fF ; a pad
            Cgd1 g floating 0.012p
            Cgd2 floating d 0.012p
            Cdsp d
            * a comment inside a continued line
            + s 21F
            Lg g n1 106.5pH
            Rg n1 gi 1350m
            Ld d n2 {2 * half}
            Rd n2 di R = 6.875
            Ls s n3 6e-12
            Rs n3 si 3.4375ohm
            .param half=45.75p
            .ENDS
            """;

    private static final String COUPLED = """
            .subckt wire a b params: len=1
            L1 a m {len*0.3n}
            R1 m b 0.2
            .ends
            .subckt package g d gi di si
            C1 g 0 0.2p
            C2 g x 0.1p
            C3 x d 0.15p
            R3 x 0 1meg
            Lg g g1 0.4n
            Ld d d1 0.5n
            Ls si 0 0.05n
            K1 Lg Ld 0.3
            K2 Ls Ld -0.2
            Rleak d1 0 2k
            X1 g1 gi wire
            X2 d1 di wire len=2
            C4 gi si 30f
            .ends
            """;

    private final List<String> warnings = new ArrayList<>();

    private Fixture read(String text) {
        Path file = Path.of("p.cir");
        Shell stored =
                DocumentXml.read(file, DocumentXml.write(SpiceShell.read(file, text, warnings::add)), Shell.class);
        return Shells.fixture(stored, Optional.empty(), warnings::add);
    }

    @ParameterizedTest
    @CsvSource({"g d s gi di si,false", "g d gi di s si,true", "d g s di gi si,true", "g gi d di s si,true"})
    void aNetlistOfPadsAndLeadsIsThoseLayers(String pins, boolean reordered) {
        double[] band = {0, 1e6, 5e9, 60e9};
        assertClose(
                MeasuredLayers.toNetwork(Samples.fixture(Samples.pads(), Samples.leads()), band),
                MeasuredLayers.toNetwork(read("title\n.SUBCKT pads " + pins + "\n" + PADS_AND_LEADS), band),
                1e-12);
        assertEquals(reordered, !warnings.isEmpty());
    }

    /** Drives a load through the netlist, and requires that the outer waves de-embed to the inner ones. */
    @Test
    void deembeddingGivesTheInnerStateThatNgspiceHas(@TempDir Path folder) throws Exception {
        String probes = "print v(g) v(d) i(vg) i(vd) v(gi,si) v(di,si) i(vgi) i(vdi)\n";
        Files.writeString(
                folder.resolve("t.cir"),
                "test\n" + COUPLED + """
                V1 a 0 dc -2 ac 1
                R1 a g0 50
                Vg g0 g 0
                V2 b 0 dc 28 ac 0.5 40
                R2 b d0 20
                Vd d0 d 0
                Xp g d gi di si package
                Vgi gi g2 0
                Vdi di d2 0
                Ri g2 si 300
                Ci g2 d2 0.1p
                Gm d2 si g2 si 0.05
                Ro d2 si 100
                .control
                set numdgt=14
                op
                """ + probes + "ac lin 1 4e9 4e9\n" + probes + "quit 0\n.endc\n.end\n");
        List<Complex> printed = Pattern.compile("(?m)^[vi]\\(\\S+\\) = ([^,\\s]+)(?:,(\\S+))?")
                .matcher(Programs.run(folder, "ngspice", "-b", "t.cir"))
                .results()
                .map(match -> new Complex(
                        Double.parseDouble(match.group(1)),
                        match.group(2) == null ? 0 : Double.parseDouble(match.group(2))))
                .toList();
        IntFunction<Table> plane = start -> Waves.tableOf(List.of(new WavePoint(
                4e9,
                25,
                1,
                h -> printed.subList(8 * h + start, 8 * h + start + 4).toArray(Complex[]::new))));
        assertClose(plane.apply(4), read(COUPLED).deembed(plane.apply(0), Monitor.SILENT), 1e-9);
    }

    @Test
    void aBlockingCapacitorIsNamedAtDcAndWorksAbove() {
        Fixture blocked = read(".subckt b 1 2 3 4\nC1 1 3 100p\nV1 2 4 0\n.ends");
        assertRefused(() -> blocked.inward(0), "no signal at 0 Hz");
        assertEquals(
                1 / (2 * Math.PI * 1e9 * 100e-12), blocked.inward(1e9).get(0, 2).getImaginary(), 1e-12);
        assertMentions(warnings, "outer gate 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "D1 1 0 diode|only R, L, C and K",
                "C1 1 0 4k7|not a value",
                "C1 1 0 33|far too much",
                "C1 1 0 {cpad}|no .param",
                "C1 1 0 1p m=2|no model or other option",
                "K1 L1 L9 0.5|no inductor",
                "K1 L1 L2 1.5|from -1 to 1",
                "L1 1 0 1n|Two parts",
                "C1 7 8 1p|not connected",
                "V1 1 0 5|only R, L, C and K"
            })
    void aBadLineIsNamed(String line, String cause) {
        assertRefused(
                () -> read(".subckt b 1 2 3 4\nL1 1 3 1n\nL2 2 4 1n\n" + line + "\n.ends"), "p.cir, line 4", cause);
    }

    @Test
    void aFileThatIsNoShellIsRefused() {
        assertRefused(() -> read(".subckt b 1 2 3 4\nL1 1 3 1n\n"), "line 1", "cut short");
        assertRefused(() -> read(".subckt b 1 2\nL1 1 2 1n\n.ends"), "2 pins");
        assertRefused(() -> read(".subckt b 1 2 3 4\nL1 1 4 1n\nL2 2 3 1n\n.ends"), "does not lead");
    }
}
