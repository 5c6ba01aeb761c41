package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.CircuitForm;
import org.pinchoff.model.documents.CircuitParameter;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

/** Any circuit model, exported as {@code spice} or {@code verilog-a} under the name hemt, and checked in ngspice against {@code simulate}. */
final class NgspiceCircuit {
    private static final int STEPS_PER_PERIOD = 100;
    private static final int PERIODS = 50;

    private final Path folder;
    private final ModelFile model;
    private final String format;
    private final String size;
    private final String included;

    /** At the fitted size. */
    NgspiceCircuit(Path folder, ModelFile model, String format) throws Exception {
        this(folder, model, format, "");
    }

    NgspiceCircuit(Path folder, ModelFile model, String format, String size) throws Exception {
        this.folder = folder;
        this.model = model;
        this.format = format;
        this.size = size;
        String name = format.equals("spice") ? "hemt.cir" : "hemt.va";
        new Exporting(format, Size.parseOptional(size), Map.of()).saveTo(model, folder.resolve(name), Monitor.SILENT);
        included = format.equals("spice") ? name : name + ".sub";
        if (!format.equals("spice")) {
            String translator =
                    TestFiles.root().resolve("releng/verilog-a/to-ngspice.xml").toString();
            Programs.run(folder, "admsXml", "-I", "/usr/include/adms", name, "-e", translator);
        }
    }

    /** One row of {@code simulate}, with the names of its columns between spaces. */
    static Table simulate(ModelFile model, String size, String names, double... values) {
        List<String> columns = List.of(names.split(" "));
        Table conditions = Table.of(IntStream.range(0, values.length)
                .mapToObj(i -> new RealColumn(columns.get(i), values[i]))
                .toList());
        return model.model().simulate(conditions, Size.parseOptional(size), Monitor.SILENT);
    }

    /** The numbers that the commands print. */
    double[] run(String cards, CharSequence commands) throws Exception {
        Files.writeString(
                folder.resolve("deck.cir"),
                "test\n.include " + included + "\n" + cards + "\n.control\nset numdgt=12\n" + commands
                        + "quit\n.endc\n.end\n");
        String output = Programs.run(folder, "ngspice", "-b", "deck.cir");
        assertFalse(
                Pattern.compile("(?i)error|aborted").matcher(output).find(),
                () -> output.substring(Math.max(0, output.length() - 2000)));
        return Pattern.compile("(?m)^\\S+ = (\\S+)$")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }

    /** Runs the test bench that was written beside the export: nine checks for a transistor, and six for a shell. */
    void assertBenchPasses(int checks) throws Exception {
        String output = Programs.run(folder, "ngspice", "-b", included.replace(".sub", "") + ".bench.cir");
        assertEquals(
                checks, Pattern.compile("(?m)^PASS").matcher(output).results().count(), output);
    }

    /** To 1e-4 on a grid. Each bias is solved from nothing, with ngspice's own tolerances but for the relative one. */
    void assertDc(double[] gates, double[] drains) throws Exception {
        StringBuilder commands = new StringBuilder();
        List<Double> expected = new ArrayList<>();
        for (double gate : gates) {
            for (double drain : drains) {
                commands.append("alter Vg = " + gate + "\nalter Vd = " + drain + "\nop\nprint i(Vg) i(Vd)\n");
                Table row = simulate(model, size, "vgs vds", gate, drain);
                expected.addAll(List.of(row.real("ig").get(0), row.real("id").get(0)));
            }
        }
        double[] found = run(".options reltol=1e-6\nVg g 0 0\nVd d 0 0\nX1 d g 0 hemt", commands);
        assertEquals(expected.size(), found.length);
        for (int i = 0; i < found.length; i++) {
            String place = "at " + gates[i / 2 / drains.length] + " V, " + drains[i / 2 % drains.length] + " V";
            assertEquals(expected.get(i), -found[i], 1e-4 * Math.abs(expected.get(i)) + 1e-9, place);
        }
    }

