package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;

class BatchWizardTest extends WorkbenchCase {
    @Test
    void aWaferMapIsBuiltAndItsMissingDieNamed() throws IOException {
        Path die = Files.createDirectory(folder.resolve("a"));
        Files.writeString(
                die.resolve("line.csv"),
                IntStream.range(0, 30)
                        .mapToObj(k -> k + "," + Math.sqrt(k + 1))
                        .collect(Collectors.joining("\n", "u,w\n", "\n")));
        Files.writeString(die.resolve("a.device"), """
                <?xml version="1.0" encoding="UTF-8"?>
                <documents:Device xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:documents="urn:pinchoff:documents" formatVersion="1">
                  <measurements name="line" path="line.csv"/>
                  <recipes xsi:type="documents:FitRecipe" name="root" generator="curve" data="//@measurements[name='line']">
                    <settings name="learner" value="gpr"/>
                    <settings name="inputs" value="u"/>
                    <settings name="outputs" value="w"/>
                  </recipes>
                </documents:Device>
                """);
        Ui.command("org.pinchoff.ui.buildMany");
        Shell wizard = Ui.dialog("Build Many");
        Ui.enter(wizard, "Devices", die.resolve("a.device").toString());
        Ui.enter(
                wizard,
                "Wafer map",
                Files.writeString(folder.resolve("map.csv"), "folder,x,y\na,0,0\nb,1,0\n")
                        .toString());
        Ui.click(wizard, "Finish");
        Shell summary = Ui.dialog("Build Summary");
        Ui.see(summary, "2 devices: 1 built, 1 failed");
        Ui.see(summary, "b failed");
        Ui.click(summary, "OK");
        Ui.editorOf(folder.resolve("map-out/summary.csv"));
        assertTrue(Files.exists(folder.resolve("map-out/a/root.rfmodel")));
    }
}
