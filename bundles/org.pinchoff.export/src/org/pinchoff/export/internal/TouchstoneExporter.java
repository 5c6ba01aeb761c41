package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.export.Exporter;

/** A circuit's S-parameters as a Touchstone file for each bias. */
public final class TouchstoneExporter implements Exporter {
    private static final int MOST_FILES = 500;

    @Override
    public String name() {
        return "touchstone";
    }

    @Override
    public String extension() {
        return "s2p";
    }

    @Override
    public String summary() {
        return "A circuit model's S-parameters at one bias, with a file beside it for each further one.";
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
        BiasSweep sweep = new BiasSweep(job, false, monitor);
        if (sweep.biases() > MOST_FILES) {
            throw new InputException("Touchstone needs a file for each of the " + sweep.biases()
                    + " biases. Export them as mdif, which needs one.");
        }
        String stem = String.valueOf(job.file().getFileName()).replaceFirst("\\.[^.]*$", "");
        Map<Path, byte[]> files = new LinkedHashMap<>();
        for (int bias = 0; bias < sweep.biases(); bias++) {
            files.put(
                    bias == 0
                            ? job.file()
                            : job.file().resolveSibling(stem + "_" + sweep.label(bias) + "." + extension()),
                    MdifExporter.bytes(sweep.networks(bias, bias + 1), extension(), monitor));
        }
        monitor.step(job.file().getFileName() + " holds the bias " + sweep.label(0));
        sweep.addBench(files);
        return files;
    }
}
