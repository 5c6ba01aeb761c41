package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.FittedModel;

/** Heat and strong traps on a device with a closed form, in ngspice. */
class SlowStatesExportTest {
    @TempDir
    Path folder;

    private static ModelFile device() {
        Circuit.Node gate = new Circuit.Node("vg", "", false);
        Circuit.Node drain = new Circuit.Node("vd", "", false);
        Expr vg = gate.value();
        Expr vd = drain.value();
        Expr control = vg.plus(1.5)
                .minus(vg.minus(SlowStates.GATE_TRAP.value()).times(0.08))
                .minus(SlowStates.DRAIN_TRAP.value().minus(vd).times(0.02));
        Expr current =
                control.tanh().plus(1).times(vd.times(0.4).tanh()).times(60).over(SlowStates.JUNCTION_C.plus(273));
        List<Circuit.Equation> equations = new ArrayList<>(List.of(
                new Circuit.Equation(gate, vg.times(1e-6), vg.times(0.4e-12)),
                new Circuit.Equation(drain, current, vd.times(0.1e-12))));
        equations.addAll(SlowStates.equations(vg, vd, current.times(vd)));
        CircuitRange range = new CircuitRange(
                new Interval(-6, 1), new Interval(0, 60), new Interval(1e9, 9e9), new Interval(25, 25));
        FittedModel document = DocumentsFactory.eINSTANCE.createFittedModel();
        document.setForm(Circuit.of(equations, new SlowStates(1e-3, 1e-9, 1e-4).parameters(20), range)
                .toForm());
        return ModelFile.of(Path.of("hemt.rfmodel"), document);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void dcPulsesAndRfEqualSimulate(String format) throws Exception {
        NgspiceCircuit circuit = new NgspiceCircuit(folder, device(), format);
        circuit.assertBenchPasses(9);
        circuit.assertDc(new double[] {-12, -3, -1, 2}, new double[] {-3, 0, 1, 28, 100});
        circuit.assertPulseCollapse(-3, 28, -1, 8);
        circuit.assertPulseCollapse(-1.5, 10, -2, 40);
        circuit.assertTransientPower(4e9, -2.2, 20, 0.02);
    }

    /** The translation of Verilog-A passes no parameters on, so the default is changed in the text. */
    @ParameterizedTest
    @CsvSource({"spice, hemt.cir", "verilog-a, hemt.va.sub"})
    void theSimulatorsTemperatureCountsOnlyOnRequest(String format, String file) throws Exception {
        NgspiceCircuit circuit = new NgspiceCircuit(folder, device(), format);
        for (double celsius : new double[] {25, 85}) {
            double found = circuit.run(
                            ".options reltol=1e-6\n.temp 85\nVg g 0 -1\nVd d 0 10\nX1 d g 0 hemt", "op\nprint i(Vd)\n")[
                    0];
            assertEquals(
                    NgspiceCircuit.simulate(device(), "", "vgs vds temp_c", -1, 10, celsius)
                            .real("id")
                            .get(0),
                    -found,
                    1e-6);
            Files.writeString(
                    folder.resolve(file), Files.readString(folder.resolve(file)).replace("use_temp=0", "use_temp=1"));
        }
    }
}
