package org.pinchoff.compact.curve;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;

/** Which columns are a curve's inputs, and which its outputs. */
record Roles(List<String> inputs, List<String> outputs) {
    private static final List<String> BIASES = List.of("vgs", "vds", "vgq", "vdq", Names.TEMPERATURE);
    private static final List<String> CURRENTS = List.of("id", "ig");
    private static final int MOST_INPUTS = 30;

    /** What the settings leave open follows from the first table, but a bias that any has is an input. Complex columns are split. */
    static Roles of(List<Table> tables, Settings settings) {
        Table table = tables.get(0);
        List<String> inputs = named(table, settings.text(CurveSettings.INPUTS));
        List<String> outputs = named(table, settings.text(CurveSettings.OUTPUTS));
        List<String> numbers = table.columns().stream()
                .filter(RealColumn.class::isInstance)
                .map(Column::name)
                .toList();
        if (inputs.isEmpty()) {
            boolean curves = table.has("vgs") || table.has("vds");
            List<String> likely = curves
                    ? Stream.concat(BIASES.stream(), Stream.of(Names.FREQUENCY))
                            .filter(name -> tables.stream().anyMatch(each -> each.has(name)))
                            .toList()
                    : numbers;
            inputs = without(likely, outputs);
            if (!curves) {
                inputs = numbers.size() == 2 ? inputs.subList(0, Math.min(1, inputs.size())) : List.of();
            }
        }
        if (outputs.isEmpty()) {
            List<String> currents = without(CURRENTS.stream().filter(table::has).toList(), inputs);
            outputs = currents.isEmpty() ? without(numbers, inputs) : currents;
        }
        return new Roles(inputs, outputs).checked(table);
    }

    private Roles checked(Table table) {
        if (inputs.isEmpty() || outputs.isEmpty()) {
            throw table.origin()
                    .error("Name the columns to fit, as in --inputs a,b --outputs y. The columns are "
                            + table.names().stream().limit(MOST_INPUTS).collect(Collectors.joining(", ")) + ".");
        }
        if (inputs.size() > MOST_INPUTS) {
            throw new InputException("A curve can have " + MOST_INPUTS + " inputs, not " + inputs.size() + ".");
        }
        for (String name : all()) {
            if (Collections.frequency(all(), name) > 1) {
                throw new InputException(
                        "The column " + name + " is named twice among the inputs and outputs. Name it once.");
            }
        }
        return this;
    }

    List<String> all() {
        return Stream.concat(inputs.stream(), outputs.stream()).toList();
    }

    /** The name of a complex column stands for both its parts. */
    private static List<String> named(Table table, String list) {
        return CurveSettings.names(list).stream()
                .flatMap(name -> !table.has(name) && table.has(name + "_re")
                        ? Stream.of(name + "_re", name + "_im")
                        : Stream.of(name))
                .toList();
    }

    private static List<String> without(List<String> names, List<String> others) {
        return names.stream().filter(name -> !others.contains(name)).toList();
    }
}
