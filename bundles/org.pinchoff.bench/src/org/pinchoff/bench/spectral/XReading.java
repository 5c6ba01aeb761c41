package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;

/** Makes a model of the blocks of an {@code .xnp} file: a two-port at 50 Ω with one fundamental and voltage bias. */
public final class XReading {
    /** The column of {@code |a11|} in √W. */
    public static final String DRIVE = "AN_1_1";

    /** The variables that hold the conditions, outermost first. */
    public static final Map<Conditions.Axis, String> VARIABLES = Collections.unmodifiableMap(new EnumMap<>(Map.of(
            Conditions.Axis.FREQUENCY, "fund_1",
            Conditions.Axis.GATE_BIAS, "VDC_1",
            Conditions.Axis.DRAIN_BIAS, "VDC_2")));

    /** The |Γ| up to which a file about one load is taken to hold, if it does not say. */
    private static final double ASSUMED_REACH = 0.3;

    private static final Pattern UNSUPPORTED =
            Pattern.compile("fund_([2-9]|\\d\\d+)|IDC_\\d+|(A[NMP]|[GZ][MPXY])_\\d+_\\w+");

    private final Table data;
    private final Monitor monitor;
    private final XNotes notes;
    private final Optional<XPlane.Chart> chart;
    /** The harmonic whose termination is swept. */
    private final Optional<Wave> tuned;

    private XReading(Table data, Monitor monitor) {
        this.data = data;
        this.monitor = monitor;
        notes = new XNotes(data);
        chart = chartOf(data, XTerms.LOAD);
        tuned = Wave.harmonicsUpTo(harmonicsOf(data)).stream()
                .filter(wave -> chartOf(data, wave).isPresent())
                .findFirst();
    }

    private static Optional<XPlane.Chart> chartOf(Table data, Wave wave) {
        return Arrays.stream(XPlane.Chart.values())
                .filter(each -> data.has(each.first(wave)))
                .findFirst();
    }

    private static int harmonicsOf(Table data) {
        int count = 1;
        while (data.mentions("FB_2_" + (count + 1))) {
            count++;
        }
        return count;
    }

    /** Takes the blocks {@code XParamPortData} and {@code XParamData}. An {@link InputException} says what is amiss. */
    public static SpectralModel model(Table ports, Table data, Monitor monitor) {
        ComplexColumn references = ports.complex("RefZ0");
        if (ports.rows() != 2) {
            throw ports.origin()
                    .error("It has " + Quantities.count(ports.rows(), "port") + ", and only a two-port can be run.");
        }
        for (int row = 0; row < 2; row++) {
            if (!(references.get(row).subtract(PowerWaves.REFERENCE_OHM).abs() < 1e-6)) {
                throw ports.origin().error(row, "RefZ0 is not 50 Ω. Write the X-parameters again with that reference.");
            }
        }
        XReading reading = new XReading(data, monitor);
        XTable table = reading.table();
        reading.notes.doubts().forEach(reading::warn);
        return new SpectralModel(table, reading.notes.size(), Optional.empty());
    }

    private XTable table() {
        checkVariables();
        XTerms terms = terms();
        XAxes axes = new XAxes(plane(XTerms.LOAD), tuned.map(this::tuner), levels(column(DRIVE)));
        if (axes.driveSpan().min() <= 0) {
            throw data.origin().error(DRIVE + " must be above zero.");
        }
        double[][] values = values(terms);
        List<double[]> sweeps = sweeps().stream().map(this::column).toList();
        Comparator<Integer> order = sweeps.stream()
                .map(swept -> Comparator.<Integer>comparingDouble(row -> swept[row]))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
        double cells =
                sweeps.stream().mapToDouble(swept -> levels(swept).length).reduce(1, (a, b) -> a * b);
        List<XTable.Sheet> sheets = new ArrayList<>();
        for (Map.Entry<Conditions, List<Integer>> group : rowsByConditions().entrySet()) {
            Conditions conditions = group.getKey();
            List<Integer> rows = group.getValue();
            SortedSet<Integer> sorted = new TreeSet<>(order);
            sorted.addAll(rows);
            if (sorted.size() != rows.size() || rows.size() != cells) {
                throw data.origin()
                        .error(
                                rows.get(0),
                                "The rows at " + conditions
                                        + " do not hold each combination of load and drive once. The file may be cut short, or sweep a "
                                        + "variable other than frequency, bias voltage, load and " + DRIVE + ".");
            }
            sheets.add(new XTable.Sheet(
                    conditions,
                    notes.range(conditions).orElseGet(() -> assumedRange(axes)),
                    sorted.stream().map(row -> values[row]).toArray(double[][]::new)));
        }
        if (notes.temperatureC().isEmpty()) {
            warn("The file states no temperature or valid range. It is taken to hold at 25 °C, over its drives and "
                    + (chart.isPresent() ? "its loads." : "for loads up to |Γ| = " + ASSUMED_REACH + "."));
        }
        return new XTable(terms, axes, sheets, notes.terminations(terms.harmonics()), XTable.CUBIC);
    }

    private List<Wave> swept() {
        return Stream.concat(chart.map(each -> XTerms.LOAD).stream(), tuned.stream())
                .toList();
    }

