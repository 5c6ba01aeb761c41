package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.export.Exporter;
import org.pinchoff.formats.Formats;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.model.documents.SpectralForm;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;
import org.pinchoff.testing.TestFiles;

/** Names and comments from users' files stay text in all that the product writes. */
class UserTextTest {
    /** Tries to end a string, a tag, a comment or a line in each language, with the word OUT after every attempt. */
    private static final String HOSTILE = "=1+1\" OUT ' OUT */ OUT \n OUT \r OUT " + (char) 0x2028
            + " OUT \n*# OUT\n.control OUT\n`OUT $(OUT) </td><OUT> ]]> & ;, OUT \\";

    private static final Pattern ESCAPED = Pattern.compile("\\bOUT\\b");
    /** By extension, what is comment or string. A file of any other kind may not have the word at all. */
    private static final Map<String, String> INERT = Map.of(
            "va|vams",
            "//.*|\"(?:[^\"\\\\\\n]|\\\\.)*+\"",
            "cir|sub|sp|lib",
            "(?m)^\\*(?!#).*|^\\.include \"[^\"\\n]*\"$",
            "net",
            "(?m)^;.*",
            "mdf|xnp|s\\d+p|ts",
            "(?m)^!.*|\"[^\"\\n]*\"",
            "csv",
            "\"(?:[^\"]|\"\")*+\"",
            "md",
            "(?m)^    .*|`[^`\\n]*`",
            "txt",
            "(?s).*");

    @TempDir
    Path folder;

    static Stream<String> writers() {
        return Formats.writers().stream()
                .flatMap(writer -> writer.extensions().stream().limit(1))
                .map(extension -> extension.replace("N", "2"));
    }

    @ParameterizedTest
    @MethodSource("writers")
    void inDataFiles(String extension) throws IOException {
        Table clean = DataFiles.read(TestFiles.sample("on.s2p"), Monitor.SILENT);
        Table table = clean.with(
                        new RealColumn(HOSTILE, 7, 7),
                        new TextColumn("@note", List.of(HOSTILE, HOSTILE)),
                        new TextColumn("END", List.of("END", "7 ! 8")))
                .withSweeps(List.of(HOSTILE, "@note"))
                .withComments(List.of(HOSTILE, "a\n# MHz Z RI R 1\n1 2 3 4 5 6 7 8 9\nEND\nBEGIN_DB"));
        Path file = folder.resolve("out." + extension);
        DataFiles.write(table, file, List.of(), Monitor.SILENT);
        Table back = DataFiles.read(file, Monitor.SILENT);
        assertEquals(clean.rows(), back.rows());
        for (String name : List.of("s11", "s12", "s21", "s22")) {
            assertEquals(clean.complex(name).get(1), back.complex(name).get(1), name);
        }
        assertTrue(back.columns().size() <= table.columns().size(), back.names()::toString);
        if (extension.equals("csv")) {
            assertEquals(table.column("END"), back.column("END"));
            assertNoFormula(Files.readString(file));
        }
    }

    @Test
    void inEveryExport() throws IOException {
        Set<String> done = new HashSet<>();
        List<ModelFile> models = new ArrayList<>(List.of(hostileCurve()));
        for (String sample : SampleFiles.models()) {
            FittedModel document = Documents.open(TestFiles.sample(sample), FittedModel.class);
            poison(document, () -> {
                ModelFile.of(Path.of(sample), document).model().validRange(Optional.empty());
                if (document.getShell() != null) {
                    Shells.requireValid(document.getShell(), Monitor.SILENT);
                }
            });
            models.add(ModelFile.of(Path.of("a\n OUT.rfmodel"), document));
        }
        Shell shell = ShellFiles.read(TestFiles.sample("package.cir"), Monitor.SILENT);
        poison(shell, () -> Shells.requireValid(shell, Monitor.SILENT));
        Documents.save(shell, folder.resolve("a.shell"));
        models.add(ModelFile.openToExport(folder.resolve("a.shell"), Monitor.SILENT));
        // The smallest spectral map comes first, since it is the quickest to export.
        models.sort(Comparator.comparing(model -> model.document()
                .filter(each -> each.getSize() != null
                        && each.getForm() instanceof SpectralForm form
                        && form.getHeating() != null)
                .isEmpty()));
        for (Exporter exporter : Exporting.exporters()) {
            for (ModelFile model : models) {
                if (exporter.accepts(model.model())
                        && done.add(exporter.getClass() + " " + model.model().getClass())) {
                    export(exporter, model);
                }
            }
            assertTrue(
                    done.stream().anyMatch(pair -> pair.startsWith(exporter.getClass() + " ")),
                    () -> "No stored model suits " + exporter);
        }
    }

