package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.network.Macromodel;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Table;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

/** Touchstone files as circuits, in ngspice. */
class MacromodelExportTest {
    /** The circuit that {@link #lowPass} computes. */
    private static final String LOW_PASS = ".subckt real p1 p2\nL1 p1 p2 2n\nC1 p2 0 1p\n.ends\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final Monitor monitor = Monitor.SILENT.withWarningsTo(warnings::add);

    /** A lossless series inductor and shunt capacitor from 0 Hz, between references of 50 Ω and 25 Ω. */
    private Path lowPass(double noise) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n"
                + "[Two-Port Data Order] 12_21\n[Number of Frequencies] 81\n[Reference] 50 25\n[Network Data]\n");
        for (int k = 0; k <= 80; k++) {
            double omega = 2 * Math.PI * k * 0.25e9;
            Complex b = new Complex(0, omega * 2e-9);
            Complex c = new Complex(0, omega * 1e-12 * 50 * 25);
            double a = 25 * (1 - omega * omega * 2e-21);
            Complex sum = b.add(c).add(a + 50);
            Complex through = new Complex(2 * Math.sqrt(50 * 25));
            text.append(k * 0.25);
            for (Complex above : List.of(
                    b.subtract(c).add(a - 50), through, through, b.subtract(c).add(50 - a))) {
                Complex s = above.divide(sum);
                text.append(" " + (s.getReal() + noise * random.nextGaussian()) + " "
                        + (s.getImaginary() + noise * random.nextGaussian()));
            }
            text.append("\n");
        }
        return Files.writeString(folder.resolve("lowpass.ts"), text + "[End]\n");
    }

    /** Gives the card that loads the export. */
    private String export(Path data, String format, Map<String, String> settings) throws Exception {
        String name = format.equals("spice") ? "part.cir" : "part.va";
        new Exporting(format, Optional.empty(), settings)
                .saveTo(ModelFile.openToExport(new DataSource(data), monitor), folder.resolve(name), monitor);
        if (format.equals("spice")) {
            return ".include part.cir\n";
        }
        String translator =
                TestFiles.root().resolve("releng/verilog-a/to-ngspice.xml").toString();
        Programs.run(folder, "admsXml", "-I", "/usr/include/adms", name, "-e", translator);
        return ".include part.va.sub\n";
    }

    /** The values that the commands print. */
    private double[] ngspice(String cards, String commands) throws Exception {
        Files.writeString(
                folder.resolve("deck.cir"),
                "test\n" + cards + ".control\nset numdgt=12\n" + commands + "quit\n.endc\n.end\n");
        String output = Programs.run(folder, "ngspice", "-b", "deck.cir");
        assertFalse(Pattern.compile("(?i)error|aborted").matcher(output).find(), output);
        return Pattern.compile("(?m)^\\S+ = (\\S+)$")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }

    private void assertBenchPasses(String file, int ports) throws Exception {
        String output = Programs.run(folder, "ngspice", "-b", file + ".bench.cir");
        assertEquals(5 * ports, output.lines().filter("PASS"::equals).count(), output);
    }

    /** The header as one line. */
    private String header() throws IOException {
        return Files.readString(folder.resolve("part.cir")).replaceAll("\n\\* +", " ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void theExportBehavesAsTheRealCircuitAtOtherTerminationsInAcAndInTime(String format) throws Exception {
        // The export's ground floats on a ramp, which must not matter.
        String cards = export(lowPass(0), format, Map.of()) + LOW_PASS + """
                .options reltol=1e-6
                V1 s 0 dc 1 ac 1 pulse(1 2 10p 50p 50p 1n)
                Ra s a1 10
                Xa a1 a2 real
                Rla a2 0 300
                Vr r 0 dc 3 ac 0.5 pwl(0 3 3n -2)
                Eb t r s 0 1
                Rb t b1 10
                Xb b1 b2 r part
                Rlb b2 r 300
                """;
        String miss = "let miss = vecmax(mag(v(a2) - v(b2) + v(r)) + mag(v(a1) - v(b1) + v(r)))\nprint miss\n";
        double[] misses = ngspice(cards, "ac dec 20 1meg 40g\n" + miss + "tran 2p 3n\n" + miss);
        assertEquals(0, misses[0], 1e-6);
        assertEquals(0, misses[1], 1e-4);
        assertBenchPasses(format.equals("spice") ? "part.cir" : "part.va", 2);
        assertEquals(List.of(), warnings);
    }

    @Test
    void theAcResponseOfARepairedFitIsItsRationalFunction() throws Exception {
        Path data = lowPass(3e-3);
        String cards = export(data, "spice", Map.of("poles", "7"))
                + "V1 s 0 dc 0 ac 2\nR1 s p1 50\nX1 p1 p2 0 part\nR2 p2 0 25\n";
        Macromodel model =
                Macromodel.fit(DataFiles.read(data, monitor), OptionalInt.of(7), Macromodel.Repair.AUTO, monitor);
        assertTrue(
                header().matches("(?s).*made passive: the RMS error was 0\\.00\\d+ before and is 0\\.00\\d+ after.*"),
                header());
        for (double hertz : List.of(1e3, 3.3e9, 19e9, 500e9)) {
            double[] found = ngspice(
                    cards,
                    "ac lin 1 " + hertz + " " + hertz + "\nprint real(v(p1)-1) imag(v(p1)) real(v(p2)) imag(v(p2))\n");
            double[] s = model.s(hertz);
            assertEquals(0, Math.hypot(found[0] - s[0], found[1] - s[1]), 1e-6);
            assertEquals(0, Math.hypot(found[2] * Math.sqrt(2) - s[4], found[3] * Math.sqrt(2) - s[5]), 1e-6);
        }
    }

    @Test
    void betweenLosslessEndsATransientDiesAwayOnlyIfTheGainIsRemoved() throws Exception {
        // An inductor of 1 nH with a resistance of −0.2 Ω, which a capacitor turns into an oscillator.
        StringBuilder text = new StringBuilder("# GHz Z RI R 50\n");
        for (int k = 1; k <= 50; k++) {
            text.append(k * 0.2 + " " + -0.2 / 50 + " " + 2 * Math.PI * k * 0.2 / 50 + "\n");
        }
        Path data = Files.writeString(folder.resolve("coil.s1p"), text);
        String tank = "I1 0 p1 pulse(0 10m 0 10p 10p 50p 1)\nC1 p1 0 1p\nX1 p1 0 part\n";
        String commands = "tran 4p 40n\nmeas tran early max v(p1) to=1n\nmeas tran late max v(p1) from=39n\n"
                + "let growth = late / early\nprint growth\n";
        double[] free = ngspice(export(data, "spice", Map.of("passive", "never")) + tank, commands);
        assertTrue(header().contains("NOT passive"));
        // The envelope grows as exp(−R·t/2L).
        assertEquals(Math.exp(0.1 * 39), free[free.length - 1], 3);
        double[] repaired = ngspice(export(data, "spice", Map.of()) + tank, commands);
        assertEquals(0.5, repaired[repaired.length - 1], 0.51);
    }

    /** The limits are what scikit-rf 2.0's VectorFitting reaches. */
    @ParameterizedTest
    @CsvSource({"ntwk1.s2p,1e-8", "hfss_twoport.s2p,2.3e-4"})
    void fivePolesFitOtherPeoplesFilesAsWellAsScikitRf(String name, double most) {
        Table data = DataFiles.read(TestFiles.publicData("scikit-rf/" + name), monitor);
        // Without its references, the data is fitted as the file gives it, and not at 50 Ω.
        for (Table table : List.of(data, data.without(List.of("z0_1", "z0_2", Names.TRAVELLING_WAVES)))) {
            Macromodel model = Macromodel.fit(table, OptionalInt.of(5), Macromodel.Repair.NEVER, monitor);
            assertEquals(5, model.function().order());
            assertEquals(0, model.error(), most);
        }
    }

    @ParameterizedTest
    @CsvSource({"hfss_oneport.s1p,1", "hfss_twoport.s2p,2", "HFSS_2019R2/test_multiport.s5p,5", "ts/ex_9.s1p,1"})
    void otherPeoplesFilesRunInNgspice(String name, int ports) throws Exception {
        export(TestFiles.publicData("scikit-rf/" + name), "spice", Map.of());
        assertFalse(header().contains("NOT passive"));
        assertBenchPasses("part.cir", ports);
    }

    @Test
    void anAmplifierKeepsItsGainWithAWarning() throws Exception {
        export(TestFiles.publicData("scikit-rf/BFU520_05V0_010mA_NF_SP.s2p"), "spice", Map.of());
        assertTrue(
                warnings.stream().anyMatch(warning -> warning.contains("it is not made passive")), warnings::toString);
        assertTrue(header().contains("NOT passive"));
        assertBenchPasses("part.cir", 2);
    }

    @Test
    void aSweepOfGeometriesAndTooManyPolesAreRefused() {
        String sweep = assertThrows(
                        InputException.class, () -> export(TestFiles.example("filter/check.mdf"), "spice", Map.of()))
                .getMessage();
        assertTrue(sweep.contains("It holds 8 frequency sweeps"), sweep);
        String poles = assertThrows(InputException.class, () -> export(lowPass(0), "spice", Map.of("poles", "81")))
                .getMessage();
        assertTrue(poles.contains("from 1 to 80"), poles);
        assertFalse(Files.exists(folder.resolve("part.cir")));
    }
}
