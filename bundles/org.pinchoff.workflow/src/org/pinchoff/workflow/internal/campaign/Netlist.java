package org.pinchoff.workflow.internal.campaign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.Lines;
import org.pinchoff.workflow.Documents;

/**
 * A user's device netlist, with its included files put in and its comments taken out. It may come from a stranger, and
 * ngspice can start programs and write files, so only lines that describe a circuit get through.
 */
public final class Netlist {
    private static final Set<String> HARMLESS = Set.of(
            ".subckt",
            ".ends",
            ".model",
            ".param",
            ".func",
            ".global",
            ".if",
            ".elseif",
            ".else",
            ".endif",
            ".nodeset",
            ".ic");
    private static final Pattern OPTIONS = Pattern.compile(
            "(?i)\\.opt(?:ions?)?(?:\\s++\\w++(?:\\s*+=\\s*+(?:[-+.\\d][-+.\\w]*+|gear|trap\\w*+))?+)*+");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");
    /** CIDER takes any start of a parameter's name for the whole. */
    private static final Pattern ROOT_FILE = Pattern.compile("(?i)(?<![\\w.])(?:r|ro|roo|root[\\w.]*)(?![\\w.])");

    private static final int MOST_DEPTH = 20;
    private static final int MOST_LINES = 500_000;
    private static final int MOST_MEGABYTES = 16;

    private final List<String> lines = new ArrayList<>();
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<String, List<String>> pins = new LinkedHashMap<>();
    private final Path main;
    private long bytes;
    private int linesRead;
    private int nesting;

    /** A line and its continuations, which start with +. */
    private record Card(Path file, int line, List<String> parts) {
        String text() {
            return parts.stream().map(part -> part.replaceFirst("^\\++", "")).collect(Collectors.joining(" "));
        }

        List<String> words() {
            return WORD.matcher(text())
                    .results()
                    .map(word -> word.group().replaceAll("^[\"']|[\"']$", ""))
                    .toList();
        }

        String keyword() {
            return text().split("\\s", 2)[0].toLowerCase(Locale.ROOT);
        }

        InputException error(String problem) {
            return new InputException(file, line, problem);
        }
    }

    /** Reads and checks the file and all that it includes. */
    public Netlist(Path file) {
        main = file;
        include(file, "", 0);
        if (nesting != 0) {
            throw new InputException(file, "Its .subckt and .ends lines do not pair up. The file may be cut short.");
        }
    }

