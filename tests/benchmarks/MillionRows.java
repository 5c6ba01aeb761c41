import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;

/**
 * Reads and fits 100,000 and then a million rows of a made-up load-pull with three harmonics. It fails if the second
 * takes over twelve times the processor time of the first, or if the model is poor.
 *
 * <p>{@code java -Xmx2g -XX:+UseParallelGC -cp "$(ls -dt .products/[0-9]* | head -1)/plugins/*"
 * tests/benchmarks/MillionRows.java [KIND]}
 */
public final class MillionRows {
    private static final int DRIVES = 20;
    private static final int HARMONICS = 3;
    private static final double MOST_RATIO = 12;
    private static final double MOST_ERROR_DB = 0.05;

    private MillionRows() {}

    public static void main(String[] args) throws IOException {
        String kind = args.length > 0 ? args[0] : "cardiff";
        // The first run only warms the compiler, whose work would flatter the ratio.
        seconds(kind, 20_000);
        double small = seconds(kind, 100_000);
        double ratio = seconds(kind, 1_000_000) / small;
        System.out.printf(
                "Ten times the rows take %.1f times the time, in a heap of %d MB.%n",
                ratio, Runtime.getRuntime().maxMemory() >> 20);
        System.exit(ratio <= MOST_RATIO ? 0 : 1);
    }

    private static double seconds(String kind, int rows) throws IOException {
        Path file = Files.createTempFile("loadpull", ".mdf");
        try {
            write(file, rows / DRIVES);
            OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
            long start = system.getProcessCpuTime();
            FittedModel model = new Fitting(
                            kind, List.of(new DataSource(file)), Optional.empty(), Optional.empty(), Map.of())
                    .run(Monitor.SILENT);
            double seconds = (system.getProcessCpuTime() - start) / 1e9;
            double errorDb = model.getScores().stream()
                    .filter(score -> score.getName().startsWith("pout_mae"))
                    .findFirst()
                    .orElseThrow()
                    .getValue();
            System.out.printf(
                    "%d rows, %d MB: %.1f s of processor time; %.4f dB on held-out loads%n",
                    rows, Files.size(file) >> 20, seconds, errorDb);
            if (!(errorDb < MOST_ERROR_DB)) {
                throw new IllegalStateException("The model is poor.");
            }
            return seconds;
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file, int loads) throws IOException {
        Random noise = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int dbm = -5; dbm < DRIVES - 5; dbm++) {
                out.write("VAR freq_hz(real) = 2e9\nVAR v1_0(real) = -2\nVAR v2_0(real) = 28\nVAR pavs_dbm(real) = "
                        + dbm + "\nBEGIN waves\n% i1_0(real) i2_0(real)");
                for (int h = 1; h <= HARMONICS; h++) {
                    out.write(" v1_#(complex) i1_#(complex) v2_#(complex) i2_#(complex)"
                            .replace("#", Integer.toString(h)));
                }
                for (int k = 0; k < loads; k++) {
                    out.write(row(
                            PowerWaves.watts(dbm),
                            ComplexUtils.polar2Complex(0.5 * Math.sqrt((k + 0.5) / loads), 2.4 * k),
                            noise));
                }
                out.write("\nEND\n");
            }
        }
    }

    /** A device that compresses, with a21 = {@code pull} times the b21 of a matched load. */
    private static String row(double watts, Complex pull, Random noise) {
        double squeeze = watts / (watts + 0.01);
        Complex matched = ComplexUtils.polar2Complex(8 * Math.sqrt(watts * (1 - squeeze)), 4 * watts);
        Complex a1 = new Complex(Math.sqrt(watts));
        Complex a2 = matched.multiply(pull);
        Complex b2 = matched.multiply(
                pull.multiply(0.3).add(pull.conjugate().multiply(0.1 * squeeze)).exp());
        StringBuilder text = new StringBuilder("\n0 ").append((float) (0.05 + 0.06 * b2.abs()));
        append(text, a1, a1.multiply(new Complex(0.5, -0.6)).add(a2.multiply(0.02)), noise);
        append(text, a2, b2, noise);
        Complex harmonic = b2;
        for (int h = 2; h <= HARMONICS; h++) {
            harmonic = harmonic.multiply(b2).multiply(0.1);
            append(text, Complex.ZERO, harmonic.multiply(0.02), noise);
            append(text, Complex.ZERO, harmonic, noise);
        }
        return text.toString();
    }

    private static void append(StringBuilder text, Complex a, Complex b, Random noise) {
        Complex read = b.add(new Complex(noise.nextGaussian(), noise.nextGaussian()).multiply(1e-4));
        for (Complex phasor : List.of(PowerWaves.voltage(a, read), PowerWaves.current(a, read))) {
            text.append(' ').append((float) phasor.getReal()).append(' ').append((float) phasor.getImaginary());
        }
    }
}
