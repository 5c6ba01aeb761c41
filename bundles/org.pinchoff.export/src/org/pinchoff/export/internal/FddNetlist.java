package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Layout;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.bench.spectral.TableSlice;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.SplineBasis;

/**
 * A spectral map as a subcircuit with one frequency-domain defined device, which looks its coefficients up by drive. The
 * equations are those of {@link TableSlice}, in the variables of the frame, which stay well conditioned at any degree.
 */
final class FddNetlist {
    /** The conditions that a user sets on the instance. The biases are read from the terminals. */
    static final Map<Conditions.Axis, String> PARAMETERS = Collections.unmodifiableMap(
            new EnumMap<>(Map.of(Conditions.Axis.FREQUENCY, "fund_hz", Conditions.Axis.TEMPERATURE, "chuck_c")));

    private static final int TERMS_IN_A_LINE = 3;

    private final SpectralMap map;
    private final Layout layout;
    private final List<String> lines = new ArrayList<>();
    private final Set<String> defined = new HashSet<>();

    private FddNetlist(SpectralMap map) {
        this.map = map;
        layout = map.layout();
    }

    /** The lines for a map whose tables share their drives, and are written to {@code tableFile} in the disc's basis. */
    static List<String> of(SpectralMap map, Conditions typical, String module, String tableFile) {
        FddNetlist netlist = new FddNetlist(map);
        netlist.lines.add("#uselib \"ckt\" , \"DAC\"");
        netlist.lines.add("define " + module + " (d g s)");
        String parameters = PARAMETERS.entrySet().stream()
                .filter(entry -> map.grid().levels(entry.getKey()).length > 1)
                .map(entry -> " " + entry.getValue() + "=" + Quantities.exact(typical.get(entry.getKey())))
                .collect(Collectors.joining());
        if (!parameters.isEmpty()) {
            netlist.lines.add("parameters" + parameters);
        }
        netlist.addLookUp(tableFile);
        netlist.addVariables();
        netlist.addDevice();
        netlist.lines.add("end " + module);
        return netlist.lines;
    }

