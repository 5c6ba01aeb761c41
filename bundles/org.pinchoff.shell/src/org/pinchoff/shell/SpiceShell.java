package org.pinchoff.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Part;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsFactory;
import org.pinchoff.model.shells.Subcircuit;

/** Reads a SPICE subcircuit of R, L, C and K as a shell of one {@link Subcircuit} layer. */
public final class SpiceShell {
    private static final Pattern START = Pattern.compile("(?im)^\\h*+\\.subckt\\s");
    private static final int DEEPEST = 16;
    private static final int MOST_PARTS = 1000;

    private final Path file;
    private final SpiceDeck deck;
    private final Subcircuit layer = ShellsFactory.eINSTANCE.createSubcircuit();
    private final Map<EObject, Integer> lines = new HashMap<>();
    private int instances;

    /** One use of a subcircuit: the suffix of its names, the nodes at its pins, and its parameters. */
    private record Scope(
            String suffix,
            Map<String, String> pins,
            Map<String, String> parameters,
            Map<String, Double> known,
            int depth) {
        String node(String name) {
            return name.equals("0") || name.equals("gnd")
                    ? pins.getOrDefault(name, "0")
                    : pins.getOrDefault(name, name + suffix);
        }

        double value(String text) {
            return value(text, 0);
        }

        private double value(String text, int nesting) {
            return SpiceValue.of(text, name -> {
                String definition = parameters.get(name);
                if (definition == null) {
                    throw new InputException("\"" + name + "\" is no number, and no .param gives it a value.");
                }
                if (nesting > DEEPEST) {
                    throw new InputException(
                            "Parameters define each other in a circle, or past the limit of " + DEEPEST + " levels.");
                }
                // Each is worked out once, or a few levels of them could take for ever.
                double value = Optional.ofNullable(known.get(name)).orElseGet(() -> value(definition, nesting + 1));
                known.put(name, value);
                return value;
            });
        }
    }

    private SpiceShell(Path file, String text) {
        this.file = file;
        deck = new SpiceDeck(file, text);
    }

    /** Whether the text has a {@code .subckt} line. */
    public static boolean isIn(String text) {
        return START.matcher(text).find();
    }

    /** The shell of the one subcircuit that no other uses. The file only names the place in messages. */
    public static Shell read(Path file, String text, Monitor monitor) {
        SpiceShell reader = new SpiceShell(file, text);
        SpiceDeck.Block top = reader.top();
        Subcircuit layer = reader.layer;
        reader.expand(top, "", Map.of(), Map.of(), 0);
        layer.setName(top.name());
        int line = top.head().line();
        try {
            List<String> pins = top.pins().stream()
                    .map(pin -> pin.equals("gnd") ? "0" : pin)
                    .toList();
            layer.setTerminals(String.join(
                    " ",
                    SpicePins.terminals(
                            pins, layer.getParts(), doubt -> monitor.warn(InputException.locate(file, line, doubt)))));
        } catch (InputException e) {
            throw new InputException(file, line, e.problem());
        }
        SubcircuitChecks.check(layer, (where, problem) -> {
            throw new InputException(file, reader.lines.getOrDefault(where, line), problem);
        });
        return Shells.of(layer);
    }

    private SpiceDeck.Block top() {
        Map<String, SpiceDeck.Block> unused = new LinkedHashMap<>(deck.blocks);
        deck.blocks.values().stream()
                .flatMap(block -> block.cards().stream())
                .filter(card -> card.name().startsWith("x") && !card.operands().isEmpty())
                .forEach(card ->
                        unused.remove(card.operands().get(card.operands().size() - 1)));
        if (unused.size() != 1) {
            throw new InputException(
                    file,
                    "A shell is one subcircuit that no other uses, but this file has "
                            + (unused.isEmpty()
                                    ? "none."
                                    : String.join(", ", unused.keySet()) + ". Keep one of them."));
        }
        return unused.values().iterator().next();
    }

    private void expand(
            SpiceDeck.Block block, String suffix, Map<String, String> pins, Map<String, String> given, int depth) {
        Map<String, String> parameters = new HashMap<>(deck.parameters);
        parameters.putAll(block.parameters());
        parameters.putAll(given);
        Scope scope = new Scope(suffix, pins, parameters, new HashMap<>(), depth);
        for (SpiceDeck.Card card : block.cards()) {
            try {
                switch (card.name().charAt(0)) {
                    case 'r', 'l', 'c' -> addElement(card, scope);
                    case 'k' -> addCoupling(card, scope);
                    case 'v' -> addWire(card, scope);
                    case 'x' -> addInstance(card, scope);
                    default -> throw unknown(card);
                }
            } catch (InputException e) {
                throw e.file().isPresent() ? e : new InputException(file, card.line(), e.problem());
            }
        }
    }

