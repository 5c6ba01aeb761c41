package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.FitSpace;
import org.pinchoff.bench.spectral.Framing;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.SurfaceEquations;
import org.pinchoff.bench.spectral.SurfaceFit;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** The fit under one set of conditions, with its rows dealt into folds for cross-validation. */
final class FoldedFit {
    static final int FOLDS = 5;

    /** The model is only used inside the rim. Errors on it count a little, to keep the model tame between its loads. */
    private static final double RIM_WEIGHT = 0.1;

    private static final int MAX_JUDGED_PER_FOLD = 1500;

    private final Framed framed;
    private final SurfaceFit fit;
    private final List<SurfaceEquations> training = new ArrayList<>();
    private final List<List<SurfaceFit.Row>> judged = new ArrayList<>();
    private final SurfaceEquations all;

    /** Data with its nodes and frames. */
    static final class Framed {
        final LoadPullData data;
        final SplineBasis basis;
        final Framing framing;
        final double[][] frames;
        final boolean admittance;

        Framed(LoadPullData data, boolean admittance) {
            this.data = data;
            this.admittance = admittance;
            basis = data.driveBasis();
            framing = admittance
                    ? Framing.ofVoltages(
                            basis, data.loads().stream().map(Load::points).toList())
                    : new Framing(basis, data.points());
            frames = framing.frames();
        }

        IntFunction<ConvexRegion> regions() {
            return admittance ? framing.regionsInDisc(frames)::get : framing::loads;
        }
    }

    /** The folds are by load, and again by the other settings if there are any. */
    FoldedFit(Framed framed, FitSpace space, List<Load> otherSettings, Monitor monitor) {
        this.framed = framed;
        fit = new SurfaceFit(space, framed.basis, framed.frames);
        all = deal(framed.data.loads(), monitor);
        if (!otherSettings.isEmpty()) {
            deal(otherSettings, monitor);
        }
    }

    /** For each of the given outputs, the summed error on each fold of a fit to the other folds. */
    double[] errors(Smoothing smoothing, int[] outputs) {
        double[] sum = new double[outputs.length];
        for (int fold = 0; fold < training.size(); fold++) {
            Vectors.addScaled(sum, 1, fit.errors(training.get(fold), smoothing, outputs, judged.get(fold)));
        }
        return sum;
    }

    /** The fit to all folds, as a table at each frequency. */
    List<DriveTable> tables(List<Smoothing> choices, double[] frequenciesHz, DoublePredicate measured) {
        Conditions conditions = framed.data.conditions();
        double[][][] channels = fit.channels(all, choices, framed.regions(), frequenciesHz)
                .orElseThrow(() -> new InputException("The loads at " + conditions
                        + " cannot fix the terms of the model. Measure loads that cover an area of the chart."));
        return IntStream.range(0, channels.length)
                .mapToObj(k -> new DriveTable(
                        conditions.with(Conditions.Axis.FREQUENCY, frequenciesHz[k]),
                        measured.test(frequenciesHz[k]),
                        framed.framing.drives(),
                        framed.basis,
                        channels[k]))
                .toList();
    }

    /** Adds the folds of these settings, and returns the equations of all of them. */
    private SurfaceEquations deal(List<Load> settings, Monitor monitor) {
        List<Load> free = settings.stream().filter(load -> !load.pinned()).toList();
        List<SurfaceEquations> parts = new ArrayList<>();
        for (int fold = 0; fold < Math.min(FOLDS, free.size()); fold++) {
            monitor.checkCancelled();
            List<Load> loads = IntStream.iterate(fold, place -> place < free.size(), place -> place + FOLDS)
                    .mapToObj(free::get)
                    .toList();
            List<WavePoint> points = LoadPullData.pointsOf(loads);
            parts.add(fit.equations(points));
            double share = Math.min(1, (double) MAX_JUDGED_PER_FOLD / points.size());
            judged.add(Stream.of(false, true)
                    .flatMap(rim -> {
                        List<WavePoint> part = LoadPullData.pointsOf(loads.stream()
                                .filter(load -> load.onRim() == rim)
                                .toList());
                        return Thinning.of(part, (int) Math.ceil(share * part.size())).stream()
                                .map(point -> fit.row(point, rim ? RIM_WEIGHT : 1));
                    })
                    .toList());
        }
        int folds = parts.size();
        parts.add(fit.equations(
                LoadPullData.pointsOf(settings.stream().filter(Load::pinned).toList())));
        for (SurfaceEquations left : parts.subList(0, folds)) {
            training.add(SurfaceEquations.sum(
                    parts.stream().filter(other -> other != left).toList()));
        }
        return SurfaceEquations.sum(parts);
    }
}
