package org.pinchoff.export.internal;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.formats.Formats;

/** The file beside an export that holds its test bench. */
final class BenchResults {
    private BenchResults() {}

    /** The cases and what the model gives for them, as CSV. */
    static byte[] of(Model model, Optional<Size> size, List<Stimulus> cases) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Formats.write(
                model.simulate(BenchCases.table(cases), size, Monitor.SILENT),
                Path.of("bench.csv"),
                out,
                Monitor.SILENT);
        return out.toByteArray();
    }
}
