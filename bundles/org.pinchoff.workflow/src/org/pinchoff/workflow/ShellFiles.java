package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Formats;
import org.pinchoff.math.Interval;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.SidedLayer;
import org.pinchoff.model.shells.SizedValue;
import org.pinchoff.model.shells.Subcircuit;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.MeasuredLayers;
import org.pinchoff.shell.ShellProblem;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.SizeTable;
import org.pinchoff.shell.SpiceShell;

/** Reads and writes a shell in any of its forms: {@code .shell}, a size table, a SPICE subcircuit or a 4-port. */
public final class ShellFiles {
    private static final int START_CHARACTERS = 1 << 16;
    private static final int MOST_SPICE_MEGABYTES = 4;
    private static final Pattern ELEMENT_TITLE = Pattern.compile("(?i)(?<![a-z])(c(gs|gd|ds)p|[lr][gds])(?![a-z])");
    private static final Pattern TOUCHSTONE = Pattern.compile("(?i).*\\.(s4p|ts)");

    /** DC to 110 GHz, for a shell that has no frequencies of its own. */
    private static final int DEFAULT_STEPS = 1100;

    private static final double DEFAULT_STEP_HZ = 1e8;

    private ShellFiles() {}

    /** Whether the content is that of a shell and nothing else. A 4-port is data too, so it does not count. */
    public static boolean isShell(Path file) {
        if (Documents.isXml(file)) {
            return Documents.holds(file, Shell.class);
        }
        String start = Formats.start(file, START_CHARACTERS);
        if (SpiceShell.isIn(start)) {
            return true;
        }
        // A size table is short, which spares reading a long measurement twice.
        if (start.length() > START_CHARACTERS / 2
                || ELEMENT_TITLE.matcher(start).results().count() < 2) {
            return false;
        }
        try {
            return SizeTable.isIn(DataFiles.read(file, Monitor.SILENT));
        } catch (InputException e) {
            // Whichever reader the caller turns to gives the same message.
            return false;
        }
    }

    /** Reads a shell, whose form is told by content. It has no errors. */
    public static Shell read(Path file, Monitor monitor) {
        return read(file, Map.of(), monitor);
    }

    /** The same, with values of {@link DataFiles#readSettings} for a size table or a 4-port. */
    public static Shell read(Path file, Map<String, String> options, Monitor monitor) {
        try {
            Shell shell = load(file, options, monitor);
            Shells.requireValid(shell, Monitor.SILENT);
            // Their paths hold only beside this file, and the shell is about to go elsewhere.
            shell.getPreviews().clear();
            return shell;
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    /** A layer from a file of two-port S-parameters, or a part at its design. Port 1 faces the probe. */
    public static MeasuredTwoPort readTwoPort(Path file, Side side, Monitor monitor) {
        MeasuredTwoPort layer = MeasuredLayers.twoPort(Parts.network(file, monitor), side);
        layer.setName(String.valueOf(file.getFileName()));
        return layer;
    }

    /**
     * Writes the form that the extension names: {@code .shell}, Touchstone ({@code .s4p}, {@code .ts}) or a size table
     * ({@code .csv}, {@code .mdf}). With a size, only that size is written. Touchstone gets the frequencies of the
     * measured layers, or else DC to 110 GHz in steps of 100 MHz.
     */
    public static void write(Shell shell, Path out, Optional<Size> size, Collection<Path> inputs, Monitor monitor) {
        write(shell, out, size, new double[0], inputs, monitor);
    }

    /** The same, with the frequencies for Touchstone; none stands for the default. */
    public static void write(
            Shell shell,
            Path out,
            Optional<Size> size,
            double[] frequenciesHz,
            Collection<Path> inputs,
            Monitor monitor) {
        Outputs.write(out, inputs, content(shell, out, size, frequenciesHz, monitor));
    }

    /** What {@link #write} puts in the file, to write with other {@link Outputs}. */
    public static Outputs.Content content(
            Shell shell, Path out, Optional<Size> size, double[] frequenciesHz, Monitor monitor) {
        String name = String.valueOf(out.getFileName()).toLowerCase(Locale.ROOT);
        if (TOUCHSTONE.matcher(name).matches()) {
            return DataFiles.content(network(shell, size, frequenciesHz, monitor), out, monitor);
        }
        if (!name.matches(".*\\.(shell|csv|mdf|mdif)")) {
            throw new InputException(
                    out,
                    "A shell is written as .shell, as a size table (.csv) or as Touchstone (.s4p). Use one of these extensions.");
        }
        Shells.requireValid(shell, monitor);
        Shell chosen = size.isPresent() ? Shells.atSize(shell, size, monitor) : shell;
        return name.endsWith(".shell")
                ? Documents.content(chosen)
                : DataFiles.content(SizeTable.toTable(chosen), out, monitor);
    }

    /** The facts that {@code info} prints: texts, numbers, and lists and maps of them. */
    public static Map<String, Object> describe(Shell shell) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("kind", "shell");
        if (shell.getDescription() != null && !shell.getDescription().isBlank()) {
            facts.put("description", shell.getDescription());
        }
        List<String> sizes = Shells.sizes(shell).stream().map(Size::toString).toList();
        facts.put("sizes", sizes.isEmpty() ? List.of("any") : sizes);
        for (int k = 0; k < shell.getLayers().size(); k++) {
            facts.put("layer_" + (k + 1), describe(shell.getLayers().get(k)));
        }
        List<String> problems =
                Shells.problems(shell).stream().map(ShellProblem::message).toList();
        if (!problems.isEmpty()) {
            facts.put("problems", problems);
        }
        return facts;
    }

    private static Map<String, Object> describe(Layer layer) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("kind", LayerKind.of(layer).label());
        if (layer.getName() != null) {
            facts.put("name", layer.getName());
        }
        if (layer instanceof SidedLayer sided) {
            facts.put("side", sided.getSide().getName());
        }
        if (layer instanceof MeasuredLayer measured && measured.getData() != null) {
            double[] frequencies =
                    StoredTables.load(measured.getData()).real(Names.FREQUENCY).toArray();
            facts.put("points", frequencies.length);
            Interval.around(frequencies).ifPresent(band -> facts.put("band", Quantities.format(band, "Hz")));
        }
        if (layer instanceof Subcircuit subcircuit) {
            facts.put("terminals", String.valueOf(subcircuit.getTerminals()));
            facts.put("parts", subcircuit.getParts().size());
        }
        for (Element element : layer.getElements()) {
            ElementKind.of(element)
                    .ifPresent(kind -> Interval.around(element.getValues().stream()
                                    .mapToDouble(SizedValue::getValue)
                                    .toArray())
                            .ifPresent(range -> facts.put(
                                    kind.symbol(),
                                    Quantities.format(range, kind.unit())
                                            + (range.width() > 0 ? "; " + Shells.rule(element) : ""))));
        }
        return facts;
    }

