package org.pinchoff.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.internal.LargeSignalRun;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.SampledTwoPort;

/**
 * A device between its matching networks, seen at the amplifier's ports. The signal runs from port 1 to port 2 of each
 * network: the input network's port 2 and the output network's port 1 face the device. Bias is applied at the device.
 *
 * <p>A harmonic is known only where the device {@link #tunes} it and the network covers it. Elsewhere the device's waves
 * belong to another termination than the network's, and are left missing.
 */
public final class MatchedBench implements TunerBench {
    private static final int BAND_POINTS = 61;
    private static final int RINGS = 40;
    private static final int SPOKES = 96;

    private final TunerBench device;
    private final List<Optional<SampledTwoPort>> networks;
    private final int harmonics;
    private final Set<Integer> warnedPorts = ConcurrentHashMap.newKeySet();

    /** A network that is left out is a direct connection. */
    public MatchedBench(TunerBench device, Optional<SampledTwoPort> input, Optional<SampledTwoPort> output) {
        if (input.isPresent() && output.isPresent()) {
            Interval first = input.get().bandHz();
            Interval second = output.get().bandHz();
            if (!output.get().covers(first.clamp(second.min()))) {
                throw new InputException("The input network covers " + Quantities.format(first, "Hz")
                        + " and the output network " + Quantities.format(second, "Hz")
                        + ", so they have no frequency in common. Use files of the same band.");
            }
        }
        this.device = device;
        networks = List.of(input, output);
        harmonics = Wave.harmonicsUpTo(device.harmonics()).stream()
                .filter(device::tunes)
                .mapToInt(Wave::harmonic)
                .max()
                .orElse(1);
    }

    /** The device alone. */
    public TunerBench device() {
        return device;
    }

    /** As {@link Model#simulate}. A frequency that a network does not cover is refused before any row is run. */
    public Table simulate(Table conditions, Monitor monitor) {
        Arrays.stream(conditions.real(Names.FREQUENCY).toArray())
                .filter(hertz -> hertz > 0)
                .forEach(hertz -> given().forEach(network -> network.require(hertz)));
        return LargeSignalRun.simulate(this, conditions, monitor);
    }

    @Override
    public int harmonics() {
        return harmonics;
    }

    @Override
    public boolean tunes(Wave wave) {
        return device.tunes(wave);
    }

    /** The device's, with each frequency moved into the networks' bands. */
    @Override
    public List<Conditions> conditions() {
        return device.conditions().stream()
                .map(measured -> {
                    double hertz = measured.frequencyHz();
                    for (SampledTwoPort network : given()) {
                        hertz = network.bandHz().clamp(hertz);
                    }
                    return measured.with(Conditions.Axis.FREQUENCY, hertz);
                })
                .distinct()
                .toList();
    }

    /** Between a 50 Ω source and a 50 Ω load, for which the networks were made. */
    @Override
    public Interval drivesDbm(Conditions conditions) {
        Interval own = device.drivesDbm(conditions);
        Match input = match(1, conditions.frequencyHz(), Complex.ZERO);
        Complex load = deviceLoad(conditions.frequencyHz());
        double[] ends = DoubleStream.of(own.min(), own.max())
                .map(dbm -> device.solve(new Stimulus(conditions, Drive.available(dbm), load))
                        .point()
                        .map(point -> input.sourceWave(point.incident(1, 1), point.reflected(1, 1)))
                        .map(wave -> PowerWaves.dbm(Phasors.norm(wave)))
                        .orElse(Double.NaN))
                .toArray();
        return Interval.around(ends)
                .orElseThrow(() -> new InputException("The amplifier has no solution at " + conditions + "."));
    }

    /** The passive loads that the output network turns into valid ones, found on a polar grid. */
    @Override
    public ConvexRegion loads(Conditions conditions, double availableDbm) {
        ConvexRegion valid = deviceLoads(conditions, availableDbm);
        ComplexMatrix s = match(2, conditions.frequencyHz(), Complex.ZERO).s();
        List<Complex> loads = IntStream.range(0, (RINGS + 1) * SPOKES)
                .mapToObj(k ->
                        ComplexUtils.polar2Complex(Math.floorDiv(k, SPOKES) / (double) RINGS, 2 * Math.PI * k / SPOKES))
                .filter(load -> valid.excess(new Match(s, load).seen()) <= 0)
                .toList();
        if (loads.isEmpty()) {
            throw new InputException("At " + Quantities.format(conditions.frequencyHz(), "Hz")
                    + " the output network turns no load into one for which the model holds.");
        }
        return ConvexRegion.around(loads);
    }

    /** The device's valid loads, as far below its highest drive as the amplifier is below its own. */
    public ConvexRegion deviceLoads(Conditions conditions, double availableDbm) {
        double backOffDb = drivesDbm(conditions).max() - availableDbm;
        return device.loads(conditions, device.drivesDbm(conditions).max() - backOffDb);
    }

    /** The load that the device sees when the amplifier's is 50 Ω. */
    public Complex deviceLoad(double frequencyHz) {
        return match(2, frequencyHz, Complex.ZERO).seen();
    }

    /** Evenly spaced frequencies over those that both the device's data and the networks span. */
    public double[] frequenciesHz() {
        Interval band = Interval.around(conditions().stream()
                        .mapToDouble(Conditions::frequencyHz)
                        .toArray())
                .orElseThrow();
        return Vectors.evenly(band.min(), band.max(), band.width() > 0 ? BAND_POINTS : 1);
    }

