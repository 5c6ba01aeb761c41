package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.InputException;
import org.pinchoff.formats.Limits;
import org.pinchoff.testing.Programs;

/** Files past a limit are refused for that reason, by a Java that has 512 MB and stops if they are used up. */
class LimitsTest {
    private static final String TOUCHSTONE = "[Version] 2.0\n#\n[Number of Ports] 1\n";
    private static final String XML = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' formatVersion='1'>\n";
    private static final String MODEL = "<d:FittedModel xmlns:d='urn:pinchoff:documents' " + XML;
    private static final String SHELL = "<s:Shell xmlns:s='urn:pinchoff:shells' " + XML;
    private static final String RAW = "Title: a\nPlotname: a\nNo. Variables: 1\nNo. Points: ";
    private static final String SPICE = ".subckt top g d gi di\n";

    /** A file of a head, a part that is repeated with its number in place of ~, and a tail. */
    private record Case(String sample, String words, String head, String part, int count, String tail) {
        Case(String words, String head, String part, int count) {
            this("data", words, head, part, count, "\n");
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("limit of 4194304 characters", "a,b\n", "1234567,", 600_000),
            new Case("limit of 50000 columns", "", "1,", 2_000_000),
            new Case("limit of 50000 columns", "", "a\"a\"~,", 300_000),
            new Case("fits in memory", "", "1,".repeat(2000) + "1\n", 20_000),
            new Case(
                    "limit of 10000000",
                    TOUCHSTONE + "[Number of Frequencies] 1000000000\n[Network Data]\n1 0 0",
                    "",
                    0),
            new Case("limit of 128 ports", TOUCHSTONE + "[Reference]\n", "[Reference] 50\n", 100_000),
            new Case("limit of 128 ports", "freq_hz,s999_999_re,s999_999_im\n1,2,3", "", 0),
            new Case("limit of 256 harmonics", "freq_hz,v1_9999_re,v1_9999_im\n1,2,3", "", 0),
            new Case("limit of 50000 columns", "BEGIN a\n", "% a~ b~\n", 100_000),
            new Case("limit of 64 variables", "", "VAR a~ = 1\n", 1000),
            new Case("limit of 1000 kinds", "", "BEGIN a~\n% b~\n1\nEND\n", 2000),
            new Case("limit of 64 sweep", "", "VAR<> a~(0)\n", 1000),
            new Case("limit of 64 sweep", "CITIFILE A.01.00\n", "VAR a~ MAG 1\n", 1000),
            new Case("limit of 50000 columns", "CITIFILE A.01.00\n", "DATA a~ RI\n", 60_000),
            new Case(
                    "limit of 1000 packages",
                    "",
                    "CITIFILE A\nVAR f MAG 1\nDATA a MAG\nVAR_LIST_BEGIN\n1\nVAR_LIST_END\nBEGIN\n1\nEND\n",
                    2000),
            new Case("limit of 10000000 points", RAW + "1000000000\nVariables:\n0 time time\nBinary:\n", "", 0),
            new Case("limit of 1000 plots", "", RAW + "1\nVariables:\n0 time time\nValues:\n0 1\n", 2000),
            new Case(
                    "sizes.csv",
                    "limit of 1000 sizes",
                    "fingers,unit_width_um,Cgsp,Cgdp,Cdsp,Lg,Ld,Ls,Rg,Rd,Rs\n",
                    "2,1~,0,0,0,0,0,0,1,1,1\n",
                    2000,
                    ""),
            new Case("package.cir", "limit of 1000 parts", SPICE, "R~ g n~ 1\n", 2000, ".ends\n"),
            new Case("package.cir", "limit of 4 MB", SPICE, "R~ g n~ 1\n", 400_000, ".ends\n"),
            new Case("package.cir", "limit of 20000 statements", SPICE + "R1 g gi 1\n", "+ 1\n", 500_000, ".ends\n"),
            new Case("package.cir", "16 levels", SPICE + "X1 g a\n.ends\n.subckt a p\nX1 p a\n.ends\n", "", 0, ""),
            new Case(
                    "package.cir",
                    "1000 uses",
                    SPICE + "X1 g s0\n.ends\n" + levels(".subckt s~ p\n" + "X1 p s^\n".repeat(50) + ".ends\n")
                            + ".subckt s12 p\n.ends\n",
                    "",
                    0,
                    ""),
            new Case(
                    "package.cir",
                    "16 levels",
                    SPICE + levels(".param p~={" + "p^+".repeat(50) + "0}\n")
                            + ".param p12=1 q={q}\nR1 g gi {p0+q}\n.ends\n",
                    "",
                    0,
                    ""),
            new Case("transistor.sub", "limit of 500000 lines", ".subckt a d g s\n", "*\n", 600_000, ".ends\n"),
            new Case("transistor.sub", "without end", "* a\n.include large\n", "", 0, ""),
            new Case("a.shell", "limit of 100 <layers>", SHELL, "<layers xsi:type='s:ShuntPi'/>", 1000, ""),
            new Case(
                    "a.shell",
                    "limit of 1000 <parts>",
                    SHELL + "<layers xsi:type='s:Subcircuit'>",
                    "<parts/>",
                    2000,
                    ""),
            new Case("a.shell", "has no meaning", SHELL, "<a>", 500_000, ""),
            new Case(
                    "a.rfmodel",
                    "limit of 32 elements inside",
                    MODEL + "<xmi:Extension xmlns:xmi='http://www.omg.org/XMI'>",
                    "<a>",
                    500_000,
                    ""),
            new Case("a.rfmodel", "limit of 50000 <columns>", MODEL + "<sample>", "<columns/>", 60_000, ""),
            new Case(
                    "a.rfmodel",
                    "names no term",
                    MODEL
                            + "<form xsi:type='d:SpectralForm'><table><columns name='W_2_1_0_0' real='1'/><columns name='W_2_1_99_99' real='1'/>",
                    "",
                    0,
                    "</table></form></d:FittedModel>"));