    /** The variables of the grid, outermost first. */
    private List<String> sweeps() {
        return Stream.concat(
                        swept().stream()
                                .flatMap(wave -> chartOf(data, wave).stream()
                                        .flatMap(each -> Stream.of(each.first(wave), each.second(wave)))),
                        Stream.of(DRIVE))
                .toList();
    }

    private XPlane plane(Wave wave) {
        return chartOf(data, wave)
                .map(each -> {
                    double[] first = levels(column(each.first(wave)));
                    if (each.isPolar() && first[0] < 0) {
                        throw data.origin().error(each.first(wave) + " is a magnitude, and cannot be below zero.");
                    }
                    return new XPlane(each, first, levels(column(each.second(wave))));
                })
                .orElse(XPlane.POINT);
    }

    private XAxes.Tuner tuner(Wave wave) {
        XPlane plane = plane(wave);
        return notes.tunerReach()
                .map(reach -> XAxes.Tuner.upTo(wave, plane, reach))
                .orElseGet(() -> new XAxes.Tuner(
                        wave,
                        plane,
                        ConvexRegion.around(IntStream.range(0, plane.size())
                                .mapToObj(plane::gamma)
                                .toList())));
    }

    private void checkVariables() {
        List<String> known = sweeps();
        for (String name : data.names()) {
            if (UNSUPPORTED.matcher(name).matches() && !known.contains(name)) {
                throw data.origin()
                        .error("It has the variable " + name + ". Only X-parameters with one large tone, "
                                + "voltage bias and no swept terminations but the load and one harmonic's can be run.");
            }
        }
    }

    private XTerms terms() {
        int harmonics = harmonicsOf(data);
        List<Wave> small = new ArrayList<>(chart.isPresent() ? List.of() : List.of(XTerms.LOAD));
        Wave.harmonicsUpTo(harmonics).stream()
                .filter(wave -> data.mentions("S_2_1_" + wave.port() + "_" + wave.harmonic()))
                .forEach(small::add);
        tuned.ifPresent(small::remove);
        for (Wave wave : swept()) {
            String name = "S_2_1_" + wave.port() + "_" + wave.harmonic();
            if (data.mentions(name)
                    && IntStream.range(0, data.rows())
                            .anyMatch(row -> data.complex(name).get(row).abs() > 0)) {
                warn("FB is taken as the response at each swept load, so the S and T terms in " + wave
                        + " are not used.");
            }
        }
        return new XTerms(harmonics, small);
    }

    /** Only the DC terms may be left out, because a port need have no supply. */
    private double[][] values(XTerms terms) {
        double[][] values = new double[data.rows()][terms.length()];
        List<String> missing = new ArrayList<>();
        terms.columns().forEach((name, place) -> {
            if (name.matches("FI_1|XY_.*") && !data.mentions(name)) {
                missing.add(name);
                return;
            }
            IntFunction<Complex> column =
                    name.startsWith("FI") ? row -> new Complex(data.real(name).get(row)) : data.complex(name)::get;
            for (int row = 0; row < values.length; row++) {
                Complex value = column.apply(row);
                values[row][place] = finite(value.getReal(), name, row);
                values[row][place + 1] = finite(value.getImaginary(), name, row);
            }
        });
        VARIABLES.values().stream().filter(name -> !data.has(name)).forEach(missing::add);
        if (!missing.isEmpty()) {
            warn("These are not in the file, and are taken as zero: " + String.join(", ", missing) + ".");
        }
        return values;
    }

    private Map<Conditions, List<Integer>> rowsByConditions() {
        double celsius = notes.temperatureC().orElse(Conditions.ROOM_TEMPERATURE_C);
        double[] hertz = column("fund_1");
        double[] gate = data.has("VDC_1") ? column("VDC_1") : new double[data.rows()];
        double[] drain = column("VDC_2");
        return IntStream.range(0, data.rows())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> new Conditions(hertz[row], celsius, gate[row], drain[row]),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private XRange assumedRange(XAxes axes) {
        List<Complex> loads = chart.isPresent()
                ? IntStream.range(0, axes.rows() / axes.drives())
                        .mapToObj(k -> axes.load(k * axes.drives()))
                        .toList()
                : DiscMesh.of(4).map(point -> point.multiply(ASSUMED_REACH)).points();
        Interval drives = axes.driveSpan();
        return new XRange(
                new Interval(PowerWaves.dbm(drives.min() * drives.min()), PowerWaves.dbm(drives.max() * drives.max())),
                List.of(ConvexRegion.around(loads)));
    }

    private double[] column(String name) {
        RealColumn column = data.real(name);
        return IntStream.range(0, data.rows())
                .mapToDouble(row -> finite(column.get(row), name, row) + 0.0)
                .toArray();
    }

    private double finite(double value, String name, int row) {
        if (!Double.isFinite(value)) {
            throw data.origin().error(row, name + " has no value.");
        }
        return value;
    }

    private void warn(String text) {
        monitor.warn(data.origin().locate(text));
    }

    private static double[] levels(double[] values) {
        return Arrays.stream(values).distinct().sorted().toArray();
    }
}
