package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.BareShell;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.export.Exporter;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Operation;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;

/**
 * A circuit in its shell, or a shell alone, in the terms that Verilog-A and SPICE share.
 *
 * @param branches the intrinsic circuit; the variables of its expressions are the parameters, {@link #SCALE},
 *     {@link #SIMULATOR_C} and {@link #voltage}s
 * @param scale the expression of the size that {@link #SCALE} stands for
 * @param notes what each inner node holds
 */
record Netlist(
        List<String> pins,
        List<Circuit.Parameter> parameters,
        ShellParts shell,
        List<Branch> branches,
        Expr scale,
        List<String> notes) {
    static final Expr SCALE = Expr.variable("width_ratio");

    /** The simulator's temperature in °C, which each language spells in its own way. */
    static final Expr SIMULATOR_C = Expr.variable("temper");

    private static final Expr USE_TEMP = Expr.variable("use_temp");
    static final double PICO = 1e-12;

    /** The current {@code i + dq/dt} between two nodes, or from one to ground. */
    record Branch(List<String> nodes, Expr current, Expr charge) {
        /** The charge over the voltage, if that is a number or a parameter. */
        Optional<Expr> capacitance() {
            boolean linear = charge.operation() == Operation.MUL
                    && charge.operands().get(0).operands().isEmpty()
                    && !isVoltage(charge.operands().get(0).name())
                    && charge.operands().get(1).name().equals(voltage(nodes).name());
            return linear ? Optional.of(charge.operands().get(0)) : Optional.empty();
        }

        Expr picocoulombs() {
            return charge.operation() == Operation.MUL
                            && charge.operands().get(0).is(PICO)
                    ? charge.operands().get(1)
                    : charge.times(1 / PICO);
        }
    }

    static boolean holds(Model model) {
        return model instanceof CircuitModel
                || (model instanceof BareShell && !MacromodelExporter.isMeasuredShell(model));
    }

    /** A variable whose name is its text in both languages. */
    static Expr voltage(List<String> nodes) {
        return Expr.variable("V(" + String.join(",", nodes) + ")");
    }

    static boolean isVoltage(String variable) {
        return variable.startsWith("V(");
    }

    /** The expressions as one graph, whose inputs are the variables that they use. */
    static Graph graphOf(List<Expr> expressions) {
        Set<String> inputs = new TreeSet<>();
        Expr.fold(expressions, (node, operands) -> node.operation() == Operation.INPUT && inputs.add(node.name()));
        return new Graph(
                List.copyOf(inputs),
                IntStream.range(0, expressions.size()).mapToObj(String::valueOf).toList(),
                expressions);
    }

    static Netlist of(Exporter.Job job, Monitor monitor) {
        Optional<Size> size = job.size().or(job.model()::size);
        if (job.model() instanceof CircuitModel model) {
            // It refuses a size that the model cannot take, and warns as a simulation would.
            model.at(job.size(), monitor);
            return of(model, size);
        }
        Shell shell = ((BareShell) job.model()).shell();
        Shell fixed = Shells.atSize(shell, size, monitor);
        Optional<Size> free = size.filter(unused -> Shells.dependsOnSize(shell));
        ShellParts parts = parts(Optional.of(free.isPresent() ? shell : fixed), free);
        List<String> inner = List.of("gi", "di", "si");
        parts.endIn(inner);
        return new Netlist(
                Stream.concat(Stream.of("g", "d", "s"), inner.stream()).toList(),
                sizeParameters(free),
                parts,
                List.of(),
                Expr.ONE,
                List.of());
    }

    private static Netlist of(CircuitModel model, Optional<Size> size) {
        Circuit circuit = model.circuit();
        ShellParts parts = parts(model.shell(), size);
        List<List<String>> places = new ArrayList<>();
        Map<String, Expr> voltages = new HashMap<>();
        List<String> notes = new ArrayList<>();
        for (Circuit.Node node : circuit.nodes()) {
            boolean port = places.size() < Circuit.PORTS;
            places.add(
                    port
                            ? List.of(
                                    parts.inner().get(places.size()),
                                    parts.inner().get(2))
                            : List.of(node.name()));
            voltages.put(node.name(), voltage(places.get(places.size() - 1)));
            notes.add(voltage(places.get(places.size() - 1)).name() + ": " + node.description());
        }
        Expr ambient = Expr.variable(Circuit.AMBIENT);
        voltages.put(Circuit.AMBIENT, ambient.plus(USE_TEMP.times(SIMULATOR_C.minus(ambient))));
        List<Expr> outputs = Expr.substitute(circuit.graph().expressions(), voltages);
        List<Branch> branches = new ArrayList<>();
        for (int k = 0; k < places.size(); k++) {
            Branch own = new Branch(places.get(k), outputs.get(k), outputs.get(places.size() + k));
            branches.add(
                    k < Circuit.PORTS && size.isPresent()
                            ? new Branch(
                                    own.nodes(),
                                    SCALE.times(own.current()),
                                    SCALE.times(own.picocoulombs()).times(PICO))
                            : own);
        }
        List<Circuit.Parameter> parameters = new ArrayList<>(sizeParameters(size));
        parameters.add(new Circuit.Parameter(
                Circuit.AMBIENT, "ambient temperature in °C", circuit.range().defaultTemperatureC()));
        parameters.add(new Circuit.Parameter(
                USE_TEMP.name(), "1 to take the simulator's temperature as the ambient; at 0 that has no effect", 0));
        parameters.addAll(circuit.parameters());
        Expr scale = model.size()
                .map(fitted -> ShellParts.FINGERS.times(ShellParts.UNIT_WIDTH).over(fitted.totalWidthUm()))
                .orElse(Expr.ONE);
        return new Netlist(List.of("d", "g", "s"), parameters, parts, branches, scale, notes);
    }

    private static ShellParts parts(Optional<Shell> shell, Optional<Size> size) {
        ShellParts parts = new ShellParts(element -> size.isPresent()
                ? Shells.overSize(element, ShellParts.FINGERS, ShellParts.UNIT_WIDTH)
                : Expr.constant(Shells.value(element, size).value()));
        shell.ifPresent(layers -> layers.getLayers().forEach(parts::add));
        return parts;
    }

    private static List<Circuit.Parameter> sizeParameters(Optional<Size> size) {
        return size.map(known -> List.of(
                        new Circuit.Parameter(ShellParts.FINGERS.name(), "number of gate fingers", known.fingers()),
                        new Circuit.Parameter(
                                ShellParts.UNIT_WIDTH.name(), "width of one finger in µm", known.unitWidthUm())))
                .orElse(List.of());
    }

    Header header(Exporter.Job job, Path bench) {
        Header header = new Header(
                        (branches.isEmpty() ? "Parasitic shell" : "Transistor model")
                                + ", written by Pinchoff. Units are SI unless stated.",
                        job)
                .addRange(job.model().validRange(job.size()))
                .add(
                        branches.isEmpty()
                                ? "Terminals: the outer gate, drain and source, then the inner ones."
                                : "Terminals: drain, gate and source, outside the shell.");
        parameters.forEach(each -> header.add("Parameter " + each.name() + ": " + each.description()));
        notes.forEach(header::add);
        return header.add("Test bench: " + bench.getFileName());
    }
}
