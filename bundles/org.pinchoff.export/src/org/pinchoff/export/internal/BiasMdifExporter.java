package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.export.Exporter;

/** A circuit's S-parameters over bias as S2PMDIF. */
public final class BiasMdifExporter implements Exporter {
    @Override
    public String name() {
        return "mdif";
    }

    @Override
    public String extension() {
        return "mdf";
    }

    @Override
    public String summary() {
        return "A circuit model's S-parameters over a grid of biases.";
    }

    @Override
    public List<Setting> settings() {
        return BiasSweep.SETTINGS;
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof CircuitModel;
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        BiasSweep sweep = new BiasSweep(job, true, monitor);
        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(job.file(), MdifExporter.bytes(sweep.networks(0, sweep.biases()), "s2pmdif", monitor));
        sweep.addBench(files);
        return files;
    }
}
