package org.pinchoff.bench.circuit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;

/** A shell with no device in it, which can be exported but not run. */
public final class BareShell implements Model {
    private final Shell shell;

    public BareShell(Shell shell) {
        this.shell = EcoreUtil.copy(shell);
    }

    /** A copy. */
    public Shell shell() {
        return EcoreUtil.copy(shell);
    }

    /** The shell around a resistor from the gate to the source and one from the drain, for a test bench. */
    public Transistor terminated(double ohms, Optional<Size> size) {
        Interval none = new Interval(0, 0);
        List<Circuit.Equation> resistors = Stream.of("vg", "vd")
                .map(name -> new Circuit.Node(name, "", false))
                .map(node -> new Circuit.Equation(node, node.value().over(ohms), Expr.ZERO))
                .toList();
        return new Transistor(
                Circuit.of(resistors, List.of(), new CircuitRange(none, none, none, none)),
                Shells.fixture(shell, size, Monitor.SILENT));
    }

    @Override
    public Optional<Size> size() {
        return Shells.dependsOnSize(shell)
                ? Optional.empty()
                : Shells.sizes(shell).stream().findFirst();
    }

    @Override
    public Map<String, String> validRange(Optional<Size> size) {
        List<Size> sizes = Shells.sizes(shell);
        return Map.of(
                "Sizes",
                sizes.isEmpty() ? "any" : sizes.stream().map(Size::toString).collect(Collectors.joining(", ")));
    }

    @Override
    public Table simulate(Table conditions, Optional<Size> size, Monitor monitor) {
        throw noDevice();
    }

    @Override
    public Comparison compare(Table data, Optional<Size> size, Monitor monitor) {
        throw noDevice();
    }

    @Override
    public Optional<TunerBench> onTuners(Optional<Size> size, Monitor monitor) {
        return Optional.empty();
    }

    private static InputException noDevice() {
        return new InputException(
                "It is a shell with no device in it. Put it around data with pinchoff embed, or give a .rfmodel from pinchoff fit.");
    }
}
