package org.pinchoff.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.InputException;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsFactory;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.SidedLayer;
import org.pinchoff.model.shells.SizedValue;

class DocumentXmlTest {
    private static final Path FILE = Path.of("a.device");

    private static Device device() {
        Device device = DocumentsFactory.eINSTANCE.createDevice();
        device.setName("<Wafer> & \"µ\"\nsecond line");
        Measurement measurement = DocumentsFactory.eINSTANCE.createMeasurement();
        measurement.setName("Ann's run #2, 50% [hot] a/b");
        device.getMeasurements().add(measurement);
        FitRecipe recipe = DocumentsFactory.eINSTANCE.createFitRecipe();
        recipe.getData().add(measurement);
        device.getRecipes().add(recipe);
        device.setFormatVersion(DocumentXml.FORMAT_VERSION);
        return device;
    }

    private static String refusal(UnaryOperator<String> damage) {
        String text = damage.apply(new String(DocumentXml.write(device()), StandardCharsets.UTF_8));
        return assertThrows(
                        InputException.class,
                        () -> DocumentXml.read(FILE, text.getBytes(StandardCharsets.UTF_8), Device.class))
                .getMessage();
    }

    private static void assertMatches(String pattern, String message) {
        assertTrue(message.matches(pattern), message);
    }

    @Test
    void namesAndReferencesSurvive() {
        byte[] text = DocumentXml.write(device());
        assertTrue(EcoreUtil.equals(device(), DocumentXml.read(FILE, text, Device.class)));
        assertEquals(Optional.of(DocumentsPackage.Literals.DEVICE), DocumentXml.kindOf(text));
    }

    @Test
    void aNewerVersionIsRefusedBeforeItsUnknownParts() {
        assertMatches(
                "a.device, line 2: It has format version 7, .*newer Pinchoff.",
                refusal(text -> text.replace("formatVersion=\"1\"", "formatVersion=\"7\" colour=\"red\"")));
    }

    @Test
    void damageIsLocated() {
        assertMatches(
                "a.device, line 4: The XML is cut short.*",
                refusal(text -> text.substring(0, text.indexOf("<recipes") + 9)));
        assertMatches(
                "a.device, line 3: \"colour\" has no meaning.*",
                refusal(text -> text.replace("<measurements", "<measurements colour=\"red\"")));
        assertMatches(
                "a.device, line 4: It refers to .*does not hold.*",
                refusal(text -> text.replaceFirst("name=\"Ann", "name=\"Bob")));
        assertMatches("a.device: It is empty, not a device.*", refusal(text -> ""));
    }

    @Test
    void nothingOutsideTheFileIsRead(@TempDir Path folder) throws IOException {
        // Each of these files would load without fault, if it were read.
        URI words =
                Files.writeString(folder.resolve("words.txt"), "from outside").toUri();
        URI types = Files.writeString(folder.resolve("types.dtd"), "<!ENTITY e \"from outside\">")
                .toUri();
        URI other = Files.write(folder.resolve("other.device"), DocumentXml.write(device()))
                .toUri();
        for (String doctype : List.of(
                "[<!ENTITY e SYSTEM \"" + words + "\">]",
                "SYSTEM \"" + types + "\"",
                "[<!ENTITY % p SYSTEM \"" + types + "\"> %p;]",
                "[<!ENTITY a \"aa\"><!ENTITY e \"&a;&a;\">]")) {
            assertMatches(
                    ".*line 2: A document may not have a DOCTYPE.*",
                    refusal(text -> text.replaceFirst("\n", "\n<!DOCTYPE d " + doctype + ">\n")));
        }
        assertMatches(
                ".*part of another file.*",
                refusal(text -> text.replace(
                        "<measurements", "<measurements href=\"" + other + "#//@measurements.0\"/><measurements")));
        assertMatches(".*part of another file.*", refusal(text -> text.replace("data=\"", "data=\"" + other + "#")));
        assertMatches(
                ".*line 3: .*",
                refusal(text -> text.replace(
                        "<measurements",
                        "<xi:include xmlns:xi=\"http://www.w3.org/2001/XInclude\" href=\"" + other
                                + "\"/><measurements")));
        for (String namespace : List.of(
                other.toString(),
                "java://org.eclipse.emf.ecore.EcorePackage",
                "http://www.eclipse.org/emf/2002/Ecore")) {
            assertMatches(
                    ".*line 4: It uses a type from outside.*",
                    refusal(text -> text.replace(
                            "xsi:type=\"documents:FitRecipe\"",
                            "xmlns:o=\"" + namespace + "\" xsi:type=\"o:EClass\"")));
        }
    }

    @Test
    void numbersMayBeTypedWithPrefixes() {
        String text = new String(DocumentXml.write(ShellsFactory.eINSTANCE.createShell()), StandardCharsets.UTF_8)
                .replace(
                        "/>",
                        " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><layers xsi:type='shells:TransmissionLine' side='Drain'><elements><values value='33f'/><values value='1.5D-12'/></elements></layers></shells:Shell>");
        SidedLayer layer = (SidedLayer) DocumentXml.read(FILE, text.getBytes(StandardCharsets.UTF_8), Shell.class)
                .getLayers()
                .get(0);
        assertEquals(Side.DRAIN, layer.getSide());
        assertEquals(
                List.of(33e-15, 1.5e-12),
                layer.getElements().get(0).getValues().stream()
                        .map(SizedValue::getValue)
                        .toList());
        for (String wrong : List.of("1,5", "33F", "2d")) {
            assertThrows(
                    InputException.class,
                    () -> DocumentXml.read(
                            FILE, text.replace("33f", wrong).getBytes(StandardCharsets.UTF_8), Shell.class));
        }
    }

    @Test
    void aDeclaredCodePageIsHonoured() {
        Device device = device();
        device.setName("Łódź");
        String text = new String(DocumentXml.write(device), StandardCharsets.UTF_8).replace("UTF-8", "ISO-8859-2");
        for (Charset saved : List.of(Charset.forName("ISO-8859-2"), StandardCharsets.UTF_8)) {
            assertEquals(
                    "Łódź",
                    DocumentXml.read(FILE, text.getBytes(saved), Device.class).getName());
        }
    }

    @Test
    void anotherKindIsNamed() {
        byte[] shell = DocumentXml.write(ShellsFactory.eINSTANCE.createShell());
        assertEquals(
                "a.device: It is a shell (.shell), not a device (.device).",
                assertThrows(InputException.class, () -> DocumentXml.read(FILE, shell, Device.class))
                        .getMessage());
    }

    @Test
    void storedNumbersKeepEveryBit() {
        Random random = new Random(1);
        double[] values = DoubleStream.generate(() -> Double.longBitsToDouble(random.nextLong()))
                .limit(2000)
                .toArray();
        values[0] = -0.0;
        values[1] = Double.NaN;
        Table back = StoredTables.load(StoredTables.store(Table.of(new RealColumn("x", values))));
        assertArrayEquals(values, back.real("x").toArray());
    }
}