    /** Every file that was read. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Refuses a plan that does not say which subcircuit is the device, or what its pins are. */
    public void requireDevice(SweepPlan plan) {
        instance(plan, "", "");
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    /** The line that places the plan's subcircuit between two nodes and ground. */
    String instance(SweepPlan plan, String input, String output) {
        String name = plan.settings.text(SweepPlan.SUBCIRCUIT).toLowerCase(Locale.ROOT);
        name = name.isEmpty() && pins.size() == 1 ? pins.keySet().iterator().next() : name;
        List<String> names = pins.get(name);
        if (names == null) {
            throw new InputException(
                    main,
                    pins.isEmpty()
                            ? "It has no subcircuit. Put the device between .subckt NAME d g s and .ends."
                            : "Its subcircuits are " + String.join(", ", pins.keySet())
                                    + ". Name the device with the plan's subcircuit.");
        }
        String given = plan.settings.text(SweepPlan.PINS).toLowerCase(Locale.ROOT);
        List<String> roles = given.isEmpty()
                ? names.stream().map(pin -> role(pin, names)).toList()
                : List.of(given.split("[,\\s]+"));
        if (roles.size() != names.size()
                || Collections.frequency(roles, "in") != 1
                || Collections.frequency(roles, "out") != 1
                || !Set.of("in", "out", "ground", "open").containsAll(roles)) {
            throw new InputException(
                    main,
                    "The pins of " + name + " are " + String.join(" ", names)
                            + ". Say what each is with the plan's pins, such as out,in,ground: one in, one out, and the others ground or open.");
        }
        Map<String, String> nodes = Map.of("in", input, "out", output, "ground", "0");
        return IntStream.range(0, roles.size())
                .mapToObj(k -> nodes.getOrDefault(roles.get(k), "pz_open" + k))
                .collect(Collectors.joining(" ", "Xpz_device ", " " + name));
    }

    private static String role(String pin, List<String> all) {
        if (pin.matches("g|gate|base|in") || (pin.equals("b") && !all.contains("g") && !all.contains("gate"))) {
            return "in";
        }
        if (pin.matches("d|drain|c|collector|out")) {
            return "out";
        }
        return pin.matches("s|source|e|emitter|b|bulk|sub|ref") ? "ground" : "unknown";
    }

    /** Takes one section of a library, or for an empty name all that lies outside sections. */
    private void include(Path file, String section, int depth) {
        String current = "";
        boolean found = section.isEmpty();
        for (Card card : cards(file)) {
            if (card.keyword().equals(".lib") && card.words().size() == 2) {
                current = card.words().get(1);
                found |= current.equalsIgnoreCase(section);
            } else if (card.keyword().equals(".endl")) {
                current = "";
            } else if (current.equalsIgnoreCase(section)) {
                take(card, depth);
            }
        }
        if (!found || !current.isEmpty()) {
            throw new InputException(
                    file,
                    found
                            ? "Its section " + current + " has no .endl. To take in a whole file, use .include."
                            : "It has no .lib section named " + section + ".");
        }
    }

    private void take(Card card, int depth) {
        String keyword = card.keyword();
        if (keyword.matches("\\.inc(?:lude)?|\\.lib")) {
            List<String> words = card.words();
            if (words.size() < 2 || depth == MOST_DEPTH) {
                throw card.error(words.size() < 2 ? "It names no file." : "The files include each other without end.");
            }
            include(Documents.resolve(card.file, words.get(1)), keyword.equals(".lib") ? words.get(2) : "", depth + 1);
            return;
        }
        boolean isTitle = depth == 0 && card.line == 1 && !keyword.startsWith(".");
        if (!isTitle && !keyword.equals(".end") && !keyword.equals(".title")) {
            check(card);
            if (keyword.equals(".subckt") && nesting++ == 0) {
                List<String> words = List.of(card.text()
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("\\s(?:params:|\\w+\\s*=).*", "")
                        .split("[\\s(),]+"));
                pins.put(
                        words.size() > 1 ? words.get(1) : "",
                        words.stream().skip(2).toList());
            }
            nesting -= keyword.equals(".ends") ? 1 : 0;
            lines.addAll(card.parts);
        }
    }

    private void check(Card card) {
        String keyword = card.keyword();
        String text = card.text();
        if (card.parts.stream().anyMatch(part -> part.matches("(?s).*(?:[`\\p{Cc}].*|\\\\)"))) {
            throw card.error(
                    "A backquote, a control character or a line that ends in \\ is refused. Continue a line with + at the start of the next.");
        }
        if (keyword.startsWith(".")) {
            if (!HARMLESS.contains(keyword) && !OPTIONS.matcher(text).matches()) {
                throw card.error(
                        Lines.quoted(text)
                                + " is refused: a campaign takes only the device, and no commands or analyses. Keep its .subckt, .model and .param lines, and numeric .options.");
            }
            if (text.matches("(?is)\\.model\\s.*\\b(?:nbjt|numd|numos).*")
                    && ROOT_FILE.matcher(text).find()) {
                throw card.error("This model has a rootfile, by which it could write anywhere. Remove it.");
            }
        } else if (keyword.startsWith("a")) {
            throw card.error(
                    "XSPICE code models (A devices) are refused, since some open files and start programs. Use B-sources.");
        } else if (nesting <= 0 || !keyword.matches("[a-z].*")) {
            throw card.error(
                    Lines.quoted(text)
                            + " is no element of a subcircuit. The campaign brings its own sources and loads: put the device between .subckt and .ends.");
        }
    }

    private List<Card> cards(Path file) {
        List<Card> cards = new ArrayList<>();
        int number = 0;
        for (Iterator<String> all = read(file).lines().iterator(); all.hasNext(); ) {
            String raw = all.next();
            number++;
            if (++linesRead > MOST_LINES) {
                throw new InputException(
                        file, number, "The netlist has more than the limit of " + MOST_LINES + " lines.");
            }
            String line = raw.replaceFirst("(?s)(?:;|//|(?:^|\\s)\\$).*", "")
                    .replace('\t', ' ')
                    .strip();
            if (line.startsWith("*#")) {
                throw new InputException(
                        file,
                        number,
                        "ngspice runs a line that starts with *# as a command, so it is refused. Remove it, or put a blank after the *.");
            }
            if (line.startsWith("+") && !cards.isEmpty()) {
                cards.get(cards.size() - 1).parts.add(line);
            } else if (!line.isEmpty() && !line.startsWith("*")) {
                cards.add(new Card(file, number, new ArrayList<>(List.of(line))));
            }
        }
        return cards;
    }

    private String read(Path file) {
        bytes += Math.max(1 << 12, file.toFile().length());
        if (bytes > MOST_MEGABYTES << 20 || (Files.exists(file) && !Files.isRegularFile(file))) {
            throw new InputException(
                    file, "A netlist must be ordinary files of at most " + MOST_MEGABYTES + " MB in all.");
        }
        String text = Formats.wholeText(file, MOST_MEGABYTES);
        files.add(file);
        return text;
    }
}
