package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.network.Dimensions;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.parts.Designs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds the geometry of a passive part that meets a mask. */
@Command(
        name = "optimise",
        description =
                "Finds the geometry of a passive part with the largest margin to a mask. The status is 1 if none meets it.",
        footer = {
            "",
            "A mask has the columns parameter (such as s11), from_hz, to_hz, and min_db or max_db or both.",
            "With no mask the geometry is taken as it is given, which makes it the design of OUT.rfmodel.",
            "",
            "Example:",
            "  pinchoff optimise filter.rfmodel mask.csv -o tuned.rfmodel"
        })
final class OptimiseCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model from fit neuro-tf.")
    Path model = Path.of("");

    @Parameters(index = "1", arity = "0..1", paramLabel = "MASK", description = "A table of limits on |S|.")
    Optional<Path> maskFile = Optional.empty();

    @Option(
            names = "--geometry",
            paramLabel = "LIST",
            description =
                    "Where to start, such as L1=14,W1=9. Default: the model's design, at first the centre of its range.")
    String geometry = "";

    @Option(names = "--hold", paramLabel = "NAME", split = ",", description = "Dimensions that stay at the start.")
    List<String> held = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "A .rfmodel that has the result as its design, or a table of its response.")
    Optional<Path> output = Optional.empty();

    @Option(names = "--json", description = "Prints the geometry and the margins as JSON.")
    boolean json;

    @Override
    void run(Monitor monitor) {
        if (maskFile.isEmpty() && output.isEmpty()) {
            throw wrongCall("Give a mask to meet, or a geometry and a file to write.");
        }
        ModelFile opened = ModelFile.open(model, monitor);
        ParametricNetwork part = Designs.partOf(opened);
        Dimensions dimensions = part.dimensions();
        Mask mask = maskFile.map(file -> Designs.readMask(file, part, monitor)).orElse(Mask.NONE);
        MaskOptimiser.Design design = MaskOptimiser.optimise(
                part,
                mask,
                dimensions.parse(geometry, part.design()),
                held.stream().map(dimensions::indexOf).collect(Collectors.toSet()),
                monitor);
        print(dimensions, mask, design);
        if (!design.isMet()) {
            throw new InputException(
                    maskFile.orElseThrow(),
                    "No geometry in the valid range was found to meet it; the nearest is printed"
                            + (output.isPresent() ? ", and nothing is written. " : ". ") + design.verdict(mask));
        }
        output.ifPresentOrElse(
                out -> {
                    Designs.saveDesign(
                            opened,
                            design.values(),
                            mask,
                            out,
                            Stream.concat(Stream.of(model), maskFile.stream()).toList(),
                            monitor);
                    monitor.step("Wrote " + out);
                },
                () -> dimensions
                        .flag(design.values())
                        .ifPresent(flag -> monitor.warn("The part is extrapolated: " + flag + ".")));
    }

    private void print(Dimensions dimensions, Mask mask, MaskOptimiser.Design design) {
        if (json) {
            Map<String, Object> values = new LinkedHashMap<>();
            dimensions
                    .names()
                    .forEach(name -> values.put(name, design.geometry().get(values.size())));
            Json.print(
                    out(),
                    new TreeMap<>(Map.of(
                            "geometry",
                            values,
                            "met",
                            design.isMet(),
                            "margin_db",
                            design.marginDb(),
                            "margins_db",
                            design.marginsDb())));
        } else {
            out().println(dimensions.text(design.values()));
            FigureTable.print(
                    out(),
                    "Margins",
                    IntStream.range(0, mask.limits().size())
                            .mapToObj(k -> new Figure(
                                    "",
                                    mask.limits().get(k).text(),
                                    design.marginsDb().get(k),
                                    "dB"))
                            .toList());
        }
    }
}
