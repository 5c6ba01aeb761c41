package org.pinchoff.formats.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PortStates;
import org.pinchoff.formats.Lines;
import org.pinchoff.math.ComplexMatrix;

/**
 * Turns mixed-mode Touchstone data into that of the single ports. For a pair of ports p and n, {@code Vd = Vp − Vn},
 * {@code Vc = (Vp + Vn)/2}, {@code Id = (Ip − In)/2} and {@code Ic = Ip + In}, at the references 2·R and R/2.
 */
final class MixedModes {
    private static final Pattern MODE = Pattern.compile("S(\\d{1,3})|[DC](\\d{1,3}),(\\d{1,3})");

    private final TouchstoneHeader header;
    private final Complex[] modeReferences;

    /** The single ports' voltages and currents from those of the modes. */
    private final double[][] voltages;

    private final double[][] currents;

    MixedModes(TouchstoneHeader header, Lines lines) {
        this.header = header;
        int ports = header.ports;
        List<String> modes = header.mixedModes;
        modeReferences = new Complex[ports];
        voltages = new double[ports][ports];
        currents = new double[ports][ports];
        boolean valid = modes.size() == ports && Set.copyOf(modes).size() == ports;
        for (int k = 0; valid && k < ports; k++) {
            valid = add(k, modes.get(k));
        }
        if (!valid || Arrays.stream(voltages).anyMatch(row -> Arrays.stream(row).allMatch(share -> share == 0))) {
            throw lines.error(
                    "[Mixed-Mode Order] must use each port once: alone (S1), or in a pair with one reference and both modes (D2,3 and C2,3).");
        }
    }

    /** The S-parameters of the single ports, from the file's matrix. */
    Optional<ComplexMatrix> singleEnded(ComplexMatrix matrix) {
        char kind = header.options.kind();
        PortStates modes = kind == 'S'
                ? PortStates.ofS(matrix, modeReferences, PortStates.WaveKind.POWER)
                : PortStates.of(kind, matrix);
        return new PortStates(
                        complex(voltages).times(modes.voltages()),
                        complex(currents).times(modes.currents()))
                .s(
                        IntStream.range(0, header.ports)
                                .mapToObj(header::reference)
                                .toArray(Complex[]::new),
                        PortStates.WaveKind.POWER);
    }

    private boolean add(int index, String mode) {
        Matcher matcher = MODE.matcher(mode);
        if (!matcher.matches()) {
            return false;
        }
        boolean single = mode.startsWith("S");
        int p = Integer.parseInt(matcher.group(single ? 1 : 2)) - 1;
        int n = single ? p : Integer.parseInt(matcher.group(3)) - 1;
        if (Math.min(p, n) < 0 || Math.max(p, n) >= header.ports) {
            return false;
        }
        boolean differential = mode.startsWith("D");
        double factor = single ? 1 : differential ? 2 : 0.5;
        double sign = differential ? -1 : 1;
        modeReferences[index] = header.reference(p).multiply(factor);
        voltages[p][index] = Math.min(1, 1 / factor);
        voltages[n][index] = sign * voltages[p][index];
        currents[p][index] = Math.min(1, factor);
        currents[n][index] = sign * currents[p][index];
        return single
                || (p != n
                        && header.reference(p).equals(header.reference(n))
                        && header.mixedModes.contains((differential ? "C" : "D") + mode.substring(1)));
    }

    private static ComplexMatrix complex(double[][] shares) {
        return ComplexMatrix.of(shares.length, shares.length, (row, column) -> new Complex(shares[row][column]));
    }
}
