import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.workflow.ModelFile;

/**
 * Times 100,000 load-pull points of a scaled model on one thread, with all harmonics.
 *
 * <p>{@code java -cp "$(ls -dt .products/[0-9]* | head -1)/plugins/*" tests/benchmarks/LoadPullSpeed.java MODEL SIZE}
 */
public final class LoadPullSpeed {
    private LoadPullSpeed() {}

    public static void main(String[] args) {
        TunerBench bench = ModelFile.open(Path.of(args[0]), Monitor.SILENT)
                .model()
                .onTuners(Optional.of(Size.parse(args[1])), Monitor.SILENT)
                .orElseThrow();
        Conditions conditions = bench.typicalConditions();
        Interval drives = bench.drivesDbm(conditions);
        List<Complex> loads = DiscMesh.of(18)
                .map(bench.loads(conditions, drives.max()).fromDisc())
                .points()
                .subList(0, 1000);
        for (int run = 0; run < 6; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            double sum = 0;
            for (double dbm : Vectors.evenly(drives.min(), drives.max(), 100)) {
                for (Complex load : loads) {
                    sum += bench.solve(new Stimulus(conditions, Drive.available(dbm), load))
                            .get(Metric.OUTPUT_POWER);
                }
            }
            double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
            System.out.printf("%.2f s of processor time; mean output %.6f dBm%n", seconds, sum / 1e5);
        }
    }
}
