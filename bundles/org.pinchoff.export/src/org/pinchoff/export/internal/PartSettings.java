package org.pinchoff.export.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;

/** What the exports of a passive part share: the geometry, the frequencies, and the header's lines on them. */
final class PartSettings {
    static final Setting GEOMETRY = Setting.of(
            "geometry",
            "Geometry",
            "A part's dimensions, such as L1=14,W1=9; the others are those of its design. In mdif each may be a list a,b,c or from:to:step.",
            Setting.Kind.TEXT,
            "");
    static final Setting FREQUENCIES = Setting.of(
            "freq",
            "Frequencies",
            "The frequencies of S-parameters, as a list a,b,c or as from:to:step.",
            Setting.Kind.TEXT,
            "");

    private static final int POINTS = 201;

    private PartSettings() {}

    static double[] geometry(ParametricNetwork part, Exporter.Job job) {
        ParametricNetwork.requireNoSize(job.size());
        return part.dimensions().parse(job.settings().text(GEOMETRY), part.design());
    }

    static double[] frequenciesHz(ParametricNetwork part, Exporter.Job job) {
        String text = job.settings().text(FREQUENCIES);
        return text.isEmpty() ? part.frequenciesHz(POINTS) : list(text, FREQUENCIES, "Hz");
    }

    static double[] list(String text, Setting setting, String unit) {
        return Arrays.stream(text.split(",", -1))
                .flatMapToDouble(item -> BiasSweep.expand(item, setting, unit))
                .sorted()
                .distinct()
                .toArray();
    }

    static Header header(String title, ParametricNetwork part, double[] geometry, Exporter.Job job) {
        Header header = new Header(title, job.origin())
                .add("Geometry, in the units of the data: " + part.dimensions().text(geometry));
        part.dimensions().flag(geometry).ifPresent(flag -> header.add("EXTRAPOLATED: " + flag + "."));
        return header.addRange(part.validRange(Optional.empty()));
    }

    /** Adds the test bench: some of the rows, which {@code simulate} reads as conditions. */
    static Map<Path, byte[]> withBench(Exporter.Job job, byte[] content, Table rows) {
        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(job.file(), content);
        int[] some = IntStream.rangeClosed(0, 10)
                .map(k -> (int) (k * (rows.rows() - 1L) / 10))
                .distinct()
                .toArray();
        files.put(job.beside(".bench.csv"), MdifExporter.bytes(rows.select(some), "csv", Monitor.SILENT));
        return files;
    }
}
