package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.Regridding;
import org.pinchoff.bench.spectral.Resampling;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.WavePoint;
import org.pinchoff.export.Exporter;

/** A spectral map as a baseband Verilog-A module, under one set of conditions. */
public final class VerilogAExporter implements Exporter {
    private static final double STEP_BETWEEN_CONDITIONS_DB = 0.75;

    @Override
    public String name() {
        return "verilog-a";
    }

    @Override
    public String extension() {
        return "va";
    }

    @Override
    public String summary() {
        return "A baseband module, whose node voltages are the fundamental's waves and the DC drain current.";
    }

    @Override
    public List<Setting> settings() {
        return ConditionSettings.all();
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof SpectralModel;
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        SpectralBench bench = ((SpectralModel) job.model()).at(job.size(), monitor);
        Conditions conditions = ConditionSettings.one(job, bench, monitor);
        Resampling resampling = Resampling.of(bench, List.of(conditions), false, monitor);
        SpectralMap map = resampling.map();
        DriveTable table = map.at(conditions)
                .ownTable()
                .orElseGet(() -> Regridding.onGrid(map, List.of(conditions), STEP_BETWEEN_CONDITIONS_DB)
                        .tables()
                        .get(0));
        String name = ModuleName.of(job.file(), monitor);
        Path benchFile = job.beside(".bench.cir");
        Header header = new Header("Baseband model of a transistor's fundamental, written by Pinchoff.", job)
                .add("It holds at " + conditions + ".")
                .addResampling(resampling)
                .addRange(SpectralModel.validRange(bench, conditions))
                .add(
                        "Node voltages are the real (i) and imaginary (q) parts of RMS power waves at 50 ohm, in sqrt(W): drive a1 and a2, "
                                + "and read b1 and b2. A load sets a2 = Gamma*b2. V(idc) is the DC drain current in A.")
                .add("Harmonics are terminated as they were in the measurement, or in 50 ohm if that tuned them.")
                .add("Test bench: " + benchFile.getFileName());
        TunerBench written = new SpectralBench(new SpectralMap(map.layout(), List.of(table)));
        List<WavePoint> expected = BenchCases.of(bench, conditions).stream()
                .flatMap(each -> written.solve(each).point().stream())
                .toList();

        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(
                job.file(),
                BasebandModule.print(name, header, map.layout(), table).getBytes(StandardCharsets.US_ASCII));
        files.put(benchFile, BasebandBench.print(name, expected).getBytes(StandardCharsets.US_ASCII));
        return files;
    }
}
