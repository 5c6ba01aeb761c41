package org.pinchoff.ui.internal.model;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Field;

/** A field for the reflection coefficient of each harmonic to which a model responds. */
final class HarmonicFields {
    private HarmonicFields() {}

    /** The fields keep the map up to date. A termination of 50 Ω is left out of it. */
    static void add(Composite side, List<Wave> waves, Map<Wave, Complex> terminations, Runnable changed) {
        if (waves.isEmpty()) {
            return;
        }
        Composite rows = Widgets.grid(side, 2);
        ((GridLayout) rows.getLayout()).makeColumnsEqualWidth = true;
        for (Wave wave : waves) {
            String label = (wave.port() == 1 ? "Source" : "Load") + " at " + wave.harmonic() + "f";
            Field.text(rows, label, () -> format(terminations.getOrDefault(wave, Complex.ZERO)), text -> {
                        Complex gamma = parse(text);
                        terminations.compute(wave, (key, old) -> gamma.abs() == 0 ? null : gamma);
                        changed.run();
                    })
                    .help("The reflection coefficient as magnitude@degrees, such as 0.9@180. 0 is 50 Ω.");
        }
        Widgets.reflow(rows);
    }

    private static String format(Complex gamma) {
        return gamma.abs() == 0
                ? "0"
                : Quantities.digits(gamma.abs(), 4) + "@" + Quantities.digits(Math.toDegrees(gamma.getArgument()), 4);
    }

    private static Complex parse(String text) {
        String[] parts = text.split("@", 2);
        double magnitude = text.isBlank() ? 0 : Quantities.parse(parts[0].strip(), "");
        if (!(magnitude >= 0 && magnitude <= 1)) {
            throw new InputException("Write magnitude@degrees, with a magnitude from 0 to 1.");
        }
        double degrees = parts.length == 1 ? 0 : Quantities.parse(parts[1].strip(), "°");
        return ComplexUtils.polar2Complex(magnitude, Math.toRadians(degrees));
    }
}
