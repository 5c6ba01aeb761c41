package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;

/** A passive part at one geometry as a Touchstone file. */
public final class PartTouchstoneExporter implements Exporter {
    @Override
    public String name() {
        return "touchstone";
    }

    @Override
    public String extension() {
        return "s2p";
    }

    @Override
    public String extension(Model model) {
        return model instanceof ParametricNetwork part ? "s" + part.ports() + "p" : extension();
    }

    @Override
    public String summary() {
        return "A passive part's S-parameters at one geometry.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(PartSettings.GEOMETRY, PartSettings.FREQUENCIES);
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof ParametricNetwork;
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        ParametricNetwork part = (ParametricNetwork) job.model();
        double[] geometry = PartSettings.geometry(part, job);
        Table sweep = part.sweep(geometry, PartSettings.frequenciesHz(part, job), monitor);
        Header header =
                PartSettings.header("S-parameters of a passive part, written by Pinchoff.", part, geometry, job);

        return PartSettings.withBench(
                job,
                MdifExporter.bytes(sweep.withComments(header.lines()), extension(part), monitor),
                part.dimensions()
                        .table(Collections.nCopies(sweep.rows(), geometry))
                        .with(sweep.columns()));
    }
}
