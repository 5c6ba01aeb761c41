package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsFactory;
import org.pinchoff.model.shells.SidedLayer;
import org.pinchoff.model.shells.SizedValue;

/** What a {@link Shell} document means: its sizes, its values at a size, its problems and its network. */
public final class Shells {
    private Shells() {}

    /** A shell of these layers, from the probe plane inwards. */
    public static Shell of(Layer... layers) {
        Shell shell = ShellsFactory.eINSTANCE.createShell();
        shell.getLayers().addAll(List.of(layers));
        return shell;
    }

    /** A value to add to an element; with no size it holds at any. */
    public static SizedValue sizedValue(Optional<Size> size, double value) {
        SizedValue sized = ShellsFactory.eINSTANCE.createSizedValue();
        size.ifPresent(given -> sized.setSize(given.toString()));
        sized.setValue(value);
        return sized;
    }

    /**
     * The shell's network at a size. It is immutable and thread-safe, and later edits to the shell do not reach it. A
     * shell of one size or none needs no size. A measured layer warns the monitor when it first has to interpolate or
     * to assume its behaviour at DC.
     */
    public static Fixture fixture(Shell shell, Optional<Size> size, Monitor monitor) {
        Shell fixed = atSize(shell, size, monitor);
        return new Cascade(fixed.getLayers().stream()
                .map(layer -> LayerFixtures.of(layer, monitor))
                .toList());
    }

    /** A checked copy in which every element has just one value, that of the size. Sizes are as for {@link #fixture}. */
    public static Shell atSize(Shell shell, Optional<Size> size, Monitor monitor) {
        requireValid(shell, monitor);
        Optional<Size> chosen = size.isPresent() ? size : onlySize(sizes(shell));
        Shell copy = EcoreUtil.copy(shell);
        List<String> ruled = new ArrayList<>();
        boolean extrapolated = false;
        for (Element element : elements(copy).toList()) {
            ElementValue found = value(element, chosen);
            if (found.isFromRule()) {
                ruled.add(element.getName() + " "
                        + Quantities.format(found.value(), kindOf(element).unit()));
                extrapolated |= found.source() == ElementValue.Source.EXTRAPOLATED;
            }
            element.getValues().clear();
            element.getValues().add(sizedValue(chosen, found.value()));
        }
        if (!ruled.isEmpty()) {
            monitor.warn(ruleWarning(sizes(shell), chosen.orElseThrow(), extrapolated, ruled));
        }
        return copy;
    }

