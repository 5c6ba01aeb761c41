package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.Names;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** The comments of a Touchstone file that carry data: HFSS's port impedances, and the conditions that Pinchoff writes. */
final class TouchstoneComments implements Consumer<String> {
    static final String CONDITION = "Condition ";

    private static final Pattern IMPEDANCE =
            Pattern.compile("(?i)\\s*Port\\s+Impedance\\s*([-+.\\d][-+.,\\deEdD\\s]*)");
    private static final Pattern PROPAGATION = Pattern.compile("(?i)\\s*Gamma[-+.,\\deEdD\\s!]*");
    private static final Pattern NUMBERS = Pattern.compile("[-+.,\\deEdD\\s]+");

    /** Titles of columns or parts, which would be wrong in a file that is written another way. */
    private static final Pattern TITLES =
            Pattern.compile("(?i)\\s*(?:freq(?>.*?(?:[syzhg]\\W?11|fmin)).*|row \\d+\\s*)");

    private static final int MOST_IMPEDANCE_PARTS = 2 * Limits.PORTS * Limits.PORTS;

    final List<String> conditions = new ArrayList<>();

    private final Source source;
    private final List<Double> impedances = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private boolean inImpedances;
    private boolean inPropagation;
    private int rowsWithImpedances;

    TouchstoneComments(Source source) {
        this.source = source;
    }

    @Override
    public void accept(String comment) {
        Matcher impedance = IMPEDANCE.matcher(comment);
        boolean continues =
                (inImpedances || inPropagation) && NUMBERS.matcher(comment).matches();
        if (!continues) {
            inImpedances = impedance.matches();
            inPropagation = PROPAGATION.matcher(comment).matches();
        }
        if (inImpedances) {
            Arrays.stream((continues ? comment : impedance.group(1)).split("\\s+"))
                    .filter(word -> !word.isEmpty())
                    .limit(Math.max(0, MOST_IMPEDANCE_PARTS + 1L - impedances.size()))
                    .forEach(word -> impedances.add(Decimals.parse(word)));
        } else if (conditions.size() < Limits.NESTING
                && comment.strip().matches(CONDITION + "\\S+\\((?:real|complex|string)\\) = .+")) {
            conditions.add(comment.strip().substring(CONDITION.length()));
        } else if (!inPropagation && !TITLES.matcher(comment).matches()) {
            source.addComment(comment);
        }
    }

    /** Gives the impedances met since the last call to the table's last row. */
    void applyToLastRow(TableBuilder table, int ports, int line) {
        inImpedances = false;
        inPropagation = false;
        if (impedances.isEmpty() || table.rows() == 0) {
            impedances.clear();
            return;
        }
        boolean isMatrix = impedances.size() == 2 * ports * ports;
        if ((!isMatrix && impedances.size() != 2 * ports) || impedances.stream().anyMatch(value -> value.isNaN())) {
            throw source.error(
                    line,
                    "The Port Impedance comment after this frequency does not have two numbers for each port. It may be cut short.");
        }
        for (int k = 0; k < impedances.size() / 2; k++) {
            if (!isMatrix || k % (ports + 1) == 0) {
                int port = isMatrix ? k / ports : k;
                if (fields.size() == port) {
                    fields.add(table.field(Names.reference(port + 1), Kind.COMPLEX, line));
                }
                fields.get(port).setAt(table.rows() - 1, impedances.get(2 * k), impedances.get(2 * k + 1));
            } else if (impedances.get(2 * k) != 0 || impedances.get(2 * k + 1) != 0) {
                source.warn(line, "The port impedances are coupled. Only each port's own impedance is kept.");
            }
        }
        rowsWithImpedances++;
        impedances.clear();
    }

    /** How many frequencies had their own port impedances. */
    int rowsWithImpedances() {
        return rowsWithImpedances;
    }
}
