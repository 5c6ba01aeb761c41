package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.testing.TestFiles;

/** The commands print and write the same bytes on a German and on a Turkish computer. */
class LocaleTest {
    /** Capitals matter in Turkish, where the small letter of I has no dot. The samples' folder stands for @. */
    private static final List<String> CALLS = List.of(
            "info @index.csv --json",
            "info @version-1/cardiff.rfmodel",
            "info DATA.CSV",
            "convert DATA.CSV OUT.MDIF",
            "convert --index @index.csv OUT.CITI",
            "convert @package.cir PACKAGE.SHELL",
            "deembed @on.s2p --shell PACKAGE.SHELL -o INNER.S2P",
            "extract intrinsic @on.s2p -o intrinsic.csv",
            "extract waves @trace.csv --freq 2GHZ --harmonics 2 -o waves.mdm",
            "fit cardiff @loadpull.csv --terms 3 --amplitude PEAK --shell @sizes.csv --size 2x80 -o fit.rfmodel",
            "compare fit.rfmodel @loadpull.csv",
            "simulate @linear.xnp @conditions.csv -o results.csv",
            "export fit.rfmodel --format VERILOG-A -o fit.va",
            "export fit.rfmodel --format MDIF -o fit.mdf",
            "export PACKAGE.SHELL --format SPICE -o package.cir");

    @TempDir
    Path folder;

    @Test
    void nothingDependsOnTheLocale() throws IOException {
        Map<String, String> plain = outcome(Locale.ROOT);
        assertTrue(plain.get("info DATA.CSV").contains("12.5 mA"), plain.get("info DATA.CSV"));
        for (Locale locale : List.of(Locale.GERMANY, Locale.forLanguageTag("tr-TR"))) {
            Map<String, String> local = outcome(locale);
            assertEquals(plain.keySet(), local.keySet());
            plain.forEach((what, text) -> assertEquals(text, local.get(what), what + " in " + locale));
        }
    }

    /** What each call prints, and what each file holds. */
    private Map<String, String> outcome(Locale locale) throws IOException {
        Path here = Files.createTempDirectory(folder, "Ölçüm İ ");
        Files.writeString(here.resolve("DATA.CSV"), "TIME (S);VGS;ID [MA];FINGERS\n0;-2,5;12,5;2\n1;-1,5;30,25;2\n");
        Files.writeString(
                here.resolve("cut.shell"),
                Files.readString(TestFiles.sample("version-1/layers.shell")).substring(0, 500));
        Map<String, String> texts = new TreeMap<>();
        Locale before = Locale.getDefault();
        Locale.setDefault(locale);
        try {
            for (String line : CALLS) {
                Call call = Call.ok(Arrays.stream(line.split(" "))
                        .map(word -> word.startsWith("@")
                                ? TestFiles.sample(word.substring(1))
                                : word.contains(".") ? here.resolve(word) : word)
                        .toArray());
                texts.put(line, call.out() + call.err());
            }
            texts.put("a refusal", Call.of("info", here.resolve("cut.shell")).err());
        } finally {
            Locale.setDefault(before);
        }
        try (Stream<Path> files = Files.list(here)) {
            for (Path file : files.toList()) {
                texts.put(String.valueOf(file.getFileName()), Files.readString(file));
            }
        }
        texts.replaceAll((what, text) -> text.replace(here.toString(), ""));
        return texts;
    }
}
