package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.learn.Network;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/** The direct form, with a network that adds to each coefficient what the polynomials have left. */
record Corrected(Direct direct, int neurons, long seed) implements Candidate {
    private static final Interval CORRECTION = new Interval(-0.01, 0.01);

    /** The count of weights. */
    int size(Block block) {
        return neurons * (block.dimensions() + 1) + (neurons + 1) * outputs(block);
    }

    private int outputs(Block block) {
        return 2 * (direct.poles() + block.responses() * (direct.poles() + direct.surplus() + 1));
    }

    @Override
    public Optional<Fitted> fit(Block block, int[] geometries, Monitor monitor) {
        return direct.fit(block, geometries, monitor).flatMap(base -> {
            Iterator<Expr> outputs =
                    Expr.variables(Refinement.outputNames(outputs(block))).iterator();
            List<Expr> sums = new ArrayList<>();
            for (Expr coefficient : base.coefficients()) {
                sums.add(sums.size() / 2 == direct.poles() ? coefficient : coefficient.plus(outputs.next()));
            }
            Network silent = Refinement.untrained(block, neurons, Collections.nCopies(outputs(block), CORRECTION), seed)
                    .silenced();
            return Refinement.of(block, geometries, new Fitted(base.sections(), sums), silent, monitor);
        });
    }

    @Override
    public String text() {
        return direct.text() + ", corrected by " + Quantities.count(neurons, "neuron");
    }
}
