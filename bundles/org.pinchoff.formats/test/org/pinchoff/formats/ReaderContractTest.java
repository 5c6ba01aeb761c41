package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Services;
import org.pinchoff.data.Table;
import org.pinchoff.testing.Mutator;

/** What every reader must do. */
class ReaderContractTest {
    private static final String SAMPLES = "org.pinchoff.formats.Samples#names";

    @TempDir
    Path folder;

    @Test
    void everyReaderHasASample() {
        Set<String> sampled = Samples.names().stream()
                .map(name -> Formats.open(
                                Reading.save(folder.resolve(name), Samples.TEXTS.get(name)), Map.of(), Monitor.SILENT)
                        .format())
                .collect(Collectors.toSet());
        assertEquals(
                Services.load(FormatReader.class).stream()
                        .map(FormatReader::name)
                        .collect(Collectors.toSet()),
                sampled);
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void readsAFileHoweverItWasSaved(String name) {
        String text = Samples.TEXTS.get(name);
        Table clean = read(name, text).table();
        String mark = String.valueOf((char) 0xFEFF);
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "ISO-8859-1")) {
            for (String start : encoding.startsWith("UTF") ? List.of("", mark) : List.of("")) {
                Reading saved = Reading.of(
                        Reading.save(folder.resolve(name), (start + text).getBytes(Charset.forName(encoding))));
                Reading.assertSameTable(clean, saved.table(), 0, encoding);
                assertEquals(clean.comments(), saved.table().comments(), encoding);
            }
        }
        String separated = name.endsWith("csv") ? text.replace(',', ';') : text.replace(", ", "; ");
        Map<String, String> variants = Map.of(
                "Windows", text.replace("\n", "\r\n"),
                "old Mac", text.replace('\n', '\r'),
                "tabs", text.replaceAll("(?<=\\d) (?=[-\\d])", "\t"),
                "spaced out", "\n" + text.replace("\n", "  \n\n! a note\n  "),
                "lower case",
                        text.replaceAll("\\b(?:BEGIN|END|VAR|GHz|MA|RI|Version|SEG)(?=\\b|_)", "#@$0")
                                .lines()
                                .map(ReaderContractTest::lowered)
                                .collect(Collectors.joining("\n", "", "\n")),
                "Fortran", text.replace("e-02", "D-02").replace("e+09", "d+09"),
                "decimal commas", separated.replaceAll("(?<=\\d)\\.(?=\\d)", ","));
        variants.forEach((how, variant) ->
                Reading.assertSameTable(clean, read(name, variant).table(), 0, how));
        for (String other : List.of("no extension é", "wrong.S4P", "wrong.csv")) {
            Reading.assertSameTable(clean, read(other, text).table(), 0, other);
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void readsAFileBelowAnyTitle(String name) {
        String text = Samples.TEXTS.get(name);
        Table clean = read(name, text).table();
        for (String title : List.of(
                "Wafer 7, die 3",
                "2x80 GaN device",
                "2024-05-17 10:30",
                "5 GHz load-pull\nMeasured Data",
                "Data of run 12")) {
            Reading.assertSameTable(clean, read(name, title + "\n\n" + text).table(), 0, title);
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void readsNotesAfterNumbersAndAnyLetterCase(String name) {
        String text = Samples.TEXTS.get(name);
        Table clean = read(name, text).table();
        Reading.assertSameTable(
                clean,
                read(name, text.replaceAll("(?m)^[^!]*\\d$", "$0 ! noisy, repeat"))
                        .table(),
                0,
                "notes");
        for (String changed : List.of(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))) {
            // A column that means nothing to the product keeps the name that the file gives it.
            Table read = read(name, changed).table();
            Reading.assertSameTable(
                    clean,
                    read.withColumns(read.columns().stream()
                            .map(column -> column.renamed(clean.names().stream()
                                    .filter(known -> !known.matches("[a-z]+\\d*_.*|vgs|vds|id|time")
                                            && known.equalsIgnoreCase(column.name()))
                                    .findFirst()
                                    .orElse(column.name())))
                            .toList()),
                    0,
                    changed);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a.s2p", "a.ts", "a.mdf", "a.awr", "a.mdm", "a.lpcwave", "a.cst", "a.spl", "a.raw", "a.plt"})
    void readsWrappedRows(String name) {
        String text = Samples.TEXTS.get(name);
        String wrapped = text.replaceAll(
                "(?m)^(?!2.0 1 3|1.5 0.75|0 time)( *(?:N/A|[\\d.e+]+)(?: +[-\\d.e+]+)*) +([-\\d.e+]+)$", "$1\n  $2");
        assertNotEquals(text, wrapped);
        Reading.assertSameTable(read(name, text).table(), read(name, wrapped).table(), 0, wrapped);
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void noticesACutInsideAnyLineOfData(String name) {
        String text = Samples.TEXTS.get(name);
        Reading whole = read(name, text);
        int lastLine = text.lastIndexOf('\n', text.length() - 2);
        // Only a cut at the end of a row, in a format with no count and no end mark, cannot be told.
        boolean marksItsEnd = !name.matches("a\\.(s2p|csv|lpcwave)");
        for (int length = marksItsEnd ? 1 : lastLine + 2; length < text.length() - 1; length++) {
            try {
                Reading cut = read(name, text.substring(0, length));
                assertTrue(
                        cut.warnings().stream()
                                .anyMatch(warning -> !whole.warnings().contains(warning)),
                        text.substring(0, length));
            } catch (InputException refusal) {
                assertEquals(Optional.of(folder.resolve(name)), refusal.file());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void answersDamageWithATableOrALocatedMessage(String name) {
        Mutator.each(
                name,
                Samples.TEXTS.get(name).getBytes(StandardCharsets.UTF_8),
                200,
                bytes -> readOrRefuse(name, bytes));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[Version] 2.0\n#\n[Number of Ports] 1\n[Number of Frequencies] 1000000000\n[Network Data]\n1 0 0\n[End]\n",
                "[Version] 2.0\n#\n[Number of Ports] 1000000000\n[Network Data]\n1 0 0\n[End]\n",
                "CITIFILE A.01.00\nVAR f MAG 1000000000\nDATA S RI\nSEG_LIST_BEGIN\nSEG 1 2 1000000000\nSEG_LIST_END\n"
            })
    void refusesAHeaderThatClaimsABillion(String text) {
        InputException refusal = assertThrows(InputException.class, () -> read("big", text));
        assertTrue(refusal.line() > 0 && refusal.problem().contains("limit"), refusal.getMessage());
    }

    private void readOrRefuse(String name, byte[] bytes) {
        try {
            assertTrue(Reading.of(Reading.save(folder.resolve(name), bytes))
                            .table()
                            .rows()
                    > 0);
        } catch (InputException refusal) {
            assertTrue(refusal.file().isPresent(), refusal.getMessage());
        }
    }

    private static String lowered(String line) {
        return Pattern.compile("#@(\\w+)")
                .matcher(line)
                .replaceAll(found -> found.group(1).toLowerCase(Locale.ROOT));
    }

    private Reading read(String name, String text) {
        return Reading.of(Reading.save(folder.resolve(name), text));
    }
}
