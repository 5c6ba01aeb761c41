package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.Map;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.VoltagePlane;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;

/** The part of the voltage plane that a circuit's load lines cover, as a table. */
public final class CoverageExporter implements Exporter {
    @Override
    public String name() {
        return "coverage";
    }

    @Override
    public String extension() {
        return "csv";
    }

    @Override
    public String summary() {
        return "The intrinsic voltages that the load lines of a waveform-trained model cover, in strips of gate voltage.";
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof CircuitModel circuit
                && circuit.circuit().range().loadLines().isPresent();
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        VoltagePlane plane = ((CircuitModel) job.model())
                .circuit()
                .range()
                .loadLines()
                .orElseThrow()
                .plane();
        int rows = plane.drainV().size();
        Table strips = Table.of(
                RealColumn.of("vgs_min", rows, row -> plane.strip(row).min()),
                RealColumn.of("vgs_max", rows, row -> plane.strip(row).max()),
                RealColumn.of("vds_min", rows, row -> plane.drainV().get(row).min()),
                RealColumn.of("vds_max", rows, row -> plane.drainV().get(row).max()));
        return Map.of(job.file(), MdifExporter.bytes(strips, "csv", monitor));
    }
}