    private void addLookUp(String tableFile) {
        SplineBasis drives = map.tables().get(0).basis();
        section("The drive and its phase. The small number keeps both defined with no signal.");
        define("inc_1_1", incident(1, 1) + "+1e-30");
        define("drive", "mag(inc_1_1)");
        define("turn_1", "inc_1_1/drive");
        section("The table is never read outside its rows.");
        define(
                "drive_row",
                clamped("drive", StrictMath.exp(drives.node(0)), StrictMath.exp(drives.node(drives.size() - 1))));
        StringBuilder access = new StringBuilder("DAC:T1 File=\"" + tableFile
                + "\" Type=\"gmdif\" InterpMode=\"linear\" InterpDom=\"ri\" ExtrapMode=\"interpMode\" \\\n    iVar1=\""
                + SpectralTable.DRIVE + "\" iVal1=drive_row");
        int count = 1;
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double[] levels = map.grid().levels(axis);
            String wanted = PARAMETERS.getOrDefault(
                    axis, axis == Conditions.Axis.GATE_BIAS ? "real(_sv(1,0))" : "real(_sv(2,0))");
            String name = define(
                    "at_" + axis.column(),
                    levels.length == 1
                            ? Quantities.exact(levels[0])
                            : clamped(wanted, levels[0], levels[levels.length - 1]));
            count++;
            access.append(" iVar" + count + "=\"" + axis.column() + "\" iVal" + count + "=" + name);
        }
        lines.add(access.toString());
        Frame.CHANNELS.forEach(this::column);
        column("valid_a11_min");
    }

    private void addVariables() {
        section(
                "The size and phase of a typical wave at each port and harmonic. Above the table the output stays saturated.");
        define("fade", "min(1,drive/valid_a11_min)");
        define("spin", "exp(j*frame_phase)*turn_1");
        define("unit_1_1", "inc_1_1");
        define("unit_2_1", "min(drive,drive_row)*exp(frame_log_gain)*spin");
        for (int harmonic = 2; harmonic <= layout.harmonics(); harmonic++) {
            define("unit_1_" + harmonic, "unit_1_" + (harmonic - 1) + "*fade*turn_1");
            define("unit_2_" + harmonic, "unit_2_" + (harmonic - 1) + "*fade*spin");
        }
        section(
                "The other incident waves, scaled so that the data lay in the unit disc. Outside it each term goes on straight.");
        addDisc(0, "(" + incident(2, 1) + "/unit_2_1-frame_centre_x-j*frame_centre_y)/exp(frame_log_radius)");
        for (int k = 0; k < layout.tones().size(); k++) {
            Wave wave = layout.tones().get(k).wave();
            addDisc(
                    k + 1,
                    incident(wave.port(), wave.harmonic()) + "/unit_" + wave.port() + "_" + wave.harmonic() + "/"
                            + Quantities.exact(layout.tones().get(k).radius()));
        }
    }

    private void addDisc(int variable, String value) {
        String name = define("x" + variable, value);
        define(name + "_beyond", "max(1,mag(" + name + "))-1");
        define(name + "_1_0", name + "/(1+" + name + "_beyond)");
        define(name + "_0_1", "conj(" + name + "_1_0)");
    }

    private void addDevice() {
        List<String> equations = new ArrayList<>();
        for (int index = 0; index < layout.outputs().size(); index++) {
            Output output = layout.outputs().get(index);
            if (!output.incident()) {
                section(output.name());
                String sum = define("sum_" + output.name(), sum(output, layout.terms(index)));
                String place = output.port() + "," + output.harmonic();
                equations.add("I[" + place + "]="
                        + (output.harmonic() == 0
                                ? "real(" + sum + ")"
                                : "(_sv(" + place + ")-20*unit_" + output.port() + "_" + output.harmonic() + "*" + sum
                                        + ")/50"));
            }
        }
        section("I = (V - sqrt(8*Z0)*b)/Z0, with peak phasors and Z0 = 50 ohm.");
        lines.add("FDD:X1 g s d s \\\n    " + String.join(" \\\n    ", equations));
    }

    private String sum(Output output, List<Monomial> terms) {
        StringBuilder sum = new StringBuilder();
        for (int k = 0; k < terms.size(); k++) {
            sum.append(k == 0 ? "" : k % TERMS_IN_A_LINE == 0 ? "+ \\\n    " : "+")
                    .append(column(SpectralTable.Basis.DISC.prefix(output)
                            + terms.get(k).label(layout.tones())));
            List<Term> factors = terms.get(k).factors();
            for (int variable = 0; variable < factors.size(); variable++) {
                if (factors.get(variable).degree() > 0) {
                    sum.append('*').append(term("x" + variable, factors.get(variable)));
                }
            }
        }
        return sum.toString();
    }

    private String term(String variable, Term term) {
        return define(
                variable + "_term_" + term.label(),
                power(variable, term.p(), term.q()) + "*(1+" + term.degree() + "*" + variable + "_beyond)");
    }

    /** {@code x^p·conj(x)^q}, by products: a complex power has no derivative at zero in some simulators. */
    private String power(String variable, int p, int q) {
        String name = variable + "_" + p + "_" + q;
        if (defined.contains(name)) {
            return name;
        }
        return define(
                name,
                p > 0
                        ? power(variable, p - 1, q) + "*" + variable + "_1_0"
                        : power(variable, 0, q - 1) + "*" + variable + "_0_1");
    }

    private String column(String name) {
        return define(name, "file{T1, \"" + name + "\"}");
    }

    private String define(String name, String value) {
        if (defined.add(name)) {
            lines.add(name + "=" + value);
        }
        return name;
    }

    private void section(String comment) {
        lines.add("");
        lines.add("; " + comment);
    }

    private static String incident(int port, int harmonic) {
        return "(_sv(" + port + "," + harmonic + ")+50*_si(" + port + "," + harmonic + "))/20";
    }

    private static String clamped(String value, double low, double high) {
        return "min(max(" + value + "," + Quantities.exact(low) + ")," + Quantities.exact(high) + ")";
    }
}
