package org.pinchoff.bench.curve;

import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.learn.ErrorBar;
import org.pinchoff.learn.Samples;
import org.pinchoff.learn.Warp;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.CurveErrorBar;
import org.pinchoff.model.documents.DocumentsFactory;

/** Moves an error bar into and out of a document. */
final class StoredErrorBars {
    private StoredErrorBars() {}

    static CurveErrorBar store(String output, ErrorBar bar) {
        List<Warp> warps = bar.warps();
        CurveErrorBar stored = DocumentsFactory.eINSTANCE.createCurveErrorBar();
        stored.setOutput(output);
        stored.setSignal(bar.signal());
        stored.setNoise(bar.noise());
        stored.setWarps(StoredTables.store(Table.of(
                RealColumn.of("centre", warps.size(), input -> warps.get(input).centre()),
                RealColumn.of("bend", warps.size(), input -> warps.get(input).bend()),
                RealColumn.of("gain", warps.size(), input -> warps.get(input).gain()),
                RealColumn.of("offset", warps.size(), input -> warps.get(input).offset()))));
        stored.setPoints(StoredTables.store(Table.of(IntStream.range(0, warps.size())
                .mapToObj(input -> new RealColumn("x" + input, bar.samples().column(input)))
                .toList())));
        return stored;
    }

    /** An {@link IllegalArgumentException} if the parts do not fit together. */
    static ErrorBar load(CurveErrorBar stored, int inputs) {
        if (stored.getWarps() == null || stored.getPoints() == null) {
            throw new IllegalArgumentException("An error bar lacks a part.");
        }
        Table warps = StoredTables.load(stored.getWarps());
        Table points = StoredTables.load(stored.getPoints());
        double[][] columns = IntStream.range(0, inputs)
                .mapToObj(input -> points.real("x" + input).toArray())
                .toArray(double[][]::new);
        return new ErrorBar(
                IntStream.range(0, warps.rows())
                        .mapToObj(row -> new Warp(
                                warps.real("centre").get(row),
                                warps.real("bend").get(row),
                                warps.real("gain").get(row),
                                warps.real("offset").get(row)))
                        .toList(),
                Samples.of(
                        IntStream.range(0, points.rows())
                                .mapToObj(row -> CurveColumns.row(columns, row))
                                .toArray(double[][]::new),
                        new double[points.rows()]),
                stored.getSignal(),
                stored.getNoise());
    }
}