    private static Shell load(Path file, Map<String, String> options, Monitor monitor) {
        if (Documents.isXml(file) && !Documents.holds(file, FittedModel.class)) {
            return Documents.open(file, Shell.class);
        }
        if (SpiceShell.isIn(Formats.start(file, START_CHARACTERS))) {
            return SpiceShell.read(file, Formats.wholeText(file, MOST_SPICE_MEGABYTES), monitor);
        }
        Table table = Documents.isXml(file) ? Parts.network(file, monitor) : DataFiles.read(file, options, monitor);
        if (SizeTable.isIn(table)) {
            Shell shell = SizeTable.toShell(table);
            List<String> unused = SizeTable.unusedColumns(table);
            if (!unused.isEmpty()) {
                monitor.warn(table.origin()
                        .locate("These columns are no part of a size table, and are not used: "
                                + String.join(", ", unused) + "."));
            }
            return shell;
        }
        if (!table.mentions("s44")) {
            throw new InputException(
                    file,
                    "It is no shell. A shell is a .shell file, a size table (fingers, unit_width_um, Cgsp and so on), a SPICE subcircuit or a 4-port."
                            + (table.mentions("s22") ? " Give a 2-port as --gate-fixture or --drain-fixture." : ""));
        }
        Layer layer = MeasuredLayers.fourPort(table);
        layer.setName(String.valueOf(file.getFileName()));
        return Shells.of(layer);
    }

    private static Table network(Shell shell, Optional<Size> size, double[] given, Monitor monitor) {
        Fixture fixture = Shells.fixture(shell, size, monitor);
        double[] frequencies = given.length > 0
                ? given
                : MeasuredLayers.frequencies(shell).orElseGet(() -> defaultFrequencies(fixture, monitor));
        String subject =
                size.map(chosen -> "The shell of a " + chosen + " device.").orElse("A shell.");
        return MeasuredLayers.toNetwork(fixture, frequencies)
                .withComments(
                        List.of(subject + " Ports 1 and 2 are the outer gate and drain, 3 and 4 the inner ones."));
    }

    private static double[] defaultFrequencies(Fixture fixture, Monitor monitor) {
        int first = 0;
        try {
            fixture.inward(0);
        } catch (InputException e) {
            monitor.warn("The shell blocks DC, so its S-parameters start at " + Quantities.format(DEFAULT_STEP_HZ, "Hz")
                    + ".");
            first = 1;
        }
        return IntStream.rangeClosed(first, DEFAULT_STEPS)
                .mapToDouble(step -> step * DEFAULT_STEP_HZ)
                .toArray();
    }
}
