package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pinchoff.bench.Model;
import org.pinchoff.data.Monitor;
import org.pinchoff.export.Exporter;

/** A circuit or a lumped shell as a SPICE subcircuit. */
public final class SpiceExporter implements Exporter {
    @Override
    public String name() {
        return "spice";
    }

    @Override
    public String extension() {
        return "cir";
    }

    @Override
    public String summary() {
        return "A subcircuit of a circuit model with its shell, or of a lumped shell alone.";
    }

    @Override
    public boolean accepts(Model model) {
        return Netlist.holds(model);
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        Netlist netlist = Netlist.of(job, monitor);
        String name = ModuleName.of(job.file(), monitor);
        Path bench = job.beside(".bench.cir");
        String loading =
                ".include \"" + String.valueOf(job.file().getFileName()).replaceAll("[\\p{Cntrl}\"]", "_") + "\"";
        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(
                job.file(),
                SpiceSubcircuit.print(name, netlist.header(job, bench), netlist).getBytes(StandardCharsets.US_ASCII));
        files.put(bench, NetlistBench.print(name, loading, job));
        return files;
    }
}
