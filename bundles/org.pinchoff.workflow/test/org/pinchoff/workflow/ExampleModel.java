package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.Model;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.testing.TestFiles;

/** The model of the example's simulated 2x80 device, fitted once for all tests. */
final class ExampleModel {
    static final ModelFile FILE =
            ModelFile.of(Path.of("2x80.rfmodel"), fitting().run(Monitor.SILENT));

    private ExampleModel() {}

    static Fitting fitting() {
        return new Fitting(
                "cardiff",
                List.of(data("2x80")),
                Optional.of(TestFiles.example("gan-wafer/shell.csv")),
                size("2x80"),
                Map.of());
    }

    static DataSource data(String name) {
        return new DataSource(TestFiles.example("gan-wafer/loadpull/" + name + ".mdf"));
    }

    static Optional<Size> size(String text) {
        return Optional.of(Size.parse(text));
    }

    /** The model run at the conditions of a size's check file. */
    static Table simulate(Model model, String size) {
        return model.simulate(data(size + "_check").read(Monitor.SILENT), size(size), Monitor.SILENT);
    }
}
