package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;

/** Up to 6 dB past the data and at any passive loads, a model is finite, gives no more power than it takes, and flags the row. */
class EdgesTest {
    @TempDir
    Path folder;

    static void assertTame(Model model, String size) {
        TunerBench bench =
                model.onTuners(ExampleModel.size(size), Monitor.SILENT).orElseThrow();
        Conditions conditions = bench.typicalConditions();
        double top = bench.drivesDbm(conditions).max();
        double middle = bench.drivesDbm(conditions).middle();
        Random random = new Random(7);
        for (int trial = 0; trial < 300; trial++) {
            double dbm = top + (trial % 3 == 0 ? 6 : 6 - 30 * random.nextDouble());
            Complex load = passive(random);
            Stimulus stimulus = new Stimulus(conditions, Drive.available(dbm), load);
            for (Wave wave : Wave.harmonicsUpTo(bench.harmonics())) {
                if (trial % 2 == 0 && wave.port() == 2 && bench.tunes(wave)) {
                    stimulus = stimulus.terminated(wave, passive(random));
                }
            }
            Solution solution = bench.solve(stimulus);
            String where = size + ", " + stimulus + ": " + solution.flags();
            assertTrue(solution.point().filter(WavePoint::isComplete).isPresent(), where);
            WavePoint point = solution.point().orElseThrow();
            assertTrue(point.outputWatts() <= point.supplyWatts() + point.inputWatts(), where);
            assertTrue(point.addedWatts() <= point.supplyWatts(), where);
            assertTrue(dbm < top + 3 || !solution.isValid(), where);
            if (solution.isValid()) {
                // The region that is drawn shrinks at the ends of the drives, where only some loads reach.
                assertTrue(
                        DoubleStream.of(dbm, middle)
                                .anyMatch(
                                        drive -> bench.loads(conditions, drive).excess(load) < 0.15),
                        where);
            }
        }
    }

    /** One in five has no loss. */
    private static Complex passive(Random random) {
        return ComplexUtils.polar2Complex(Math.min(1, Math.sqrt(1.25 * random.nextDouble())), 7 * random.nextDouble());
    }

    @ParameterizedTest
    @EnumSource
    void eachFamilyAtItsOwnSizeAndAnother(Family family) {
        assertTame(family.file(folder).model(), family.size());
        assertTame(family.file(folder).model(), "4x200");
    }

    @Test
    void theExample() {
        assertTame(ExampleModel.FILE.model(), "2x80");
        assertTame(ExampleModel.FILE.model(), "4x200");
    }

    @ParameterizedTest
    @EnumSource(names = {"XPARAM", "NEURAL"})
    void anXnpFileThatIsReadBack(Family family) {
        Path file = folder.resolve("a.xnp");
        new Exporting("xnp", Optional.empty(), Map.of()).saveTo(family.file(folder), file, Monitor.SILENT);
        assertTame(ModelFile.open(file, Monitor.SILENT).model(), family.size());
    }
}
