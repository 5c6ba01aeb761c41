package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;

/** The wizards that write a table give the command line's file. */
class TableWizardsTest extends WorkbenchCase {
    private void assertWrites(Shell wizard, Object... command) throws Exception {
        Path out = folder.resolve("wizard.csv");
        Path expected = folder.resolve("command.csv");
        Ui.enter(wizard, "Write to", out.toString());
        Ui.click(wizard, "Finish");
        Ui.editorOf(out);
        CommandLine.run(
                Stream.concat(Arrays.stream(command), Stream.of(expected)).toArray());
        assertEquals(-1, Files.mismatch(expected, out));
    }

    @Test
    void convertsChosenRows() throws Exception {
        Path data = copyExample("gan-wafer/loadpull/2x80_check.mdf");
        Ui.command("org.pinchoff.ui.convert");
        Shell wizard = Ui.dialog("Convert or Merge");
        Ui.enter(wizard, "Files", data.toString());
        Ui.enter(wizard, "Only rows with", "point=3");
        assertWrites(wizard, "convert", "--where", "point=3", data);
    }

    @Test
    void cancelsAThru() throws Exception {
        Path data = Files.writeString(folder.resolve("part.s2p"), "# GHz S RI\n1 0.2 0.1 0.7 -0.2 0.7 -0.2 0.2 0.1\n");
        Path thru =
                Files.writeString(folder.resolve("thru.s2p"), "# GHz S RI\n1 0 -0.03 0.98 -0.04 0.98 -0.04 0 -0.03\n");
        Ui.command("org.pinchoff.ui.cancelThru");
        Shell wizard = Ui.dialog("De-embed by Cancelling");
        Ui.enter(wizard, "Measurement", data.toString());
        Ui.enter(wizard, "Thru", thru.toString());
        Ui.enter(wizard, "Method", "impedance-cancel");
        assertWrites(wizard, "deembed", data, "--thru", thru, "--method", "impedance-cancel", "-o");
    }

    @Test
    void extractsIntrinsicElements() throws Exception {
        Path data = copyExample("gan-wafer/hot/2x80.s2p");
        Path shell = copyExample("gan-wafer/shell.csv");
        Ui.command("org.pinchoff.ui.intrinsic");
        Shell wizard = Ui.dialog("Intrinsic Elements");
        Ui.enter(wizard, "S-parameters", data.toString());
        Ui.enter(wizard, "Shell", shell.toString());
        Ui.enter(wizard, "Size", "2x80");
        assertWrites(wizard, "extract", "intrinsic", data, "--shell", shell, "--size", "2x80", "-o");
    }

    @Test
    void theReadersOptionsAreCheckedAndUsed() throws Exception {
        Path data = copyExample("gan-wafer/hot/2x80.s2p");
        Ui.command("org.pinchoff.ui.convert");
        Shell wizard = Ui.dialog("Convert or Merge");
        Ui.enter(wizard, "Files", data.toString());
        Ui.read(wizard, "Change…", "Columns", "nonsense");
        Shell refused = Ui.dialog("How to Read");
        Ui.see(refused, "name=value");
        Ui.click(refused, "Cancel");
        Ui.read(wizard, "Change…", "Port order", "2,1");
        Ui.see(wizard, "Port order: 2,1");
        assertWrites(wizard, "convert", "--port-order", "2,1", data);
    }
}
