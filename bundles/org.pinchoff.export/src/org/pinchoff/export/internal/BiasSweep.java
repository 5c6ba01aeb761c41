package org.pinchoff.export.internal;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.HarmonicBalance;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** A circuit's S-parameters over the biases and frequencies that an export's settings list. */
final class BiasSweep {
    private static final String LISTS = " of S-parameters, as a list a,b,c or as from:to:step.";
    private static final Setting GATES =
            Setting.of("vgs", "Gate biases", "The gate biases" + LISTS, Setting.Kind.TEXT, "");
    private static final Setting DRAINS =
            Setting.of("vds", "Drain biases", "The drain biases" + LISTS, Setting.Kind.TEXT, "");
    private static final Setting FREQUENCIES =
            Setting.of("freq", "Frequencies", "The frequencies" + LISTS, Setting.Kind.TEXT, "");
    private static final Setting TEMPERATURE =
            Setting.of("temp", "Temperature", "The temperature of S-parameters.", Setting.Kind.NUMBER, "");

    static final List<Setting> SETTINGS = List.of(GATES, DRAINS, FREQUENCIES, TEMPERATURE);

    private static final int MOST_ROWS = 1_000_000;
    private static final int BIAS_STEPS = 10;
    private static final int FREQUENCY_STEPS = 40;

    private final Exporter.Job job;
    private final Table results;
    private final int frequencies;

    /** With no setting, a voltage is swept over the valid range if {@code sweeps}, and else is that of class AB. */
    BiasSweep(Exporter.Job job, boolean sweeps, Monitor monitor) {
        this.job = job;
        Transistor transistor = ((CircuitModel) job.model()).at(job.size(), Monitor.SILENT);
        CircuitRange range = transistor.range();
        if (!range.hasBand()) {
            throw new InputException(
                    "The model was fitted to I-V curves alone, so it has no S-parameters to export. Fit it again with some.");
        }
        Conditions typical = new HarmonicBalance(transistor).typicalConditions();
        double[] gates = values(GATES, "V")
                .orElseGet(() -> sweeps ? across(range.gateV(), BIAS_STEPS) : new double[] {typical.gateV()});
        double[] drains = values(DRAINS, "V")
                .orElseGet(() -> sweeps ? across(range.drainV(), BIAS_STEPS) : new double[] {typical.drainV()});
        double[] hertz = values(FREQUENCIES, "Hz").orElseGet(() -> across(range.frequencyHz(), FREQUENCY_STEPS));
        double celsius = job.settings().number(TEMPERATURE, "°C").orElse(range.defaultTemperatureC());
        frequencies = hertz.length;
        if ((double) gates.length * drains.length * frequencies > MOST_ROWS) {
            throw new InputException(
                    "The biases and frequencies make over " + MOST_ROWS + " points. Take larger steps.");
        }
        int rows = gates.length * drains.length * frequencies;
        Table conditions = Table.of(
                RealColumn.of(Names.TEMPERATURE, rows, row -> celsius),
                RealColumn.of(Bias.GATE, rows, row -> gates[row / frequencies / drains.length]),
                RealColumn.of(Bias.DRAIN, rows, row -> drains[row / frequencies % drains.length]),
                RealColumn.of(Names.FREQUENCY, rows, row -> hertz[row % frequencies]));
        results = job.model().simulate(conditions, job.size(), monitor);
    }

    int biases() {
        return results.rows() / frequencies;
    }

    /** The rows of a run of biases, for a file of S-parameters. */
    Table networks(int from, int to) {
        Header header = new Header("Small-signal parameters of a transistor model at 50 Ω, written by Pinchoff.", job)
                .addRange(job.model().validRange(job.size()))
                .add("Test bench: " + benchFile().getFileName()
                        + " holds the currents and S-parameters at each bias's highest frequency.");
        return results.without(List.of(Bias.GATE_CURRENT, Bias.DRAIN_CURRENT, Names.FLAGS))
                .select(IntStream.range(from * frequencies, to * frequencies).toArray())
                .withSweeps(List.of(Names.TEMPERATURE, Bias.GATE, Bias.DRAIN))
                .withComments(header.lines());
    }

    /** Such as {@code vgs-2.5_vds28}. */
    String label(int bias) {
        return Stream.of(Bias.GATE, Bias.DRAIN)
                .map(name -> name + Quantities.exact(results.real(name).get(bias * frequencies)))
                .collect(Collectors.joining("_"));
    }

    void addBench(Map<Path, byte[]> files) {
        files.put(
                benchFile(),
                MdifExporter.bytes(
                        results.select(IntStream.rangeClosed(1, biases())
                                .map(bias -> bias * frequencies - 1)
                                .toArray()),
                        "csv",
                        Monitor.SILENT));
    }

    private Path benchFile() {
        return job.beside(".bench.csv");
    }

    private Optional<double[]> values(Setting setting, String unit) {
        String text = job.settings().text(setting);
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(Arrays.stream(text.split(",", -1))
                        .flatMapToDouble(item -> expand(item, setting, unit))
                        .sorted()
                        .distinct()
                        .toArray());
    }

    static DoubleStream expand(String item, Setting setting, String unit) {
        double[] parts = Arrays.stream(item.split(":", -1))
                .mapToDouble(part -> Quantities.parse(part.strip(), unit))
                .toArray();
        if (parts.length == 1) {
            return DoubleStream.of(parts);
        }
        double steps = parts.length == 3 ? Math.floor((parts[1] - parts[0]) / parts[2] + 1e-9) : Double.NaN;
        if (!(steps >= 0 && steps < MOST_ROWS) || (steps == 0 && parts[0] != parts[1])) {
            throw new InputException("The setting " + setting.name() + " has \"" + item
                    + "\". Write from:to:step, with a step that leads from one end to the other.");
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(k -> BigDecimal.valueOf(parts[2])
                        .multiply(BigDecimal.valueOf(k))
                        .add(BigDecimal.valueOf(parts[0]))
                        .doubleValue());
    }

    private static double[] across(Interval range, int steps) {
        return Arrays.stream(Vectors.evenly(range.min(), range.max(), steps + 1))
                .map(value -> Double.parseDouble(Quantities.digits(value, 6)))
                .distinct()
                .toArray();
    }
}
