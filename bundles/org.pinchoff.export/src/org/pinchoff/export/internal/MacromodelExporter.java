package org.pinchoff.export.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.BareShell;
import org.pinchoff.bench.network.FixedNetwork;
import org.pinchoff.bench.network.Macromodel;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.export.Exporter;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.shell.MeasuredLayers;
import org.pinchoff.shell.Shells;

/** A file of S-parameters, a passive part at one geometry, or a shell with measured layers, as a circuit that runs in time. */
public abstract class MacromodelExporter implements Exporter {
    private static final Setting POLES = Setting.of(
            "poles",
            "Poles",
            "The count of poles for S-parameters; a pair is two. Default: as many as the data needs.",
            Setting.Kind.INTEGER,
            "");
    private static final Setting PASSIVE = Setting.choice(
            "passive",
            "Make passive",
            "Whether a fit of S-parameters is made passive; auto does so unless the data has clear gain.",
            "auto",
            "always",
            "never");
    private static final int PART_POINTS = 401;
    private static final int BENCH_POINTS = 5;

    /** A subcircuit of resistors, capacitors and controlled sources. */
    public static final class Spice extends MacromodelExporter {
        @Override
        public String name() {
            return "spice";
        }

        @Override
        public String extension() {
            return "cir";
        }

        @Override
        String print(StateCircuit circuit, String module, Header header) {
            return circuit.spice(module, header);
        }

        @Override
        String loading(String module, Path file) {
            return ".include \"" + String.valueOf(file.getFileName()).replaceAll("[\\p{Cntrl}\"]", "_") + "\"";
        }
    }

    /** A module in the subset that every compiler reads. */
    public static final class VerilogA extends MacromodelExporter {
        @Override
        public String name() {
            return "verilog-a";
        }

        @Override
        public String extension() {
            return "va";
        }

        @Override
        String print(StateCircuit circuit, String module, Header header) {
            return circuit.verilogA(module, header);
        }

        @Override
        String loading(String module, Path file) {
            return "* Translate the module first: admsXml -I /usr/include/adms MODULE.va -e to-ngspice.xml\n* (to-ngspice.xml is in Pinchoff's releng/verilog-a).\n.include "
                    + module + ".va.sub";
        }
    }

    abstract String print(StateCircuit circuit, String module, Header header);

    /** The cards with which ngspice loads the export. */
    abstract String loading(String module, Path file);

    @Override
    public String summary() {
        return "A stable, passive circuit of any Touchstone file, of a passive part at one geometry, or of a shell with measured layers.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(PartSettings.GEOMETRY, POLES, PASSIVE);
    }

    @Override
    public boolean accepts(Model model) {
        return model instanceof ParametricNetwork || model instanceof FixedNetwork || isMeasuredShell(model);
    }

    static boolean isMeasuredShell(Model model) {
        return model instanceof BareShell bare
                && bare.shell().getLayers().stream().anyMatch(MeasuredLayer.class::isInstance);
    }

    @Override
    public Map<Path, byte[]> export(Job job, Monitor monitor) {
        String title = "A rational model of S-parameters, written by Pinchoff.";
        Header header;
        Table sweep;
        if (job.model() instanceof ParametricNetwork part) {
            double[] geometry = PartSettings.geometry(part, job);
            header = PartSettings.header(title, part, geometry, job);
            sweep = part.sweep(geometry, part.frequenciesHz(PART_POINTS), monitor);
        } else {
            header = new Header(title, job.origin());
            sweep = measured(job, header, monitor);
        }
        Macromodel model = Macromodel.fit(
                sweep,
                job.settings().integer(POLES),
                Macromodel.Repair.valueOf(job.settings().text(PASSIVE).toUpperCase(Locale.ROOT)),
                monitor);
        for (String line : model.report(job.model() instanceof ParametricNetwork ? "simulate" : "the data")) {
            header.add(line);
            monitor.step(line);
        }
        String module = ModuleName.of(job.file(), monitor);
        Path bench = job.beside(".bench.cir");
        header.add(
                        "Port n lies between the pins pn and ref. Units are SI. Outside the band, and so at DC unless the data reaches it, the response is not that of the real part. It makes no noise of the right size.")
                .add("Test bench: " + bench.getFileName());
        StateCircuit circuit = new StateCircuit(model);
        Map<Path, byte[]> files = new LinkedHashMap<>();
        files.put(job.file(), print(circuit, module, header).getBytes(StandardCharsets.US_ASCII));
        files.put(
                bench,
                bench(
                                model,
                                module,
                                loading(module, job.file()),
                                Interval.around(sweep.real(Names.FREQUENCY).toArray())
                                        .orElseThrow())
                        .getBytes(StandardCharsets.UTF_8));
        return files;
    }