    /**
     * The collapse is how much less current a pulse of 100 ns draws from the quiescent point than from (0 V, 0 V). It must
     * be 2 % or more, and {@code simulate}'s to 1 % of itself. The model needs time constants near the default ones.
     */
    void assertPulseCollapse(double vgq, double vdq, double vgs, double vds) throws Exception {
        double[] expected = new double[2];
        double[] found = new double[2];
        for (int k = 0; k < 2; k++) {
            expected[k] = simulate(model, size, "vgq vdq vgs vds", k * vgq, k * vdq, vgs, vds)
                    .real("id")
                    .get(0);
            String cards =
                    ".options reltol=1e-5\nVg g 0 pwl(0 %s 5n %1$s 25n %s)\nVd d 0 pwl(0 %s 5n %3$s 25n %s)\nX1 d g 0 hemt"
                            .formatted(k * vgq, vgs, k * vdq, vds);
            found[k] = run(cards, "tran 1n 105n\nlet last = -i(Vd)[length(time) - 1]\nprint last\n")[0];
            assertEquals(expected[k], found[k], 0.002 * expected[k]);
        }
        double collapse = expected[0] - expected[1];
        assertTrue(collapse > 0.02 * expected[0], "The current falls from " + expected[0] + " only to " + expected[1]);
        assertEquals(collapse, found[0] - found[1], 0.01 * collapse);
    }

    /**
     * The output power into 50 Ω at 3 dB of compression, with time constants so short that a transient settles by itself.
     * The supplies lie behind 50 Ω, raised by the drop that harmonic balance expects; the mean drain voltage checks that.
     */
    void assertTransientPower(double hertz, double vgs, double vds, double toleranceDb) throws Exception {
        ModelFile quick = hastened(1 / hertz);
        Table row = simulate(quick, size, "freq_hz v1_0 v2_0 compression_db", hertz, vgs, vds, 3);
        double amplitude = Math.sqrt(400 * PowerWaves.watts(row.real("pavs_dbm").get(0)));
        String cards = "Vg p1 0 sin(%s %s %s)\nRg p1 g 50\nVd p2 0 %s\nRd p2 d 50\nX1 d g 0 hemt"
                .formatted(
                        vgs + 50 * row.real("i1_0").get(0),
                        amplitude,
                        hertz,
                        vds + 50 * row.real("i2_0").get(0));
        String commands = """
                tran %s %s %s %1$s
                linearize v(d)
                let w = v(d)[0,%d]
                let phase = 2 * pi * vector(%d) / %5$d
                let a = 2 * mean(w * cos(phase))
                let b = 2 * mean(w * sin(phase))
                let level = mean(w)
                print a b level
                """.formatted(
                        1 / hertz / STEPS_PER_PERIOD,
                        PERIODS / hertz,
                        (PERIODS - 1) / hertz,
                        STEPS_PER_PERIOD - 1,
                        STEPS_PER_PERIOD);
        double[] found = new NgspiceCircuit(Files.createTempDirectory(folder, "quick"), quick, format, size)
                .run(cards, commands);
        assertEquals(
                row.real("pout_dbm").get(0),
                PowerWaves.dbm((found[0] * found[0] + found[1] * found[1]) / 100),
                toleranceDb);
        assertEquals(vds, found[2], 0.05 * toleranceDb * vds);
    }

    private ModelFile hastened(double periodS) {
        FittedModel copy = EcoreUtil.copy(model.document().orElseThrow());
        for (CircuitParameter parameter : ((CircuitForm) copy.getForm()).getParameters()) {
            switch (parameter.getName()) {
                case "tau_heat", "tau_trap" -> parameter.setValue(8 * periodS);
                case "tau_release" -> parameter.setValue(100 * periodS);
                case "tau_capture" -> parameter.setValue(0.1 * periodS);
                default -> {}
            }
        }
        return ModelFile.of(model.file(), copy);
    }
}
