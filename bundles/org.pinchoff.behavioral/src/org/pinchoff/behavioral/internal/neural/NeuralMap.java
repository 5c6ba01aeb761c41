package org.pinchoff.behavioral.internal.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.ConditionGrid;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.Slice;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.Anchor;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Training;
import org.pinchoff.learn.Warp;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.NeuralForm;

/**
 * X-parameters as networks of frequency, temperature, bias and drive: a small one for each F, and for each pair of S and
 * T. They are run as a table that is finer than their data, so that scaling and exports treat them as any other.
 */
public final class NeuralMap implements Spectrum {
    private static final int STEPS = 80;
    private static final int STARTS = 2;

    private final XParameters parameters;
    private final List<Site> sites;
    private final List<Learnt> networks;
    private final SpectralMap map;

    /** A network, with the Fisher diagonal of all that it has learnt. */
    private record Learnt(Network network, Anchor anchor) {
        double[] fisher() {
            return anchor.stiffness();
        }
    }

    /**
     * How an update keeps what was learnt before.
     *
     * @param consolidation the weight of the penalty {@code Σ F·(θ − θold)²} against the squared errors
     * @param rehearses whether the old networks' values at their own operating points are trained on too
     */
    public record Memory(double consolidation, boolean rehearses) {}

    private NeuralMap(XParameters parameters, List<Site> sites, List<Learnt> networks, SpectralMap map) {
        this.parameters = parameters;
        this.sites = sites;
        this.networks = networks;
        this.map = map;
    }

    /** Learns the X-parameters of a map that is linear in all small waves. */
    public static NeuralMap learn(SpectralMap known, int neurons, long seed, Monitor monitor) {
        XParameters parameters = new XParameters(known.harmonics(), known.tones());
        Map<Site, double[][]> data = valuesOf(known, parameters);
        List<Site> sites = List.copyOf(data.keySet());
        addBetween(data, known, parameters);
        List<Warp> warps = warps(Site.spans(sites));
        return trained(parameters, sites, List.of(known), monitor, group -> {
            Network start =
                    Network.random(warps, List.of(neurons), Activation.TANH, ranges(data.values(), group), seed);
            return training(start, data, group).regularised().randomStarts(STARTS, seed + group);
        });
    }

    /** Learns more from a map with the same harmonics and tones. Where the two overlap, the new one holds. */
    public NeuralMap updated(SpectralMap known, Memory memory, Monitor monitor) {
        Map<Site, double[][]> data = valuesOf(known, parameters);
        List<Interval> spans = Site.spans(List.copyOf(data.keySet()));
        List<Site> old = sites.stream().filter(site -> !site.isIn(spans)).toList();
        List<Site> all = Stream.concat(old.stream(), data.keySet().stream()).toList();
        addBetween(data, known, parameters);
        if (memory.rehearses) {
            Stream.concat(old.stream(), new Tabulation(parameters, sites, List.of()).between().stream())
                    .filter(site -> !site.isIn(spans))
                    .forEach(site -> data.put(site, values(networks, site)));
        }
        return trained(parameters, all, List.of(map, known), monitor, group -> {
                    Learnt before = networks.get(group);
                    return training(before.network, data, group).anchor(before.anchor.times(memory.consolidation));
                })
                .withFisherOf(this, memory.rehearses ? 0 : Math.max(0, 1 - memory.consolidation));
    }

    /** An {@link InputException} if the form is damaged. */
    public static NeuralMap of(NeuralForm form) {
        String damaged = "The networks of the model to update are damaged. Fit it again.";
        if (Stream.of(form.getTable(), form.getSites(), form.getInputs(), form.getOutputs(), form.getWeights())
                .anyMatch(Objects::isNull)) {
            throw new InputException(damaged);
        }
        SpectralMap map = SpectralTable.toMap(StoredTables.load(form.getTable()));
        XParameters parameters = new XParameters(map.harmonics(), map.tones());
        try {
            return new NeuralMap(
                    parameters, Site.of(StoredTables.load(form.getSites())), networksOf(form, parameters), map);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(damaged);
        }
    }

