package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Listing;

/** Prints a {@link Netlist} in the Verilog-A that every compiler reads. */
final class CircuitModule {
    /** Keeps the equation of a lead with no resistance solvable at DC. */
    private static final double LEAST_OHM = 1e-6;

    private CircuitModule() {}

    static String print(String name, Header header, Netlist netlist) {
        List<Netlist.Branch> branches = new ArrayList<>(shellBranches(netlist.shell()));
        branches.addAll(netlist.branches());
        List<Expr> expressions = branches.stream()
                .flatMap(each -> Stream.of(each.current(), each.capacitance().orElseGet(each::picocoulombs)))
                .toList();
        Graph graph = Netlist.graphOf(Expr.substitute(expressions, Map.of(Netlist.SCALE.name(), netlist.scale())));
        Listing listing = Listing.of(
                graph,
                graph.inputs().stream()
                        .map(input -> input.equals(Netlist.SIMULATOR_C.name()) ? "($temperature - 273.15)" : input)
                        .toList(),
                index -> "t" + index,
                StraightLineCode::literal);
        StraightLineCode code = new StraightLineCode();
        listing.assignments().forEach(each -> code.let(each.variable(), each.expression()));
        Set<String> nodes = new LinkedHashSet<>(netlist.pins());
        for (int k = 0; k < branches.size(); k++) {
            Netlist.Branch branch = branches.get(k);
            nodes.addAll(branch.nodes());
            String flow = "I(" + String.join(",", branch.nodes()) + ") <+ ";
            String stored = listing.results().get(2 * k + 1);
            if (!branch.current().is(0)) {
                code.statement(flow + listing.results().get(2 * k));
            }
            if (branch.capacitance().isPresent()) {
                code.statement(flow + "ddt(" + stored + " * "
                        + Netlist.voltage(branch.nodes()).name() + ")");
            } else if (!branch.charge().is(0)) {
                code.let("charge" + k, stored);
                code.statement(flow + "ddt(1.0e-12 * charge" + k + ")");
            }
        }
        StringBuilder text = new StringBuilder();
        header.add("The node flow_x holds the current of the lead x. Charges are in pC.")
                .lines()
                .forEach(line -> text.append("// " + line + "\n"));
        String pins = String.join(", ", netlist.pins());
        text.append("`include \"disciplines.vams\"\nmodule " + name + "(" + pins + ");\n  inout " + pins
                + ";\n  electrical " + String.join(", ", nodes) + ";\n");
        for (Circuit.Parameter parameter : netlist.parameters()) {
            String bounds = parameter.name().equals(Circuit.AMBIENT)
                    ? ""
                    : List.of(ShellParts.FINGERS.name(), ShellParts.UNIT_WIDTH.name())
                                    .contains(parameter.name())
                            ? " from (0:inf)"
                            : " from [0:inf)";
            text.append("  parameter real " + parameter.name() + " = " + StraightLineCode.literal(parameter.value())
                    + bounds + ";\n");
        }
        if (netlist.parameters().isEmpty()) {
            text.append("  // Some compilers need a parameter.\n  parameter real unused = 0.0;\n");
        }
        return text + code.toString() + "endmodule\n";
    }

    /** A lead's current is the voltage of a node of its own, since not every compiler has voltage contributions. */
    private static List<Netlist.Branch> shellBranches(ShellParts shell) {
        List<Netlist.Branch> branches = new ArrayList<>();
        for (ShellParts.Capacitor each : shell.capacitors) {
            List<String> ends = List.of(each.from(), each.to());
            branches.add(new Netlist.Branch(ends, Expr.ZERO, each.farads().times(Netlist.voltage(ends))));
        }
        for (ShellParts.Lead lead : shell.leads) {
            List<String> ends = List.of(lead.from(), lead.to());
            Expr current = Netlist.voltage(flow(lead.name()));
            Expr flux = lead.henries().times(current);
            for (ShellParts.Coupling each : shell.couplings) {
                if (each.first().equals(lead.name()) || each.second().equals(lead.name())) {
                    flux = flux.plus(
                            Netlist.voltage(flow(each.first().equals(lead.name()) ? each.second() : each.first()))
                                    .times(each.mutualHenries()));
                }
            }
            branches.add(new Netlist.Branch(ends, current, Expr.ZERO));
            branches.add(new Netlist.Branch(
                    flow(lead.name()),
                    lead.ohms().max(Expr.constant(LEAST_OHM)).times(current).minus(Netlist.voltage(ends)),
                    flux));
        }
        return branches;
    }

    private static List<String> flow(String lead) {
        return List.of("flow_" + lead);
    }
}
