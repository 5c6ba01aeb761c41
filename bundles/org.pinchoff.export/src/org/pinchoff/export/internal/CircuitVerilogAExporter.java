package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pinchoff.bench.Model;
import org.pinchoff.data.Monitor;
import org.pinchoff.export.Exporter;

/** A circuit or a lumped shell as a Verilog-A module, with a symbol and instructions. */
public final class CircuitVerilogAExporter implements Exporter {
    private static final String INSTRUCTIONS = """
            How to use the module %1$s, whose terminals are %2$s. It needs no parameter set.

            Pinchoff's tests translate such modules with ADMS and run them in ngspice. The steps for the other
            simulators have not been tried, so first check the numbers of the test bench there.

            Qucs-S, with ngspice and OpenVAF
              1. Copy the module and %1$s.sym into the project's folder, and open the module.
              2. Press F9 to see the symbol, and save it.
              3. Choose Project > Build Verilog-A module, and then Project > Load Verilog-A module.
              4. Place the part from the Verilog-A user devices.

            ngspice with OSDI
              Run openvaf on the module. Load the result with pre_osdi in a .control block, declare
              ".model part %1$s", and place it as "N1 %3$s part".

            ADS
              1. Copy the module into a folder named veriloga in the workspace.
              2. Make a cell named %1$s whose symbol has the pins in the order above, or put a Verilog-A
                 view with this text in the cell.
              3. Give the cell the module's parameters, if you want to change them.
            """;

    private static final String TRANSISTOR = """
              <.PortSym 0 -30 1 0>
              <.PortSym -30 0 2 0>
              <.PortSym 0 30 3 0>
              <Line -10 -15 0 30 #000080 3 1>
              <Line -30 0 20 0 #000080 2 1>
              <Line -10 -10 10 0 #000080 2 1>
              <Line 0 -10 0 -20 #000080 2 1>
              <Line -10 10 10 0 #000080 2 1>
              <Line 0 10 0 20 #000080 2 1>
              <.ID 10 -16 T>
            """;

    @Override
    public String name() {
        return "verilog-a";
    }

    @Override
    public String extension() {
        return "va";
    }

    @Override
    public String summary() {
        return "A module (d, g, s) of a circuit model with its shell, or one of a lumped shell alone.";
    }

    @Override
    public boolean accepts(Model model) {
        return Netlist.holds(model);
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        Netlist netlist = Netlist.of(job, monitor);
        String name = ModuleName.of(job.file(), monitor);
        Path bench = job.beside(".bench.cir");
        String loading = """
                * Translate the module first: admsXml -I /usr/include/adms MODULE.va -e to-ngspice.xml
                * (to-ngspice.xml is in Pinchoff's releng/verilog-a).
                .include %s.va.sub""".formatted(name);
        Function<String, byte[]> bytes = text -> text.getBytes(StandardCharsets.US_ASCII);
        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(job.file(), bytes.apply(CircuitModule.print(name, netlist.header(job, bench), netlist)));
        files.put(bench, NetlistBench.print(name, loading, job));
        files.put(
                job.beside(".txt"),
                bytes.apply(INSTRUCTIONS.formatted(
                        name, String.join(", ", netlist.pins()), String.join(" ", netlist.pins()))));
        files.putIfAbsent(
                job.file().resolveSibling(name + ".sym"),
                bytes.apply("<Qucs Schematic 0.0.19>\n<Symbol>\n"
                        + (netlist.branches().isEmpty() ? box(netlist.pins()) : TRANSISTOR) + "</Symbol>\n"));
        return files;
    }

    /** The outer pins on the left, and the inner ones on the right. */
    private static String box(List<String> pins) {
        StringBuilder lines = new StringBuilder("  <Rectangle -30 -40 60 80 #000080 2 1 #c0c0c0 1 0>\n");
        for (int pin = 0; pin < pins.size(); pin++) {
            int side = pin < 3 ? -1 : 1;
            int y = 30 * (pin % 3 - 1);
            lines.append("  <.PortSym " + 40 * side + " " + y + " " + (pin + 1) + " 0>\n")
                    .append("  <Line " + 40 * side + " " + y + " " + -10 * side + " 0 #000080 2 1>\n")
                    .append("  <Text " + (20 * side - 6) + " " + (y - 8) + " 8 #000000 0 \"" + pins.get(pin) + "\">\n");
        }
        return lines + "  <.ID -30 44 X>\n";
    }
}