    @Test
    void inTheReport() throws IOException {
        Path file = TestFiles.sample("version-1/wafer.device");
        Device device = Documents.open(file, Device.class);
        device.getRecipes().remove(1);
        Measurement check = EcoreUtil.copy(device.getMeasurements().get(0));
        Path data = Files.writeString(
                folder.resolve("<OUT> é.csv"), "! <OUT>\n" + Files.readString(TestFiles.sample("loadpull.csv")));
        check.setPath(Documents.relativize(file, data));
        check.setName(HOSTILE);
        device.getMeasurements().add(check);
        device.setName(HOSTILE);
        device.setDescription(HOSTILE);
        ((FitRecipe) device.getRecipes().get(0)).getChecks().add(check);
        BuildFolder out = new BuildFolder(folder.resolve("out"));
        DeviceBuild.run(device, file, out, Monitor.SILENT);
        String report = Files.readString(out.report());
        assertTrue(report.contains("&lt;OUT&gt;") && report.contains("<svg"));
        assertFalse(Pattern.compile("<OUT|[\"'] OUT").matcher(report).find());
    }

    private void export(Exporter exporter, ModelFile model) throws IOException {
        Path out = Files.createTempDirectory(folder, "export").resolve("x\" OUT `OUT;\n OUT." + exporter.extension());
        for (Path file :
                new Exporting(exporter.name(), Optional.empty(), Map.of()).saveTo(model, out, Monitor.SILENT)) {
            String text = Files.readString(file);
            String what = exporter.getClass().getSimpleName() + " wrote " + file.getFileName() + ": ";
            String code = text;
            for (Map.Entry<String, String> inert : INERT.entrySet()) {
                if (file.toString().matches("(?s).*\\.(?:" + inert.getKey() + ")")) {
                    code = Pattern.compile(inert.getValue())
                            .matcher(code)
                            .replaceAll(found -> found.group().endsWith("\\") ? "OUT" : "");
                }
            }
            assertEquals(List.of(), code.lines().filter(ESCAPED.asPredicate()).toList(), what);
            if (file.toString().endsWith(".csv")) {
                assertNoFormula(text);
            }
        }
    }

    /** A curve's columns are named by its data. */
    private ModelFile hostileCurve() throws IOException {
        String name = "=x OUT */ \\ ' ` ; OUT";
        Path data = folder.resolve("curve.csv");
        DataFiles.write(
                Table.of(
                        RealColumn.of(name, 24, row -> row),
                        RealColumn.of("@" + name, 24, row -> Math.sqrt(row + 1.0))),
                data,
                List.of(),
                Monitor.SILENT);
        Fitting fit = new Fitting(
                "curve",
                List.of(new DataSource(data)),
                Optional.empty(),
                Optional.empty(),
                Map.of("learner", "gpr", "inputs", name));
        return ModelFile.of(Path.of("curve.rfmodel"), fit.run(Monitor.SILENT));
    }

    /** Adds the hostile text to each kind of text in the document, wherever the check still passes with it. */
    private static void poison(EObject document, Runnable check) {
        Map<EAttribute, List<EObject>> owners = new LinkedHashMap<>();
        EcoreUtil.<EObject>getAllContents(List.of(document))
                .forEachRemaining(part -> part.eClass().getEAllAttributes().stream()
                        .filter(attribute -> part.eGet(attribute) instanceof String)
                        .forEach(attribute -> owners.computeIfAbsent(attribute, unused -> new ArrayList<>())
                                .add(part)));
        owners.forEach((attribute, parts) -> {
            List<Object> old = parts.stream().map(part -> part.eGet(attribute)).toList();
            parts.forEach(part -> part.eSet(attribute, part.eGet(attribute) + HOSTILE));
            try {
                check.run();
            } catch (InputException refused) {
                IntStream.range(0, parts.size()).forEach(k -> parts.get(k).eSet(attribute, old.get(k)));
            }
        });
        if (document instanceof FittedModel model) {
            model.getNotes().add(HOSTILE);
        }
    }

    private static void assertNoFormula(String csv) {
        Pattern.compile("\"(?:[^\"]|\"\")*+\"|[^,\\n]+")
                .matcher(csv)
                .results()
                .map(MatchResult::group)
                .forEach(cell ->
                        assertTrue(Quantities.isPlainNumber(cell) || !cell.matches("(?s)\"?\\s*[-=+@].*"), cell));
    }
}
