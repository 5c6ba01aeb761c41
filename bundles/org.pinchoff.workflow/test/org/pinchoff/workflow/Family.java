package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Slice;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.testing.TestFiles;

/** A model of each behavioural family, fitted once for all tests to a closed form or to an example. */
enum Family {
    HARMONIC("cardiff", ""),
    HOT_S("cardiff", "hot-s"),
    VIOMAP("cardiff", "viomap"),
    XPARAM("xparam", ""),
    NEURAL("neural-xparam", ""),
    LOOKUP("lookup", ""),
    ADMITTANCE("admittance", "");

    private static final Map<Family, ModelFile> FITTED = new ConcurrentHashMap<>();

    private final String generator;
    private final String terms;

    Family(String generator, String terms) {
        this.generator = generator;
        this.terms = terms;
    }

    String size() {
        return this == ADMITTANCE ? "2x200" : "2x80";
    }

    /** What all but the admittance model are fitted to. */
    TonedDevice device() {
        return new TonedDevice(0.3, this == HARMONIC ? 0.5 : 0);
    }

    /** As it comes back from its document. The data of the first call goes into the folder. */
    ModelFile file(Path folder) {
        return FITTED.computeIfAbsent(this, family -> {
            FittedModel fitted = new Fitting(
                            generator,
                            data(folder),
                            Optional.of(TestFiles.example("gan-wafer/shell.csv")),
                            ExampleModel.size(size()),
                            terms.isEmpty() ? Map.of() : Map.of("terms", terms))
                    .run(Monitor.SILENT);
            Path name = Path.of("a.rfmodel");
            return ModelFile.of(name, DocumentXml.read(name, DocumentXml.write(fitted), FittedModel.class));
        });
    }

    private List<DataSource> data(Path folder) {
        if (this == ADMITTANCE) {
            return Stream.of(4, 8)
                    .map(f -> new DataSource(TestFiles.example("gan-amplifier/loadpull/2x200_" + f + "GHz.mdf")))
                    .toList();
        }
        Path file = folder.resolve("waves.csv");
        DataFiles.write(Waves.tableOf(points()), file, List.of(), Monitor.SILENT);
        return List.of(new DataSource(file));
    }

    private List<WavePoint> points() {
        Conditions bias = TonedDevice.BIASES.get(1);
        Slice device = device().at(bias);
        int loads = this == NEURAL ? 5 : 14;
        int tones = this == HARMONIC ? 8 : this == XPARAM || this == NEURAL ? 4 : 1;
        Random random = new Random(3);
        List<WavePoint> points = new ArrayList<>();
        for (double dbm = 4; dbm <= 10; dbm += 1.5) {
            for (int k = 0; k < loads * tones; k++) {
                Complex pull = sunflower(k / tones, loads).multiply(this == NEURAL ? 0.08 : 0.3);
                Complex tone = sunflower(k % tones, tones).multiply(0.3);
                points.add(device.at(Frame.logDriveOf(dbm))
                        .state(pull.add(this == NEURAL ? 0 : 0.3), tone)
                        .referredTo(ComplexUtils.polar2Complex(1, 7 * random.nextDouble())));
            }
        }
        return points;
    }

    private static Complex sunflower(int k, int count) {
        return ComplexUtils.polar2Complex(Math.sqrt(k / Math.max(1.0, count - 1)), 2.4 * k);
    }
}