    @Test
    void eachRefusalNamesItsLimit(@TempDir Path folder) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String report = Programs.run(
                folder,
                java,
                "-Xmx512m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName());
        assertEquals(
                CASES.size() + 3,
                report.lines().filter(line -> line.startsWith("refused")).count(),
                report);
    }

    /** Prints how each file fares, and the processor time that this took. */
    public static void main(String[] args) throws IOException {
        Path file = Path.of("large");
        for (Case each : CASES) {
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write(each.head);
                for (int k = 0; k < each.count; k++) {
                    out.write(each.part.replace("~", Integer.toString(k)));
                }
                out.write(each.tail);
            }
            report(each.sample, file, each.words);
        }
        // The rest of such a file is a hole, which takes no room on the disk.
        Files.writeString(file, MODEL);
        for (Map.Entry<Long, String> size : Map.of(
                        100L << 20, "fits in memory", 2L << 30, "limit of 1 GB", 5L << 30, "limit of 4 GB")
                .entrySet()) {
            try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
                sparse.setLength(size.getKey());
            }
            report(size.getKey() > Limits.FILE_BYTES ? "data" : "a.rfmodel", file, size.getValue());
        }
    }

    private static void report(String sample, Path file, String words) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        String outcome = "ACCEPTED in spite of the " + words;
        try {
            SampleFiles.use(sample, file);
        } catch (InputException refusal) {
            outcome = (refusal.problem().contains(words) ? "refused: " : "NOT FOR the " + words + ": ")
                    + refusal.getMessage();
        }
        System.out.println(outcome + " ("
                + (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1_000_000 + " ms)");
    }

    /** Twelve levels, in which ~ is the level's number and ^ that of the next. */
    private static String levels(String text) {
        return IntStream.range(0, 12)
                .mapToObj(k -> text.replace("~", Integer.toString(k)).replace("^", Integer.toString(k + 1)))
                .collect(Collectors.joining());
    }
}
