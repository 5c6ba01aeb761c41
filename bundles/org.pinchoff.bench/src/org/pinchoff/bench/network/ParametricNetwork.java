package org.pinchoff.bench.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.ParametricForm;

/**
 * S-parameters over geometry and frequency: a sum of {@link Section}s, whose coefficients an expression graph gives from
 * the geometry. The band is scaled to [−1, 1].
 */
public final class ParametricNetwork implements Model {
    private final Dimensions dimensions;
    private final Interval bandHz;
    private final List<Double> referencesOhm;
    private final List<Section> sections;
    private final Graph graph;
    private final Program program;
    private final double[] design;
    private final Mask mask;
    private volatile @Nullable List<Program> slopes;

    /** The graph's inputs are the dimensions. Its design is the centre of their ranges. */
    public ParametricNetwork(
            Dimensions dimensions, Interval bandHz, List<Double> referencesOhm, List<Section> sections, Graph graph) {
        this(dimensions, bandHz, referencesOhm, sections, graph, dimensions.centre(), Mask.NONE);
    }

    private ParametricNetwork(
            Dimensions dimensions,
            Interval bandHz,
            List<Double> referencesOhm,
            List<Section> sections,
            Graph graph,
            double[] design,
            Mask mask) {
        int elements = referencesOhm.size() * referencesOhm.size();
        if (sections.isEmpty()
                || !(bandHz.width() > 0)
                || !graph.inputs().equals(dimensions.names())
                || graph.outputs().size()
                        != sections.stream().mapToInt(Section::size).sum()
                || sections.stream().anyMatch(section -> section.responses() != elements)
                || !referencesOhm.stream().allMatch(ohm -> ohm > 0)) {
            throw new IllegalArgumentException("The part's ports, dimensions and coefficients do not match.");
        }
        this.dimensions = dimensions;
        this.bandHz = bandHz;
        this.referencesOhm = List.copyOf(referencesOhm);
        this.sections = List.copyOf(sections);
        this.graph = graph;
        this.design = design.clone();
        this.mask = mask;
        program = graph.compile();
    }

    public static ParametricNetwork of(ParametricForm form) {
        try {
            Graph graph = Graph.parse(form.getGraph());
            Table range = form.getRange() == null ? Table.of() : StoredTables.load(form.getRange());
            Table design = form.getDesign() == null ? Table.of() : StoredTables.load(form.getDesign());
            if (range.rows() != 2 || design.rows() != 1) {
                throw new IllegalArgumentException("The part lacks its valid range or its design.");
            }
            Function<String, Interval> ends = name ->
                    new Interval(range.real(name).get(0), range.real(name).get(1));
            Dimensions dimensions = new Dimensions(
                    graph.inputs(), graph.inputs().stream().map(ends).toList());
            return new ParametricNetwork(
                    dimensions,
                    ends.apply(Names.FREQUENCY),
                    form.getReferencesOhm(),
                    form.getSections().stream().map(Section::of).toList(),
                    graph,
                    dimensions.of(design)[0],
                    form.getMask() == null ? Mask.NONE : Mask.load(form.getMask()));
        } catch (IllegalArgumentException e) {
            throw new InputException(e.getMessage() + " The file is damaged: fit the model again.");
        }
    }

    public ParametricForm toForm() {
        ParametricForm form = DocumentsFactory.eINSTANCE.createParametricForm();
        form.getReferencesOhm().addAll(referencesOhm);
        Table ends = dimensions.table(List.of(
                dimensions.ranges().stream().mapToDouble(Interval::min).toArray(),
                dimensions.ranges().stream().mapToDouble(Interval::max).toArray()));
        form.setRange(StoredTables.store(ends.with(new RealColumn(Names.FREQUENCY, bandHz.min(), bandHz.max()))));
        form.setDesign(StoredTables.store(dimensions.table(List.of(design))));
        if (!mask.limits().isEmpty()) {
            form.setMask(mask.store());
        }
        sections.forEach(section -> form.getSections().add(section.store()));
        form.getGraph().addAll(graph.text());
        return form;
    }

    /** The same model with another design, and the mask that it was made for. */
    public ParametricNetwork designed(double[] geometry, Mask limits) {
        return new ParametricNetwork(dimensions, bandHz, referencesOhm, sections, graph, geometry, limits);
    }

    public Dimensions dimensions() {
        return dimensions;
    }

    public Interval bandHz() {
        return bandHz;
    }

    public int ports() {
        return referencesOhm.size();
    }

    /** The real reference impedance of each port. */
    public List<Double> referencesOhm() {
        return referencesOhm;
    }

    /** The geometry that is used where none is named. */
    public double[] design() {
        return design.clone();
    }

    public Mask mask() {
        return mask;
    }

    /** The part at one geometry. For one thread. */
    public Response at(double[] geometry) {
        return new Response(geometry);
    }

