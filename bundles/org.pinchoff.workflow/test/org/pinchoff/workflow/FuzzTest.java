package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.formats.Merger;
import org.pinchoff.testing.Mutator;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.internal.campaign.SweepPlan;

/** Damaged input gives a result or a located message. The readers of plain data have this test in their contract. */
class FuzzTest {
    @TempDir
    Path folder;

    static Stream<String> samples() {
        return Stream.of(SampleFiles.TEXTS, SampleFiles.DOCUMENTS, SampleFiles.models())
                .flatMap(List::stream)
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void files(String sample) {
        SampleFiles.copyListed(folder);
        fuzz(sample, SampleFiles.bytes(sample), sample.endsWith(".rfmodel") ? 12 : 80);
    }

    @Test
    void aTableOfCoefficients() throws IOException {
        Path table = folder.resolve("coefficients.mdf");
        new Exporting("mdif", Optional.empty(), Map.of())
                .saveTo(
                        ModelFile.open(TestFiles.sample("version-1/cardiff.rfmodel"), Monitor.SILENT),
                        table,
                        Monitor.SILENT);
        fuzz("version-1/cardiff.rfmodel", Files.readAllBytes(table), 15);
    }

    @Test
    void aBinaryRawFile() {
        byte[] head =
                "Title: a\nPlotname: Transient Analysis\nFlags: real\nNo. Variables: 2\nNo. Points: 2\nVariables:\n0 time time\n1 v(a) voltage\nBinary:\n"
                        .getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(head.length + 4 * Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(head);
        fuzz(
                "binary.raw",
                bytes.putDouble(0).putDouble(1.5).putDouble(1e-9).putDouble(2.5).array(),
                100);
    }

    @Test
    void settings() {
        Path data = TestFiles.sample("on.s2p");
        Map<String, Consumer<String>> parsers = Map.of(
                "106.5 pH", text -> Quantities.parse(text, "H"),
                "4x100.5um", Size::parse,
                "s11=-s22,s22=s11,freq_hz=f[GHz]",
                        text -> DataFiles.read(data, Map.of("columns", text), Monitor.SILENT),
                "vgs=-2.5,temp_c=25", text -> DataFiles.read(data, Map.of("add-columns", text), Monitor.SILENT),
                "2,1", text -> DataFiles.read(data, Map.of("port-order", text), Monitor.SILENT),
                "o*{vgs[mV]}p", text -> new Merger(Map.of(), Monitor.SILENT).of(List.of(data), text),
                "-20:2:0, 3", text -> new SweepPlan(Map.of("freq", "1G", "v1", "0", "v2", "5", "drive", text)),
                "0,0.3@0,0.3@120",
                        text -> new SweepPlan(Map.of("freq", "1G", "v1", "0", "v2", "5", "drive", "0", "loads", text)));
        parsers.forEach((sample, parser) -> Mutator.each(sample, sample.getBytes(StandardCharsets.UTF_8), 60, bytes -> {
            try {
                parser.accept(new String(bytes, StandardCharsets.UTF_8));
            } catch (InputException refusal) {
                assertFalse(refusal.problem().isBlank());
            }
        }));
    }

    private void fuzz(String sample, byte[] clean, int trials) {
        Path file = folder.resolve("damaged");
        assertFalse(SampleFiles.use(sample, SampleFiles.save(file, clean)).isEmpty());
        Mutator.each(sample, clean, trials, bytes -> {
            try {
                SampleFiles.use(sample, SampleFiles.save(file, bytes));
            } catch (InputException refusal) {
                assertTrue(
                        refusal.file().isPresent() && !refusal.problem().contains("Exception"), refusal.getMessage());
            }
        });
    }
}
