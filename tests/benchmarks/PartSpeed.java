import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Random;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.ModelFile;
import org.pinchoff.workflow.parts.Designs;

/** Times a passive part's response of 201 points at a new geometry, as the table that a slider draws. passive.py runs it. */
public final class PartSpeed {
    private static final int RESPONSES = 5000;

    private PartSpeed() {}

    public static void main(String[] args) {
        ParametricNetwork part = Designs.partOf(ModelFile.open(Path.of(args[0]), Monitor.SILENT));
        double[] hertz = part.frequenciesHz(201);
        Random random = new Random(1);
        double sum = 0;
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int run = 0; run < RESPONSES; run++) {
            double[] geometry = part.dimensions().ranges().stream()
                    .mapToDouble(range -> range.min() + range.width() * random.nextDouble())
                    .toArray();
            sum += part.sweep(geometry, hertz, Monitor.SILENT)
                    .complex("s11")
                    .get(100)
                    .abs();
        }
        long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        System.out.println(nanos / 1e3 / RESPONSES + " microseconds of processor time; mean |S11| " + sum / RESPONSES);
    }
}