    /** The S-parameters of one geometry. A matrix is filled row by row, each real part followed by its imaginary part. */
    public final class Response {
        private final double[] geometry;
        private final double[] coefficients;
        private final SectionSum sum = new SectionSum(sections);
        private List<double[]> coefficientSlopes = List.of();

        private Response(double[] geometry) {
            this.geometry = geometry.clone();
            coefficients = program.at(geometry);
        }

        public void s(double frequencyHz, double[] parts) {
            sum.values(coefficients, (frequencyHz - bandHz.middle()) / (bandHz.width() / 2), parts);
        }

        /** The exact derivative of the latest {@link #s} by a dimension. */
        public void slope(int dimension, double[] parts) {
            if (coefficientSlopes.isEmpty()) {
                coefficientSlopes =
                        slopePrograms().stream().map(each -> each.at(geometry)).toList();
            }
            sum.slopes(coefficientSlopes.get(dimension), parts);
        }

        /** The poles as {@code s/2π}, in Hz. Those far from the band only shape the background, and are left out. */
        public List<Complex> polesHz() {
            return sum.roots(coefficients).stream()
                    .filter(u -> Math.abs(u.getReal()) < 1.25 && Math.abs(u.getImaginary()) < 1)
                    .map(u ->
                            u.multiply(bandHz.width() / 2).add(bandHz.middle()).multiply(Complex.I))
                    .toList();
        }
    }

    private List<Program> slopePrograms() {
        List<Program> known = slopes;
        if (known == null) {
            known = graph.inputs().stream()
                    .map(name -> new Graph(graph.inputs(), graph.outputs(), Expr.derivatives(graph.expressions(), name))
                            .compile())
                    .toList();
            slopes = known;
        }
        return known;
    }

    /** One frequency sweep, as a Touchstone file holds it. What is outside the valid range draws a warning. */
    public Table sweep(double[] geometry, double[] frequenciesHz, Monitor monitor) {
        Arrays.stream(frequenciesHz)
                .mapToObj(hertz -> flag(geometry, hertz))
                .filter(flag -> !flag.isEmpty())
                .distinct()
                .forEach(flag -> monitor.warn("The part is extrapolated: " + flag + "."));
        Response response = at(geometry);
        return withS(
                Table.of(new RealColumn(Names.FREQUENCY, frequenciesHz)),
                (row, parts) -> response.s(frequenciesHz[row], parts));
    }

    /** So many frequencies over the band. */
    public double[] frequenciesHz(int count) {
        return Vectors.evenly(bandHz.min(), bandHz.max(), count);
    }

    /** The rows with S-parameters at this part's references, in place of any that they had. */
    Table withS(Table rows, Networks.Parts source) {
        List<Column> columns = new ArrayList<>(Networks.columnsOfParts(rows.rows(), ports(), source));
        List<String> stale = new ArrayList<>(List.of(Names.TRAVELLING_WAVES));
        for (int port = 1; port <= ports(); port++) {
            double ohm = referencesOhm.get(port - 1);
            stale.add(Names.reference(port));
            if (ohm != PowerWaves.REFERENCE_OHM) {
                columns.add(RealColumn.of(Names.reference(port), rows.rows(), row -> ohm));
            }
        }
        return rows.without(stale).with(columns);
    }

    /** Empty inside the valid range. */
    String flag(double[] geometry, double frequencyHz) {
        return dimensions
                .flag(geometry)
                .orElseGet(
                        () -> covers(frequencyHz) ? "" : "the frequency is outside " + Quantities.format(bandHz, "Hz"));
    }

    private boolean covers(double frequencyHz) {
        return bandHz.contains(frequencyHz, 1e-6 * bandHz.width());
    }

    /** Refuses any size. */
    public static void requireNoSize(Optional<Size> size) {
        if (size.isPresent()) {
            throw new InputException("A passive part has a geometry and no size, so it cannot be run at " + size.get()
                    + ". Leave the size out.");
        }
    }

    @Override
    public Optional<Size> size() {
        return Optional.empty();
    }

    @Override
    public Map<String, String> validRange(Optional<Size> size) {
        Map<String, String> lines = new LinkedHashMap<>();
        IntStream.range(0, dimensions.count())
                .forEach(index -> lines.put(dimensions.names().get(index), dimensions.rangeText(index)));
        lines.put("Frequency", Quantities.format(bandHz, "Hz"));
        return lines;
    }

    @Override
    public Table simulate(Table conditions, Optional<Size> size, Monitor monitor) {
        requireNoSize(size);
        return NetworkRun.simulate(this, conditions, monitor);
    }

    @Override
    public Comparison compare(Table data, Optional<Size> size, Monitor monitor) {
        requireNoSize(size);
        return NetworkRun.compare(this, data, monitor);
    }

    @Override
    public Optional<TunerBench> onTuners(Optional<Size> size, Monitor monitor) {
        return Optional.empty();
    }
}
