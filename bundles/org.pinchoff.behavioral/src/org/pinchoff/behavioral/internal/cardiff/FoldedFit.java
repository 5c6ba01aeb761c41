package org.pinchoff.behavioral.internal.cardiff;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.Framing;
import org.pinchoff.bench.spectral.NormalEquations;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.SurfaceFit;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** The fit under one set of conditions, with its loads dealt into folds for cross-validation. */
final class FoldedFit {
    static final int FOLDS = 5;

    /** The model is only used inside the rim. Errors on it count a little, to keep the model tame between its loads. */
    private static final double RIM_WEIGHT = 0.1;

    private static final int MAX_JUDGED_PER_FOLD = 1500;

    private final LoadPullData data;
    private final SplineBasis basis;
    private final Framing framing;
    private final SurfaceFit fit;
    private final List<NormalEquations> training = new ArrayList<>();
    private final List<List<SurfaceFit.Row>> judged = new ArrayList<>();
    private final NormalEquations all;

    FoldedFit(LoadPullData data, List<Term> terms, int harmonics, Monitor monitor) {
        this.data = data;
        basis = data.driveBasis();
        framing = new Framing(basis, data.points());
        SurfaceFit surface = new SurfaceFit(basis, framing.frames(), terms, harmonics);
        fit = surface;
        Predicate<List<WavePoint>> onRim = data.rim();
        List<NormalEquations> folds = new ArrayList<>();
        for (int fold = 0; fold < Math.min(FOLDS, data.loads().size()); fold++) {
            monitor.checkCancelled();
            int index = fold;
            List<WavePoint> points = data.where(place -> place % FOLDS == index).points();
            folds.add(surface.equations(points.stream().map(surface::row)));
            judged.add(data.where(place -> place % FOLDS == index).loads().stream()
                    .collect(
                            Collectors.partitioningBy(onRim, Collectors.flatMapping(List::stream, Collectors.toList())))
                    .entrySet()
                    .stream()
                    .flatMap(part -> Thinning.of(
                                    part.getValue(),
                                    part.getValue().size()
                                            * Math.min(points.size(), MAX_JUDGED_PER_FOLD)
                                            / points.size())
                            .stream()
                            .map(point -> surface.row(point).counting(part.getKey() ? RIM_WEIGHT : 1)))
                    .toList());
        }
        for (NormalEquations left : folds) {
            training.add(NormalEquations.sum(
                    folds.stream().filter(other -> other != left).toList()));
        }
        all = NormalEquations.sum(folds);
    }

    /** For each of the given outputs, the summed error on each fold of a fit to the other folds. */
    double[] errors(Smoothing smoothing, int[] outputs) {
        double[] sum = new double[outputs.length];
        for (int fold = 0; fold < training.size(); fold++) {
            Vectors.addScaled(sum, 1, fit.errors(training.get(fold), smoothing, outputs, judged.get(fold)));
        }
        return sum;
    }

    /** The fit to all folds. */
    DriveTable table(List<Smoothing> choices) {
        double[][] channels = fit.channels(all, choices, framing::loads)
                .orElseThrow(() -> new InputException("The loads at " + data.conditions()
                        + " cannot fix the terms of the model. Measure loads that cover an area of the chart."));
        return new DriveTable(data.conditions(), true, framing.drives(), basis, channels);
    }
}
