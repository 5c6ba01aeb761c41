package org.pinchoff.export.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;

/** An ngspice deck that drives a baseband module and checks its outputs. The numbers serve any other simulator too. */
final class BasebandBench {
    private static final String TOLERANCE = "1e-6";

    private BasebandBench() {}

    static String print(String module, List<WavePoint> expected) {
        StringBuilder deck = start(module, BasebandModule.INPUTS, BasebandModule.OUTPUTS);
        expected.forEach(point -> appendCase(deck, point));
        return deck.append("quit\n.endc\n.end\n").toString();
    }

    /** A deck with a source at each input of a module, up to its first case. */
    static StringBuilder start(String module, List<String> inputs, List<String> outputs) {
        StringBuilder deck = new StringBuilder("""
                * Test bench of the module %1$s. Each case sets the inputs and states the outputs that must follow.
                * For ngspice, translate the module first: admsXml -I /usr/include/adms MODULE.va -e to-ngspice.xml
                * (to-ngspice.xml is in Pinchoff's releng/verilog-a), then run ngspice -b on this file.
                .include %1$s.va.sub
                .options reltol=1e-8
                """.formatted(module));
        inputs.forEach(port -> deck.append("V" + port + " " + port + " 0 0\n"));
        return deck.append(
                "X1 " + String.join(" ", inputs) + " " + String.join(" ", outputs) + " " + module + "\n.control\n");
    }

    private static void appendCase(StringBuilder deck, WavePoint point) {
        double[] inputs = parts(point.incident(1, 1), point.incident(2, 1));
        double[] outputs = parts(point.reflected(1, 1), point.reflected(2, 1), point.current(2, 0));
        deck.append("* " + Quantities.format(point.driveDbm(), "dBm") + " in, "
                + Quantities.format(point.outputDbm(), "dBm") + " out\n");
        for (int i = 0; i < inputs.length; i++) {
            deck.append("alter V" + BasebandModule.INPUTS.get(i) + " = " + Quantities.digits(inputs[i], 12) + "\n");
        }
        deck.append("op\nlet miss = 0\n");
        for (int i = 0; i < BasebandModule.OUTPUTS.size(); i++) {
            deck.append("let miss = miss + abs(v(" + BasebandModule.OUTPUTS.get(i) + ") - ("
                    + Quantities.digits(outputs[i], 12) + "))\n");
        }
        deck.append("if miss < " + TOLERANCE + "\necho PASS\nelse\necho FAIL by $&miss\nend\n");
    }

    private static double[] parts(Complex... waves) {
        return Arrays.stream(waves)
                .flatMapToDouble(wave -> DoubleStream.of(wave.getReal(), wave.getImaginary()))
                .toArray();
    }
}