    /** Solutions between 50 Ω at each of the {@link #frequenciesHz}, with the other conditions as given. */
    public List<Solution> frequencySweep(Conditions conditions, Drive drive) {
        return Arrays.stream(frequenciesHz())
                .mapToObj(hertz ->
                        solve(new Stimulus(conditions.with(Conditions.Axis.FREQUENCY, hertz), drive, Complex.ZERO)))
                .toList();
    }

    /** At the frequency of the highest small-signal gain, and in the valid range if there is such a frequency. */
    @Override
    public Conditions typicalConditions() {
        Conditions typical = TunerBench.super.typicalConditions();
        return frequencySweep(typical, Drive.SMALL_SIGNAL).stream()
                .filter(solution -> !Double.isNaN(solution.get(Metric.GAIN)))
                .max(Comparator.comparing(Solution::isValid).thenComparingDouble(solution -> solution.get(Metric.GAIN)))
                .flatMap(Solution::point)
                .map(point -> typical.with(Conditions.Axis.FREQUENCY, point.frequencyHz()))
                .orElse(typical);
    }

    /** Injected waves cannot be imposed through a network, so only the stimulus's terminations count. */
    @Override
    public Solution solve(Stimulus stimulus) {
        double hertz = stimulus.conditions().frequencyHz();
        Match input = match(1, hertz, stimulus.source());
        Match output = match(2, hertz, stimulus.load());
        double gainDb = input.availableGainDb();
        if (!Double.isFinite(gainDb)) {
            return Solution.none("the input network makes no power available to the device");
        }
        Map<Wave, Match> tuned = harmonicMatches(stimulus);
        Map<Wave, Complex> terminations = new HashMap<>();
        tuned.forEach((wave, match) -> terminations.put(wave, match.seen()));
        // The networks' losses do not depend on the drive, so the device's compression is the amplifier's.
        Drive drive = stimulus.drive().kind() == Drive.Kind.AVAILABLE_DBM
                ? Drive.available(stimulus.drive().value() + gainDb)
                : stimulus.drive();
        Solution inner = device.solve(
                new Stimulus(stimulus.conditions(), drive, input.seen(), output.seen(), terminations, Map.of()));
        Map<Wave, Match> all = new HashMap<>(tuned);
        all.put(new Wave(1, 1), input);
        all.put(new Wave(2, 1), output);
        return new Solution(
                inner.point().map(point -> outer(point, all)), inner.availableDbm() - gainDb, inner.flags());
    }

    private Map<Wave, Match> harmonicMatches(Stimulus stimulus) {
        Map<Wave, Match> matches = new HashMap<>();
        for (Wave wave :
                Wave.harmonicsUpTo(harmonics).stream().filter(device::tunes).toList()) {
            double hertz = wave.harmonic() * stimulus.conditions().frequencyHz();
            Optional<SampledTwoPort> tooNarrow =
                    networks.get(wave.port() - 1).filter(network -> !network.covers(hertz));
            if (tooNarrow.isEmpty()) {
                matches.put(
                        wave, match(wave.port(), hertz, stimulus.terminations().getOrDefault(wave, Complex.ZERO)));
            } else if (warnedPorts.add(wave.port())) {
                tooNarrow
                        .get()
                        .warn("ends at "
                                + Quantities.format(tooNarrow.get().bandHz().max(), "Hz")
                                + ", below harmonics to which the model responds. The device sees 50 Ω at those, which changes"
                                + " its power and efficiency. Use a file that reaches harmonic " + harmonics + ".");
            }
        }
        return matches;
    }

    private WavePoint outer(WavePoint inner, Map<Wave, Match> matches) {
        WavePoint outer = new WavePoint(inner.frequencyHz(), inner.conditions().temperatureC(), harmonics, harmonic -> {
            if (harmonic == 0) {
                return inner.phasors(0);
            }
            Complex[] in = outerPhasors(inner, new Wave(1, harmonic), matches);
            Complex[] out = outerPhasors(inner, new Wave(2, harmonic), matches);
            return new Complex[] {in[0], out[0], in[1], out[1]};
        });
        return outer.referredTo(outer.incident(1, 1));
    }

    private static Complex[] outerPhasors(WavePoint inner, Wave wave, Map<Wave, Match> matches) {
        Match match = matches.get(wave);
        if (match == null) {
            return new Complex[] {Complex.NaN, Complex.NaN};
        }
        Complex fromDevice = inner.reflected(wave.port(), wave.harmonic());
        Complex source =
                wave.equals(new Wave(1, 1)) ? match.sourceWave(inner.incident(1, 1), fromDevice) : Complex.ZERO;
        return match.outerPhasors(source, fromDevice);
    }

    private Match match(int port, double frequencyHz, Complex outside) {
        ComplexMatrix s =
                networks.get(port - 1).map(network -> network.s(frequencyHz)).orElse(Match.THRU);
        return new Match(port == 1 ? s : ComplexMatrix.of(2, 2, (to, from) -> s.get(1 - to, 1 - from)), outside);
    }

    private List<SampledTwoPort> given() {
        return networks.stream().flatMap(Optional::stream).toList();
    }
}