    public NeuralForm toForm() {
        List<Warp> warps = networks.get(0).network.inputs();
        List<Interval> ranges = networks.stream()
                .flatMap(each -> each.network.outputs().stream())
                .toList();
        NeuralForm form = DocumentsFactory.eINSTANCE.createNeuralForm();
        form.setTable(StoredTables.store(SpectralTable.of(map, SpectralTable.Basis.DISC)));
        form.setNeurons(networks.get(0).network.widths()[1]);
        form.setSites(StoredTables.store(Site.toTable(sites)));
        form.setInputs(StoredTables.store(Table.of(
                RealColumn.of("centre", warps.size(), row -> warps.get(row).centre()),
                RealColumn.of("gain", warps.size(), row -> warps.get(row).gain()))));
        form.setOutputs(StoredTables.store(Table.of(
                RealColumn.of("min", ranges.size(), row -> ranges.get(row).min()),
                RealColumn.of("max", ranges.size(), row -> ranges.get(row).max()))));
        form.setWeights(StoredTables.store(Table.of(
                new RealColumn(
                        "weight",
                        networks.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.network.weights()))
                                .toArray()),
                new RealColumn(
                        "fisher",
                        networks.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.fisher()))
                                .toArray()))));
        return form;
    }

    /** Such as {@code 48 networks with 3264 weights in all, from 36 operating points}. */
    public String description() {
        return networks.size() + " networks with "
                + networks.stream().mapToInt(each -> each.network.size()).sum() + " weights in all, from "
                + Quantities.count(sites.size(), "operating point");
    }

    @Override
    public int harmonics() {
        return map.harmonics();
    }

    @Override
    public List<Wave> tones() {
        return map.tones();
    }

    @Override
    public ConditionGrid grid() {
        return map.grid();
    }

    @Override
    public Slice at(Conditions conditions) {
        return map.at(conditions);
    }

    private static NeuralMap trained(
            XParameters parameters,
            List<Site> sites,
            List<SpectralMap> loadsOf,
            Monitor monitor,
            IntFunction<Training> training) {
        List<Learnt> networks = IntStream.range(0, parameters.groups())
                .parallel()
                .mapToObj(group -> training.apply(group).steps(STEPS).run(fraction -> monitor.checkCancelled()))
                .map(done -> new Learnt(done.network(0), done.anchor()))
                .toList();
        return new NeuralMap(
                parameters,
                sites,
                networks,
                new Tabulation(parameters, sites, loadsOf).of(site -> values(networks, site)));
    }

    /** A training hands on only the share of the old Fisher diagonal that it was held by. This adds the rest. */
    private NeuralMap withFisherOf(NeuralMap old, double share) {
        List<Learnt> summed = IntStream.range(0, networks.size())
                .mapToObj(group -> {
                    Learnt own = networks.get(group);
                    double[] fisher = own.fisher();
                    Vectors.addScaled(fisher, share, old.networks.get(group).fisher());
                    return new Learnt(own.network, new Anchor(own.network.weights(), fisher));
                })
                .toList();
        return new NeuralMap(parameters, sites, summed, map);
    }

    private static Training training(Network network, Map<Site, double[][]> data, int group) {
        return Training.of(
                network,
                data.keySet().stream().map(Site::inputs).toArray(double[][]::new),
                data.values().stream().map(values -> values[group]).toArray(double[][]::new),
                new double[0][][]);
    }

    private static double[][] values(List<Learnt> networks, Site site) {
        return networks.stream()
                .map(each -> IntStream.range(0, each.network.outputs().size())
                        .mapToDouble(each.network.at(site.inputs())::value)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Map<Site, double[][]> valuesOf(SpectralMap known, XParameters parameters) {
        Map<Site, double[][]> data = new LinkedHashMap<>();
        for (DriveTable table : known.tables()) {
            for (int node = 0; node < table.basis().size(); node++) {
                double logDrive = table.basis().node(node);
                data.put(
                        new Site(table.conditions(), logDrive),
                        parameters.of(known.layout(), logDrive, table.values(node)));
            }
        }
        return data;
    }

    /** A few levels leave a network free to swing between them, so there it also learns what the map's splines give. */
    private static void addBetween(Map<Site, double[][]> data, SpectralMap known, XParameters parameters) {
        for (Site site : new Tabulation(parameters, List.copyOf(data.keySet()), List.of()).between()) {
            data.put(
                    site,
                    parameters.of(
                            known.layout(),
                            site.logDrive(),
                            known.at(site.conditions()).channels(site.logDrive())));
        }
    }

    /** An input that was held still gets a usual span, so that an update can move it. A band counts as two octaves or more. */
    private static List<Warp> warps(List<Interval> spans) {
        return IntStream.range(0, spans.size())
                .mapToObj(k -> {
                    Interval span = spans.get(k);
                    double usual = k == 1 ? 100 : k == 4 ? 2 : Math.max(0.1, 0.3 * Math.abs(span.middle()));
                    double width = k == 0
                            ? Math.max(span.width(), StrictMath.log(4))
                            : span.width() > 1e-3 * usual ? span.width() : usual;
                    return new Warp(span.middle(), 0, 2 / width, 0);
                })
                .toList();
    }

    /** A group's numbers share one width, so that their errors count alike. */
    private static List<Interval> ranges(Collection<double[][]> data, int group) {
        List<Interval> own = IntStream.range(0, data.iterator().next()[group].length)
                .mapToObj(k -> Interval.around(data.stream()
                                .mapToDouble(values -> values[group][k])
                                .toArray())
                        .orElseThrow())
                .toList();
        double half = own.stream()
                .mapToDouble(range -> Math.max(range.width() / 2, 0.1 * Math.abs(range.middle())))
                .reduce(1e-12, Math::max);
        return own.stream()
                .map(range -> new Interval(range.middle() - half, range.middle() + half))
                .toList();
    }

    private static List<Learnt> networksOf(NeuralForm form, XParameters parameters) {
        Table inputs = StoredTables.load(form.getInputs());
        Table outputs = StoredTables.load(form.getOutputs());
        Table stored = StoredTables.load(form.getWeights());
        double[] weights = stored.real("weight").toArray();
        double[] fisher = stored.real("fisher").toArray();
        List<Warp> warps = IntStream.range(0, inputs.rows())
                .mapToObj(row -> new Warp(
                        inputs.real("centre").get(row), 0, inputs.real("gain").get(row), 0))
                .toList();
        List<Learnt> networks = new ArrayList<>();
        int output = 0;
        int at = 0;
        for (int group = 0; group < parameters.groups(); group++) {
            List<Interval> ranges = IntStream.range(output, output + parameters.width(group))
                    .mapToObj(row -> new Interval(
                            outputs.real("min").get(row), outputs.real("max").get(row)))
                    .toList();
            Network shape = Network.random(
                    warps, List.of(Math.min(form.getNeurons(), weights.length)), Activation.TANH, ranges, 0);
            double[] own = Arrays.copyOfRange(weights, at, at + shape.size());
            networks.add(new Learnt(
                    shape.withWeights(own), new Anchor(own, Arrays.copyOfRange(fisher, at, at + shape.size()))));
            output += ranges.size();
            at += shape.size();
        }
        if (at != weights.length
                || warps.size() != Conditions.Axis.values().length + 1
                || !IntStream.range(0, at).allMatch(k -> Double.isFinite(weights[k] + fisher[k]) && fisher[k] >= 0)) {
            throw new IllegalArgumentException("The weights do not fit the networks.");
        }
        return networks;
    }
}
