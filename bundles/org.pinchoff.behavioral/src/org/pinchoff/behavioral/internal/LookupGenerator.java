package org.pinchoff.behavioral.internal;

import java.util.List;
import org.pinchoff.bench.spectral.LookupTable;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.LookupForm;
import org.pinchoff.model.documents.SpectralForm;

/** Keeps the measured rows as a direct waveform look-up table. */
public final class LookupGenerator extends SpectralGenerator {
    @Override
    public String name() {
        return "lookup";
    }

    @Override
    public String summary() {
        return "A waveform look-up table (DWLU), which interpolates the rows of a load-pull.";
    }

    @Override
    public String example() {
        return "2x80.mdf --shell shell.csv --size 2x80 -o 2x80.rfmodel";
    }

    @Override
    List<Setting> ownSettings() {
        return List.of();
    }

    @Override
    Approach approach(Work work) {
        Method method = data -> {
            try {
                return new LookupTable(points(data));
            } catch (InputException e) {
                throw work.origin().error(e.problem());
            }
        };
        return new Approach(method, work.data());
    }

    @Override
    void describe(Spectrum spectrum, Work work) {
        work.notes()
                .add(
                        0,
                        "The table holds "
                                + Quantities.count(points(work.data()).size(), "row")
                                + ", and passes through their noise too.");
    }

    @Override
    SpectralForm formOf(Spectrum spectrum, List<LoadPullData> data) {
        LookupForm form = DocumentsFactory.eINSTANCE.createLookupForm();
        form.setTable(StoredTables.store(Waves.tableOf(points(data))));
        return form;
    }

    private static List<WavePoint> points(List<LoadPullData> data) {
        return data.stream().flatMap(each -> each.points().stream()).toList();
    }
}
