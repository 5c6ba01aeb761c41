package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.spectral.Domain;
import org.pinchoff.bench.spectral.FitSpace;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.Fixture;

/** One least-squares fit on the de-embedded rows of all frequencies, apart for each temperature and bias. */
record AdmittanceMethod(Fixture fixture, int harmonics, Monitor monitor) implements Method {
    private static final double LOW_DRIVE_DB = 3;
    private static final int MAX_ANCHORS = 4;
    /** The least smoothing where nodes lie between the source's levels. Held-out loads cannot show a ripple there. */
    private static final double OVER_GAPS = 1e-2;

    @Override
    public SpectralMap fit(List<LoadPullData> data) {
        Domain domain = new Domain(true, gateOhm(data));
        double[] frequencies = data.stream()
                .mapToDouble(each -> each.conditions().frequencyHz())
                .distinct()
                .sorted()
                .toArray();
        double highest = frequencies[frequencies.length - 1];
        Collection<List<LoadPullData>> bands = data.stream()
                .map(each -> each.with(each.loads().stream()
                        .map(load -> load.map(point -> domain.standIn(fixture.deembed(point))))
                        .toList()))
                .collect(Collectors.groupingBy(
                        each -> each.conditions().with(Conditions.Axis.FREQUENCY, highest),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
        SearchPlan plan = SearchPlan.overBand(
                LoadPullData.typicalLoads(data),
                bands.stream().mapToInt(List::size).min().orElseThrow());
        FitSpace space = new FitSpace(domain, List.of(), harmonics, plan.widest(), highest);
        List<FoldedFit.Framed> framed = bands.stream()
                .map(band -> new FoldedFit.Framed(merged(band), true))
                .toList();
        List<FoldedFit> fits = framed.stream()
                .map(each -> new FoldedFit(each, space, List.of(), monitor))
                .toList();
        List<Output> outputs = Output.all(harmonics);
        Smoothing chosen = new TermSearch(fits, monitor)
                .together(
                        plan,
                        outputs.indexOf(Output.B21),
                        outputs.indexOf(Output.DRAIN_CURRENT),
                        outputs.indexOf(Output.B11));
        int levels =
                data.stream().mapToInt(each -> each.driveBasis().size()).max().orElseThrow();
        boolean gaps = framed.stream().anyMatch(each -> each.basis.size() > 1.5 * levels);
        Smoothing shared = gaps ? chosen.withOverDrive(Math.max(chosen.overDrive(), OVER_GAPS)) : chosen;
        // A harmonic's termination is no current or charge of the device, so it follows the frequency freely.
        Smoothing free = frequencies.length > 1 ? shared.withFrequency(1, false) : shared;
        List<Smoothing> choices = outputs.stream()
                .map(output -> output.harmonic() > 1 ? free : shared)
                .toList();
        double[] anchors = anchors(frequencies, shared.frequencyOrder() + 1);
        return new SpectralMap(
                space.layoutOf(choices),
                fits.stream()
                        .flatMap(fit -> fit.tables(choices, anchors, hertz -> hertz <= highest).stream())
                        .toList());
    }

    /** The frequencies at which the polynomials are held: some measured ones, and multiples if those are too few. */
    private static double[] anchors(double[] measured, int needed) {
        int last = measured.length - 1;
        DoubleStream some = Arrays.stream(Vectors.evenly(0, last, Math.min(measured.length, MAX_ANCHORS)))
                .map(place -> measured[(int) Math.round(place)]);
        return DoubleStream.concat(some, IntStream.rangeClosed(2, needed - last).mapToDouble(k -> k * measured[last]))
                .toArray();
    }

    private static LoadPullData merged(List<LoadPullData> band) {
        List<Load> loads = band.stream().flatMap(each -> each.loads().stream()).toList();
        double[] drives = LoadPullData.pointsOf(loads).stream()
                .mapToDouble(WavePoint::driveDbm)
                .toArray();
        boolean oneDrive = band.stream().allMatch(LoadPullData::oneDrive)
                && Interval.around(drives).orElseThrow().width() < 1;
        return new LoadPullData(band.get(0).conditions(), loads, oneDrive);
    }

    /** {@code Re(1/(y11 + y12))} at low drive. Its noise falls with the frequency, so it is weighted by ω². */
    private double gateOhm(List<LoadPullData> data) {
        double sum = 0;
        double weights = 0;
        for (LoadPullData each : data) {
            double lowest = each.points().stream()
                    .mapToDouble(WavePoint::driveDbm)
                    .min()
                    .orElseThrow();
            List<WavePoint> low = each.points().stream()
                    .filter(point -> point.driveDbm() < lowest + LOW_DRIVE_DB)
                    .map(fixture::deembed)
                    .toList();
            Complex[] y = Regression.complex(
                    low.stream()
                            .map(point -> new Complex[] {point.voltage(1, 1), point.voltage(2, 1)})
                            .toArray(Complex[][]::new),
                    low.stream().map(point -> point.current(1, 1)).toArray(Complex[]::new),
                    false);
            double weight = each.conditions().frequencyHz() * each.conditions().frequencyHz();
            Complex impedance = y[0].add(y[1]).reciprocal();
            // Only a mainly capacitive input is a gate with a series resistance.
            if (impedance.getReal() > 0 && impedance.getReal() < -impedance.getImaginary()) {
                sum += weight * impedance.getReal();
            }
            weights += weight;
        }
        return sum / weights;
    }
}
