package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Listing;

/** A curve as a Verilog-A module whose node voltages are its inputs and outputs. */
public final class CurveExporter implements Exporter {
    private static final int CASES = 5;
    private static final double TOLERANCE = 1e-5;

    @Override
    public String name() {
        return "verilog-a";
    }

    @Override
    public String extension() {
        return "va";
    }

    @Override
    public String summary() {
        return "For a curve: a module whose node voltages are its inputs and outputs.";
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof CurveModel;
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        CurveModel curve = (CurveModel) job.model();
        curve.requireSize(job.size());
        String name = ModuleName.of(job.file(), monitor);
        Path benchFile = job.beside(".bench.cir");
        Header header = new Header("A learned curve, written by Pinchoff.", job.origin())
                .addRange(curve.validRange(job.size()))
                .add(
                        "Each node's voltage is the number in one column, in that column's unit. Drive the inputs and read the outputs.");
        List<String> inputs = ports("in", curve.graph().inputs(), header);
        List<String> outputs = ports("out", curve.graph().outputs(), header);
        header.add("Test bench: " + benchFile.getFileName());
        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(
                job.file(), module(name, header, curve.graph(), inputs, outputs).getBytes(StandardCharsets.US_ASCII));
        files.put(benchFile, bench(name, curve, inputs, outputs).getBytes(StandardCharsets.US_ASCII));
        return files;
    }

    /** Ports are numbered, since a column's name may be any text. The header says which is which. */
    private static List<String> ports(String stem, List<String> columns, Header header) {
        List<String> ports = IntStream.rangeClosed(1, columns.size())
                .mapToObj(number -> stem + number)
                .toList();
        IntStream.range(0, ports.size()).forEach(i -> header.add("  " + ports.get(i) + ": " + columns.get(i)));
        return ports;
    }

    private static String module(String name, Header header, Graph graph, List<String> inputs, List<String> outputs) {
        StraightLineCode code = new StraightLineCode();
        Listing listing = Listing.of(
                graph,
                inputs.stream().map(port -> "V(" + port + ")").toList(),
                index -> "t" + index,
                StraightLineCode::literal);
        listing.assignments().forEach(each -> code.let(each.variable(), each.expression()));
        inputs.forEach(port -> code.statement("I(" + port + ") <+ gin * V(" + port + ")"));
        code.comment("Each hold node carries the current that keeps its output at the value.");
        for (int i = 0; i < outputs.size(); i++) {
            String port = outputs.get(i);
            code.statement("I(" + port + ") <+ V(hold_" + port + ")");
            code.statement("I(hold_" + port + ") <+ V(" + port + ") - ("
                    + listing.results().get(i) + ")");
        }
        return code.module(name, header, inputs, outputs);
    }

    /** Its cases lie between the outermost rows and their middle, and so inside the data. */
    private static String bench(String name, CurveModel curve, List<String> inputs, List<String> outputs) {
        Table outline = curve.coverage().outline();
        double[][] points = outline.names().stream()
                .map(column -> outline.real(column).toArray())
                .map(ends -> {
                    double middle = Arrays.stream(ends).average().orElseThrow();
                    return IntStream.range(0, CASES)
                            .mapToDouble(k -> middle
                                    + (ends[(ends.length - 1) * k / (CASES - 1)] - middle) * (k + 1) / (CASES + 1))
                            .toArray();
                })
                .toArray(double[][]::new);
        double[][] values = curve.graph().compile().over(points);
        StringBuilder deck = BasebandBench.start(name, inputs, outputs);
        for (int k = 0; k < CASES; k++) {
            for (int i = 0; i < inputs.size(); i++) {
                deck.append("alter V" + inputs.get(i) + " = " + Quantities.exact(points[i][k]) + "\n");
            }
            deck.append("op\nlet miss = 0\n");
            for (int i = 0; i < outputs.size(); i++) {
                double largest = Arrays.stream(values[i])
                        .map(Math::abs)
                        .filter(size -> size > 0)
                        .max()
                        .orElse(1);
                deck.append("let miss = miss + abs(v(" + outputs.get(i) + ") - (" + Quantities.digits(values[i][k], 12)
                        + ")) / " + Quantities.digits(largest, 3) + "\n");
            }
            deck.append("if miss < " + Quantities.exact(TOLERANCE) + "\necho PASS\nelse\necho FAIL by $&miss\nend\n");
        }
        return deck.append("quit\n.endc\n.end\n").toString();
    }
}
