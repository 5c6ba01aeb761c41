package org.pinchoff.export.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Listing;
import org.pinchoff.math.graph.Operation;

/** Prints a {@link Netlist} with R, L, C and K for the shell, and behavioural sources for the device. */
final class SpiceSubcircuit {
    private static final int WIDTH = 110;

    /** SPICE turns a resistor of zero into a milliohm. */
    private static final double LEAST_OHM = 1e-6;

    private final List<String> cards = new ArrayList<>();

    /** Cards that wait for their value, and those values. */
    private final List<String> elements = new ArrayList<>();

    private final List<Expr> values = new ArrayList<>();

    private SpiceSubcircuit() {}

    static String print(String name, Header header, Netlist netlist) {
        SpiceSubcircuit deck = new SpiceSubcircuit();
        String defaults = netlist.parameters().stream()
                .map(each -> " " + each.name() + "=" + number(each.value()))
                .collect(Collectors.joining());
        deck.cards.add(".subckt " + name + " " + String.join(" ", netlist.pins())
                + (defaults.isEmpty() ? "" : " params:" + defaults));
        deck.addShell(netlist.shell());
        deck.addElements(netlist.scale());
        deck.addDevice(netlist.branches());
        deck.cards.add(".ends " + name);
        return Stream.concat(
                        header.lines().stream().map(line -> "* " + line),
                        deck.cards.stream().map(SpiceSubcircuit::wrapped))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Every digit, in exponent notation: dialects disagree about suffixes. */
    static String number(double value) {
        BigDecimal exact = new BigDecimal(Quantities.exact(value)).stripTrailingZeros();
        String digits = exact.unscaledValue().abs().toString();
        return (value < 0 ? "-" : "") + digits.charAt(0) + "." + (digits.length() == 1 ? "0" : digits.substring(1))
                + "e" + (exact.precision() - exact.scale() - 1);
    }

    private static String literal(double value) {
        return value < 0 ? "(" + number(value) + ")" : number(value);
    }

    private void addShell(ShellParts shell) {
        shell.capacitors.forEach(
                each -> element("C" + each.name() + " " + each.from() + " " + each.to(), each.farads()));
        for (ShellParts.Lead lead : shell.leads) {
            boolean resists = !lead.ohms().is(0);
            boolean stores = !lead.henries().is(0) || !resists;
            String middle = !resists ? lead.from() : stores ? "mid_" + lead.name() : lead.to();
            if (resists) {
                element(
                        "R" + lead.name() + " " + lead.from() + " " + middle,
                        lead.ohms().max(Expr.constant(LEAST_OHM)));
            }
            if (stores) {
                element("L" + lead.name() + " " + middle + " " + lead.to(), lead.henries());
            }
        }
        shell.couplings.forEach(each -> element(
                "K" + each.first() + each.second() + " L" + each.first() + " L" + each.second(),
                Expr.constant(each.factor())));
    }

    private void element(String card, Expr value) {
        elements.add(card);
        values.add(value);
    }

    private void addElements(Expr scale) {
        Graph graph =
                Netlist.graphOf(Stream.concat(values.stream(), Stream.of(scale)).toList());
        Listing listing = Listing.of(graph, graph.inputs(), index -> "size" + index, SpiceSubcircuit::literal);
        listing.assignments().forEach(each -> cards.add(".param " + each.variable() + "={" + each.expression() + "}"));
        if (!scale.is(1)) {
            cards.add(
                    ".param " + Netlist.SCALE.name() + "={" + listing.results().get(values.size()) + "}");
        }
        for (int k = 0; k < values.size(); k++) {
            cards.add(elements.get(k) + " "
                    + value(values.get(k), listing.results().get(k)));
        }
    }

    private static String value(Expr value, String text) {
        return value.operation() == Operation.CONSTANT ? number(value.value()) : "{" + text + "}";
    }

    /** A charge in pC drives a capacitor of 1 pF, whose current is copied to the branch. That holds in AC analysis too. */
    private void addDevice(List<Netlist.Branch> branches) {
        Graph graph = Netlist.graphOf(branches.stream()
                .flatMap(each -> Stream.of(each.current(), each.picocoulombs()))
                .toList());
        Listing listing = Listing.of(
                graph,
                graph.inputs().stream()
                        .map(name -> Netlist.isVoltage(name) || name.equals(Netlist.SIMULATOR_C.name())
                                ? name
                                : "({" + name + "})")
                        .toList(),
                index -> "V(t" + index + ")",
                SpiceSubcircuit::literal);
        listing.assignments()
                .forEach(each -> cards.add("Bt" + each.index() + " t" + each.index() + " 0 V=" + each.expression()));
        for (int k = 0; k < branches.size(); k++) {
            Netlist.Branch branch = branches.get(k);
            String ends = String.join(" ", branch.nodes()) + (branch.nodes().size() == 1 ? " 0" : "");
            cards.add("Bi" + k + " " + ends + " I=" + listing.results().get(2 * k));
            Optional<Expr> capacitance = branch.capacitance();
            if (capacitance.isPresent()) {
                cards.add("Cq" + k + " " + ends + " "
                        + value(capacitance.get(), capacitance.get().name()));
            } else if (!branch.charge().is(0)) {
                cards.add("Bq" + k + " q" + k + " 0 V=" + listing.results().get(2 * k + 1));
                cards.add("Cq" + k + " q" + k + " z" + k + " " + number(Netlist.PICO));
                cards.add("Vq" + k + " z" + k + " 0 " + number(0));
                cards.add("Fq" + k + " " + ends + " Vq" + k + " " + number(1));
            }
        }
    }

    private static String wrapped(String card) {
        StringBuilder text = new StringBuilder();
        String rest = card;
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 2) {
            int cut = rest.lastIndexOf(' ', WIDTH);
            text.append(rest, 0, cut).append("\n+");
            rest = rest.substring(cut);
        }
        return text + rest;
    }
}
