package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.testing.TestFiles;

/** Shells, netlists, indexes, conditions, traces, X-parameters and documents give one result, however they were saved. */
class SavedFilesTest {
    private static final String MARK = String.valueOf((char) 0xFEFF);

    @TempDir
    Path folder;

    static Stream<String> all() {
        return Stream.concat(SampleFiles.TEXTS.stream(), SampleFiles.DOCUMENTS.stream());
    }

    @BeforeEach
    void moveToAFolderWithAccents() throws IOException {
        folder = Files.createDirectory(folder.resolve("Mesures d'été (2)"));
        SampleFiles.copyListed(folder);
    }

    @ParameterizedTest
    @MethodSource("all")
    void anyEncodingLineEndOrName(String sample) {
        // Latin-1 has no place for other characters, which documents may also give by number.
        String text = Pattern.compile("[^\\x00-\\xFF]")
                .matcher(text(sample))
                .replaceAll(found -> "&#" + found.group().codePointAt(0) + ";");
        String clean = SampleFiles.use(sample, TestFiles.sample(sample));
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "ISO-8859-1")) {
            for (String start : encoding.startsWith("UTF") ? List.of("", MARK) : List.of("")) {
                assertEquals(clean, use(sample, "saved", (start + text).getBytes(Charset.forName(encoding))), encoding);
            }
        }
        assertSameResult(
                sample,
                text.replace("\n", "\r\n"),
                text.replace('\n', '\r'),
                text.strip(),
                "\n\n" + text.replace("\n", " \t\n\n"));
        for (String name : List.of(
                "wrong.S2P",
                "wrong.txt",
                String.valueOf(Path.of(sample).getFileName()).toUpperCase(Locale.ROOT))) {
            assertEquals(clean, use(sample, name, SampleFiles.bytes(sample)), name);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sizes.csv", "index.csv", "conditions.csv", "trace.csv"})
    void tablesAsSpreadsheetsSaveThem(String sample) {
        String text = text(sample);
        assertSameResult(
                sample,
                text.replace(',', '\t'),
                text.replace(',', ' '),
                text.replace(',', ';').replaceAll("(?<=\\d)\\.(?=\\d)", ","),
                text.toUpperCase(Locale.ROOT),
                text.replaceAll("(?<=\\d)e(?=[-+])", "D"),
                "2024-05-17 wafer 7\n\n" + text.replace("\n", "\n# a note\n"),
                text.replaceAll("(?m)\\d$", "$0 ! a note"));
    }

    @Test
    void headersWithUnits() {
        assertSameResult(
                "sizes.csv",
                text("sizes.csv")
                        .replaceFirst(
                                ".*", "Fingers,Unit width (µm),Cgsp [F],CGDP,Cdsp/F,Lg (H),Ld,Ls,Rg (Ohm),Rd [Ω],Rs"),
                text("sizes.csv").replaceFirst("\n", "\n,µm,F,F,F,H,H,H,Ohm,Ohm,Ohm\n"),
                text("sizes.csv").replace("Cgsp", "Cgsp (fF)").replaceAll("3\\.([35])e-14", "3$1"),
                text("sizes.csv").replace("fingers,unit_width_um", "Size").replaceAll("(?m)^(\\d),", "$1x"));
        assertSameResult(
                "index.csv",
                text("index.csv").replaceFirst(".*", "File,Vgs (V),Vds/V"),
                text("index.csv").replaceFirst("\n", "\n,V,V\n"));
        assertSameResult(
                "conditions.csv",
                text("conditions.csv")
                        .replace("freq_hz", "Freq/GHz")
                        .replace("2e+09", "2")
                        .replace("pavs_dbm", "Pavs [dBm]"));
        assertSameResult(
                "trace.csv",
                text("trace.csv").replaceFirst(".*", "Time (s),Vgs (V),Ig [A],Vds/V,Id (A)"),
                text("trace.csv").replaceFirst("\n", "\ns,V,A,V,A\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"package.cir", "transistor.sub"})
    void netlistsAsPeopleTypeThem(String sample) {
        String text = text(sample);
        assertSameResult(
                sample,
                text.toUpperCase(Locale.ROOT),
                text.replace(' ', '\t'),
                text.replace("\n", "\n  * a note\n  "),
                text.replace(' ', (char) 0xA0));
    }

    @Test
    void aShellsValuesMayHaveFortranExponents() {
        assertSameResult(
                "package.cir",
                text("package.cir").replace("e-02", "D-02"),
                "Package of lot 7\n" + text("package.cir").replace("\n", " ; a note\n! another\n"));
    }

    @Test
    void xParametersAsOtherProgramsWriteThem() {
        String text = text("linear.xnp");
        List<String> rows =
                text.lines().filter(line -> line.contains(" 0.5 0 0 0")).toList();
        assertSameResult(
                "linear.xnp",
                text.toLowerCase(Locale.ROOT),
                text.toUpperCase(Locale.ROOT),
                text.replace("e-02", "D-02"),
                "2x80 device\n" + text,
                text.replace(" 0.5 0 0 0", "\n\t0.5 0 0 0"),
                text.replaceAll("(?<=\\d)\\.(?=\\d)", ","),
                text.replace(String.join("\n", rows), String.join("\n", rows.get(2), rows.get(1), rows.get(0))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1/layers.shell", "version-1/wafer.device", "version-1/cardiff.rfmodel"})
    void documentsWithCommentsOrNoDeclaration(String sample) {
        assertSameResult(
                sample,
                "<!-- checked -->\n" + text(sample).replace("/>\n", "/> <!-- a note -->\n"),
                text(sample).replaceFirst(".*", ""));
    }

    @Test
    void oneLineOfADocumentMayBeInLatin1() {
        String sample = "version-1/wafer.device";
        String bytes = new String(SampleFiles.bytes(sample), StandardCharsets.ISO_8859_1);
        assertEquals(
                SampleFiles.use(sample, TestFiles.sample(sample)),
                use(sample, "saved", bytes.replace("Âµ", "µ").getBytes(StandardCharsets.ISO_8859_1)));
    }

    @Test
    void aNameMayDifferFromItsFileAsItMayOnWindowsAndMacOs() throws IOException {
        Files.move(
                folder.resolve("on.s2p"),
                Files.createDirectory(folder.resolve("Hot")).resolve("Réf 1.S2P"));
        assertSameResult(
                "index.csv",
                text("index.csv").replace("on.s2p", Normalizer.normalize("hot\\réf 1.s2p", Normalizer.Form.NFD)));
    }

    @Test
    void aMeasuredShellMayRunBackwardsAndRepeatAPoint() {
        Table network = SampleFiles.network(ShellFiles.read(TestFiles.sample("sizes.csv"), Monitor.SILENT));
        DataFiles.write(network, folder.resolve("clean.csv"), List.of(), Monitor.SILENT);
        DataFiles.write(network.select(new int[] {1, 1, 0}), folder.resolve("turned.csv"), List.of(), Monitor.SILENT);
        assertEquals(
                SampleFiles.use("sizes.csv", folder.resolve("clean.csv")),
                SampleFiles.use("sizes.csv", folder.resolve("turned.csv")));
    }

    private void assertSameResult(String sample, String... variants) {
        String clean = SampleFiles.use(sample, TestFiles.sample(sample));
        for (String variant : variants) {
            String start = variant.substring(0, Math.min(400, variant.length()));
            assertEquals(
                    clean,
                    assertDoesNotThrow(() -> use(sample, "saved", variant.getBytes(StandardCharsets.UTF_8)), start),
                    start);
        }
    }

    private String use(String sample, String name, byte[] bytes) {
        return SampleFiles.use(sample, SampleFiles.save(folder.resolve(name), bytes));
    }

    private static String text(String sample) {
        return new String(SampleFiles.bytes(sample), StandardCharsets.UTF_8);
    }
}