    /** Every size that some element lists, in rising order. A size that cannot be read is left to {@link #problems}. */
    public static List<Size> sizes(Shell shell) {
        return elements(shell)
                .flatMap(element -> listed(element).keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the shell tells sizes apart. A measured network or a table of one size does not. */
    public static boolean dependsOnSize(Shell shell) {
        return sizes(shell).size() > 1;
    }

    /** The value listed for the size, or else the one for any size, or else the rule's. */
    public static ElementValue value(Element element, Optional<Size> size) {
        NavigableMap<Size, Double> listed = listed(element);
        Optional<SizedValue> general = element.getValues().stream()
                .filter(value -> value.getSize() == null || value.getSize().isBlank())
                .findFirst();
        Optional<Size> chosen = size.isPresent() || general.isPresent() ? size : onlySize(List.copyOf(listed.keySet()));
        Optional<Double> exact = chosen.map(listed::get);
        if (exact.isPresent()) {
            return new ElementValue(exact.get(), ElementValue.Source.LISTED, "listed for " + chosen.orElseThrow());
        }
        if (general.isPresent()) {
            return new ElementValue(general.get().getValue(), ElementValue.Source.ANY_SIZE, "the same for any size");
        }
        if (listed.isEmpty()) {
            throw new InputException(element.getName() + " has no value. Give it one.");
        }
        SizeRule rule = SizeRule.fit(kindOf(element), listed);
        boolean beyond = SizeRule.extrapolates(listed.keySet(), chosen.orElseThrow());
        return new ElementValue(
                rule.at(chosen.orElseThrow()),
                beyond ? ElementValue.Source.EXTRAPOLATED : ElementValue.Source.INTERPOLATED,
                rule.words());
    }

    /** {@link #value} as an expression of the size, for an export in which the size is a parameter. */
    public static Expr overSize(Element element, Expr fingers, Expr unitWidthUm) {
        NavigableMap<Size, Double> listed = listed(element);
        Optional<Expr> general = element.getValues().stream()
                .filter(value -> readableSize(value).isEmpty())
                .map(value -> Expr.constant(value.getValue()))
                .findFirst();
        BinaryOperator<Expr> unlisted =
                general.isPresent() ? (count, width) -> general.get() : SizeRule.fit(kindOf(element), listed)::at;
        Expr sum = unlisted.apply(fingers, unitWidthUm);
        for (Map.Entry<Size, Double> entry : listed.entrySet()) {
            Size size = entry.getKey();
            double excess = entry.getValue()
                    - unlisted.apply(Expr.constant(size.fingers()), Expr.constant(size.unitWidthUm()))
                            .value();
            if (Math.abs(excess) > 1e-12 * Math.abs(entry.getValue())) {
                // 1 at this size and 0 at any other, with no condition, which SPICE dialects write differently.
                Expr distance = fingers.minus(size.fingers())
                        .abs()
                        .plus(unitWidthUm.minus(size.unitWidthUm()).abs());
                sum = sum.plus(
                        Expr.ONE.minus(distance.times(1e3)).max(Expr.ZERO).times(excess));
            }
        }
        return sum;
    }

    /** How the element gets its value at a size that is not listed, in words. */
    public static String rule(Element element) {
        NavigableMap<Size, Double> listed = listed(element);
        return listed.isEmpty() || listed.size() < element.getValues().size()
                ? "the same for any size"
                : SizeRule.fit(kindOf(element), listed).words();
    }

    /** All that is wrong or doubtful, in the order of the layers. */
    public static List<ShellProblem> problems(Shell shell) {
        return ShellValidation.of(shell);
    }

    /** Refuses a shell that has an error, and passes its doubts to the monitor. */
    public static void requireValid(Shell shell, Monitor monitor) {
        for (ShellProblem problem : problems(shell)) {
            if (problem.isError()) {
                throw new InputException(problem.message());
            }
            monitor.warn(problem.message());
        }
    }

    /** The layer's name, or else its kind and side. */
    public static String label(Layer layer) {
        if (layer.getName() != null && !layer.getName().isBlank()) {
            return layer.getName();
        }
        String kind = LayerKind.of(layer).label();
        return layer instanceof SidedLayer sided
                ? kind + " at the " + sided.getSide().getName()
                : kind;
    }

    private static String ruleWarning(List<Size> listed, Size size, boolean extrapolated, List<String> values) {
        String how;
        if (listed.size() == 1) {
            how = "It lists only " + listed.get(0) + ", so its pads and inductances are kept and its resistances are"
                    + " extrapolated in proportion";
        } else {
            how = "Rules fitted to its " + listed.size() + " sizes "
                    + (extrapolated ? "extrapolate beyond" : "interpolate between") + " them";
        }
        return "The shell does not list the size " + size + ". " + how + ": " + String.join(", ", values) + ".";
    }

    private static Optional<Size> onlySize(List<Size> sizes) {
        if (sizes.size() > 1) {
            throw new InputException("The shell depends on the device's size. Give one, such as --size " + sizes.get(0)
                    + ". It lists " + sizes.stream().map(Size::toString).collect(Collectors.joining(", ")) + ".");
        }
        return sizes.stream().findFirst();
    }

    static Stream<Element> elements(Shell shell) {
        return shell.getLayers().stream().flatMap(layer -> layer.getElements().stream());
    }

    private static ElementKind kindOf(Element element) {
        return ElementKind.of(element)
                .orElseThrow(() -> new InputException("No layer has an element named " + element.getName() + "."));
    }

    private static NavigableMap<Size, Double> listed(Element element) {
        NavigableMap<Size, Double> listed = new TreeMap<>();
        for (SizedValue value : element.getValues()) {
            readableSize(value).ifPresent(size -> listed.putIfAbsent(size, value.getValue()));
        }
        return listed;
    }

    static Optional<Size> readableSize(SizedValue value) {
        try {
            return Size.parseOptional(value.getSize());
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