    private static Table measured(Job job, Header header, Monitor monitor) {
        if (!job.settings().text(PartSettings.GEOMETRY).isEmpty()) {
            throw new InputException("It has no dimensions, so a geometry has no meaning. Leave it out.");
        }
        Table sweep;
        if (job.model() instanceof BareShell bare) {
            sweep = MeasuredLayers.toNetwork(
                    Shells.fixture(bare.shell(), job.size(), monitor),
                    MeasuredLayers.frequencies(bare.shell()).orElseThrow());
            header.add(
                    "The shell"
                            + job.size()
                                    .map(size -> " of a " + size + " device")
                                    .orElse("")
                            + ": ports 1 and 2 are the outer gate and drain, 3 and 4 the inner ones. Connect the device's source to ref.");
        } else if (job.size().isPresent()) {
            throw new InputException("S-parameters do not scale. Leave the size out.");
        } else {
            sweep = ((FixedNetwork) job.model()).table();
        }
        header.addRange(new FixedNetwork(sweep).validRange(Optional.empty()));
        return sweep;
    }

    /** Drives each port from 2 V behind its reference, which makes port q's voltage {@code δ + S·√(Rq/Rp)}. */
    private static String bench(Macromodel model, String module, String loading, Interval bandHz) {
        int ports = model.ports();
        StringBuilder deck = new StringBuilder("* Test bench of " + module
                + ", for ngspice -b. Each case drives one port, and states the port voltages\n* that the rational function gives, to 1e-6.\n"
                + loading + "\nX1");
        IntStream.rangeClosed(1, ports).forEach(port -> deck.append(" p" + port));
        deck.append(" 0 " + module + "\n");
        IntStream.rangeClosed(1, ports)
                .forEach(port -> deck.append(
                        "V" + port + " s" + port + " 0 dc 0 ac 0\nR" + port + " s" + port + " p" + port + " "
                                + SpiceSubcircuit.number(model.referencesOhm().get(port - 1)) + "\n"));
        deck.append(".control\n");
        for (int from = 0; from < ports; from++) {
            deck.append("alter @V" + (from + 1) + "[acmag] = 2\n");
            for (double hertz : Vectors.evenly(Math.max(bandHz.min(), 1), Math.max(bandHz.max(), 1), BENCH_POINTS)) {
                double[] s = model.s(hertz);
                deck.append("ac lin 1 " + SpiceSubcircuit.number(hertz) + " " + SpiceSubcircuit.number(hertz)
                        + "\nlet miss = 0\n");
                for (int to = 0; to < ports; to++) {
                    double ratio = Math.sqrt(model.referencesOhm().get(to)
                            / model.referencesOhm().get(from));
                    int at = 2 * (to * ports + from);
                    deck.append("let miss = miss + mag(v(p" + (to + 1) + ") - ("
                            + Quantities.digits((to == from ? 1 : 0) + ratio * s[at], 10) + ") - j("
                            + Quantities.digits(ratio * s[at + 1], 10) + "))\n");
                }
                deck.append("if miss < 1e-6\necho PASS\nelse\necho FAIL by $&miss\nend\n");
            }
            deck.append("alter @V" + (from + 1) + "[acmag] = 0\n");
        }
        return deck.append("quit\n.endc\n.end\n").toString();
    }
}
