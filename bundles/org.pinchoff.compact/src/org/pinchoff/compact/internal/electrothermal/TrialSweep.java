package org.pinchoff.compact.internal.electrothermal;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.data.Monitor;

/** Runs a new circuit under drive. Its errors on I-V curves and S-parameters do not show whether it converges there. */
public final class TrialSweep {
    private static final int DRIVES = 4;

    private TrialSweep() {}

    public static void warnIfUnsolved(Circuit circuit, Generator.Input input, Monitor monitor) {
        List<Solution> sweep = new CircuitModel(circuit, input.size(), input.shell())
                .onTuners(Optional.empty(), Monitor.SILENT)
                .map(bench -> bench.powerSweep(bench.typicalConditions(), Complex.ZERO, DRIVES))
                .orElse(List.of());
        long unsolved = sweep.stream().filter(each -> each.point().isEmpty()).count();
        if (unsolved > 0) {
            monitor.warn("In a trial power sweep into 50 Ω, harmonic balance finds no steady state at " + unsolved
                    + " of " + sweep.size()
                    + " drives. Do not use the model for large signals. Check the shell, or try another seed.");
        }
    }
}