    private void addElement(SpiceDeck.Card card, Scope scope) {
        List<String> operands = new ArrayList<>(card.operands());
        Map<String, String> options = card.assignments();
        Optional.ofNullable(options.remove(card.name().substring(0, 1))).ifPresent(operands::add);
        options.remove("ic");
        if (operands.size() != 3 || !options.isEmpty()) {
            throw new InputException(card.name().toUpperCase(Locale.ROOT)
                    + " must have two nodes and a value, and no model or other option.");
        }
        add(
                card,
                partName(card.name(), scope),
                scope.node(operands.get(0)),
                scope.node(operands.get(1)),
                scope.value(operands.get(2)));
    }

    private void addCoupling(SpiceDeck.Card card, Scope scope) {
        List<String> operands = card.operands();
        int coils = operands.size() - 1;
        if (coils < 2 || !card.assignments().isEmpty()) {
            throw new InputException(
                    card.name().toUpperCase(Locale.ROOT) + " must name two inductors and their coupling factor.");
        }
        for (int a = 0; a < coils; a++) {
            for (int b = a + 1; b < coils; b++) {
                String name = partName(card.name() + (coils == 2 ? "" : "." + a + "." + b), scope);
                add(
                        card,
                        name,
                        partName(operands.get(a), scope),
                        partName(operands.get(b), scope),
                        scope.value(operands.get(coils)));
            }
        }
    }

    /** A source of zero volts is how SPICE joins two pins. */
    private void addWire(SpiceDeck.Card card, Scope scope) {
        List<String> operands = card.operands();
        if (operands.size() < 2
                || !card.assignments().isEmpty()
                || !operands.stream().skip(2).allMatch(word -> word.matches("dc|0+\\.?0*v?"))) {
            throw unknown(card);
        }
        add(card, partName("r." + card.name(), scope), scope.node(operands.get(0)), scope.node(operands.get(1)), 0);
    }

    private void addInstance(SpiceDeck.Card card, Scope scope) {
        if (++instances > MOST_PARTS || scope.depth() >= DEEPEST) {
            throw new InputException("The subcircuits use each other in a circle, or past the limit of " + MOST_PARTS
                    + " uses or " + DEEPEST + " levels.");
        }
        List<String> operands = card.operands();
        SpiceDeck.Block block = operands.isEmpty() ? null : deck.blocks.get(operands.get(operands.size() - 1));
        if (block == null
                || block.pins().size() != operands.size() - 1
                || card.assignments().containsKey("m")) {
            throw new InputException(card.name().toUpperCase(Locale.ROOT)
                    + " must give a node for each pin of another subcircuit in this file, and no multiplier.");
        }
        Map<String, String> pins = new HashMap<>();
        for (int k = 0; k < block.pins().size(); k++) {
            pins.put(block.pins().get(k), scope.node(operands.get(k)));
        }
        Map<String, String> given = card.assignments();
        given.replaceAll((name, text) -> Quantities.exact(scope.value(text)));
        expand(block, "@" + card.name() + scope.suffix(), pins, given, scope.depth() + 1);
    }

    private void add(SpiceDeck.Card card, String name, String from, String to, double value) {
        if (layer.getParts().size() >= MOST_PARTS) {
            throw new InputException("The subcircuit has over the limit of " + MOST_PARTS
                    + " parts. Give its S-parameters as a .s4p instead.");
        }
        Part part = ShellsFactory.eINSTANCE.createPart();
        part.setName(name);
        part.setFrom(from);
        part.setTo(to);
        part.setValue(value);
        layer.getParts().add(part);
        lines.put(part, card.line());
    }

    private static String partName(String word, Scope scope) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1) + scope.suffix();
    }

    private static InputException unknown(SpiceDeck.Card card) {
        return new InputException("A shell may hold only R, L, C and K, but has "
                + card.name().toUpperCase(Locale.ROOT) + ". Remove it, or give the shell's S-parameters as a .s4p.");
    }
}
