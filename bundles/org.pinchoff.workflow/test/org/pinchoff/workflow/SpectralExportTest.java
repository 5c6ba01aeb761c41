package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.Phasors;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

/** The exports against {@code simulate}: Verilog-A in ngspice through ADMS, and MDIF read back. */
class SpectralExportTest {
    @TempDir
    Path folder;

    private Path export(ModelFile model, String format, String size, String name) {
        Path file = folder.resolve(name);
        new Exporting(format, ExampleModel.size(size), Map.of()).saveTo(model, file, Monitor.SILENT);
        return file;
    }

    private void translate(String name) throws Exception {
        Programs.run(
                folder,
                "admsXml",
                "-I",
                "/usr/include/adms",
                name,
                "-e",
                TestFiles.root().resolve("releng/verilog-a/to-ngspice.xml").toString());
    }

    /** For each point b1i, b1q, b2i, b2q and idc when a1 and a2 are imposed. */
    private List<double[]> ngspice(List<WavePoint> points) throws Exception {
        StringBuilder deck = new StringBuilder("""
                load-pull
                .include hemt.va.sub
                .options reltol=1e-8
                Va1i a1i 0 0
                Va1q a1q 0 0
                Va2i a2i 0 0
                Va2q a2q 0 0
                Rload b2i 0 50
                X1 a1i a1q a2i a2q b1i b1q b2i b2q idc hemt
                .control
                set numdgt=12
                """);
        for (WavePoint point : points) {
            deck.append(
                    "alter Va1i = %s\nalter Va1q = %s\nalter Va2i = %s\nalter Va2q = %s\nop\nprint v(b1i) v(b1q) v(b2i) v(b2q) v(idc)\n"
                            .formatted(
                                    point.incident(1, 1).getReal(),
                                    point.incident(1, 1).getImaginary(),
                                    point.incident(2, 1).getReal(),
                                    point.incident(2, 1).getImaginary()));
        }
        Files.writeString(folder.resolve("deck.cir"), deck + "quit\n.endc\n.end\n");
        String output = Programs.run(folder, "ngspice", "-b", "deck.cir");
        double[] values = Pattern.compile("(?m)^v\\(\\w+\\) = (\\S+)")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        assertEquals(5 * points.size(), values.length, output);
        return IntStream.range(0, points.size())
                .mapToObj(i -> Arrays.copyOfRange(values, 5 * i, 5 * i + 5))
                .toList();
    }

    /** Some rows of a simulation, each with a phase of its own. */
    private static List<WavePoint> some(Table results, int stride) {
        Waves waves = Waves.of(results);
        return IntStream.range(0, results.rows() / stride)
                .mapToObj(i -> waves.point(i * stride).referredTo(ComplexUtils.polar2Complex(1, i)))
                .toList();
    }

    @Test
    void verilogAGivesTheSimulatedWavesInsideAndOutsideTheRange() throws Exception {
        export(ExampleModel.FILE, "verilog-a", "2x80", "hemt.va");
        translate("hemt.va");
        Model model = ExampleModel.FILE.model();
        List<WavePoint> points = new ArrayList<>(some(ExampleModel.simulate(model, "2x80"), 8));
        TunerBench bench = model.onTuners(Optional.empty(), Monitor.SILENT).orElseThrow();
        for (double dbm : new double[] {-30, 5, 21}) {
            points.add(bench.solve(new Stimulus(bench.typicalConditions(), Drive.available(dbm), new Complex(0.1, 0.1)))
                    .point()
                    .orElseThrow());
        }
        List<double[]> results = ngspice(points);
        for (int i = 0; i < points.size(); i++) {
            WavePoint point = points.get(i);
            Complex b1 = point.reflected(1, 1);
            Complex b2 = point.reflected(2, 1);
            double[] expected = {
                b1.getReal(),
                b1.getImaginary(),
                b2.getReal(),
                b2.getImaginary(),
                point.current(2, 0).getReal()
            };
            assertArrayEquals(expected, results.get(i), 1e-6 * Math.max(b1.abs(), b2.abs()), "point " + i);
        }
        String verdicts = Programs.run(folder, "ngspice", "-b", "hemt.va.bench.cir");
        assertEquals(9, verdicts.lines().filter("PASS"::equals).count(), verdicts);
    }

    @Test
    void verilogAOfAnotherSizeGivesTheSimulatedPower() throws Exception {
        export(ExampleModel.FILE, "verilog-a", "4x200", "hemt.va");
        translate("hemt.va");
        List<WavePoint> points = some(ExampleModel.simulate(ExampleModel.FILE.model(), "4x200"), 8);
        List<double[]> results = ngspice(points);
        for (int i = 0; i < points.size(); i++) {
            double[] values = results.get(i);
            double watts = values[2] * values[2]
                    + values[3] * values[3]
                    - Phasors.norm(points.get(i).incident(2, 1));
            assertEquals(points.get(i).outputDbm(), PowerWaves.dbm(watts), 0.02, "point " + i);
            assertEquals(1, values[4] / points.get(i).current(2, 0).getReal(), 0.005, "point " + i);
        }
    }

    @ParameterizedTest
    @CsvSource({"2x80, 1e-7", "8x200, 0.02"})
    void mdifReadsBack(String size, double tolerance) {
        ModelFile back = ModelFile.open(export(ExampleModel.FILE, "mdif", size, "hemt.mdf"), Monitor.SILENT);
        Table expected = ExampleModel.simulate(ExampleModel.FILE.model(), size);
        Table actual = ExampleModel.simulate(back.model(), size);
        assertArrayEquals(
                expected.real("pout_dbm").toArray(), actual.real("pout_dbm").toArray(), tolerance);
        assertArrayEquals(
                expected.real("de_pct").toArray(), actual.real("de_pct").toArray(), 15 * tolerance);
        for (int row = 0; row < expected.rows(); row++) {
            assertEquals(
                    0,
                    expected.complex("i2_2")
                            .get(row)
                            .subtract(actual.complex("i2_2").get(row))
                            .abs(),
                    tolerance / 10);
        }
        assertThrows(InputException.class, () -> ExampleModel.simulate(back.model(), "4x100"));
    }

    @Test
    void namesFromUsersStayInsideComments() throws Exception {
        FittedModel document = EcoreUtil.copy(ExampleModel.FILE.document().orElseThrow());
        document.getSources().get(0).setName("a\nendmodule `define */ \u2028 é\\");
        String text = Files.readString(
                export(ModelFile.of(Path.of("m.rfmodel"), document), "verilog-a", "2x80", "2x80 (new).va"));
        assertEquals(
                1,
                text.lines()
                        .filter(line -> line.contains("endmodule") && !line.startsWith("//"))
                        .count());
        assertTrue(text.contains("\nmodule m_2x80__new_("));
        assertTrue(text.chars().allMatch(c -> c < 127 && c != '\\'));
    }
}
