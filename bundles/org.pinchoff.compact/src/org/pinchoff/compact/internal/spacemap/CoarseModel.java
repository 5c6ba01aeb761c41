package org.pinchoff.compact.internal.spacemap;

import java.util.Locale;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.math.graph.Expr;

/** The closed forms that a mapping can repair. Each gives the drain current as a part of {@link Scales#amperes}. */
enum CoarseModel {
    /** {@code Ipk·(1 + tanh ψ)·(1 + λ·vd)·tanh(α·vd)}, with ψ a cubic in the gate voltage and α rising with the current. */
    ANGELOV("Angelov's") {
        @Override
        Weights start() {
            return common().withPositive("p1", 1).with("p2", 0).with("p3", 0).with("alpha_s", 0);
        }

        @Override
        Expr current(Terms terms, Scales scales, Expr gate, Expr drain) {
            Expr x = overdrive(terms, scales, scales.levelledGate(gate), drain).minus(1);
            Expr psi = overdrive(terms, scales, gate, drain)
                    .minus(1)
                    .times(terms.positive("p1"))
                    .plus(x.times(terms.number("p3")).plus(terms.number("p2")).times(x.squared()));
            Expr open = psi.tanh();
            Expr alpha = open.tanh().times(terms.number("alpha_s")).exp();
            return open.plus(1)
                    .times(0.5)
                    .times(saturated(terms, scales, drain))
                    .times(alpha.times(knee(terms, scales, drain)).tanh());
        }
    },

    /** {@code atan(k1·vd)·(1 + (2/π)·atan(k2·vg + β2))}. The published offset β1 is zero, so that no current flows at 0 V. */
    PUBLISHED("the published arctangent") {
        @Override
        Weights start() {
            return Weights.NONE
                    .withPositive("amplitude", 1)
                    .withPositive("alpha", 2)
                    .withPositive("k2", 1.5)
                    .with("threshold", 0);
        }

        @Override
        Expr current(Terms terms, Scales scales, Expr gate, Expr drain) {
            Expr x = gate.minus(scales.pinchV())
                    .over(scales.openingV())
                    .minus(terms.number("threshold").plus(1));
            return x.times(terms.positive("k2"))
                    .atan()
                    .times(2 / Math.PI)
                    .plus(1)
                    .times(knee(terms, scales, drain).atan())
                    .times(terms.positive("amplitude").over(Math.PI));
        }

        /** {@code 1 − α0·(Tj − TA)}, which stays above zero. */
        @Override
        Expr cooling(Expr exponent, Expr junctionC) {
            Expr line = Expr.ONE.minus(exponent.times(junctionC.minus(ROOM_C)).over(ROOM_C + KELVIN));
            return Shapes.softplus(line.times(8)).over(8);
        }
    },

    /** A cubic in the gate's overdrive, which is zero below the threshold, times {@code (1 + λ·vd)·tanh(α·vd)}. */
    CURTICE("Curtice's") {
        @Override
        Weights start() {
            return common().withPositive("sharpness", 8)
                    .withPositive("amplitude", 0.5)
                    .with("a2", 0)
                    .with("a3", 0);
        }

        @Override
        Expr current(Terms terms, Scales scales, Expr gate, Expr drain) {
            Expr sharpness = terms.positive("sharpness");
            Expr u = Shapes.softplus(overdrive(terms, scales, scales.levelledGate(gate), drain)
                            .times(sharpness))
                    .over(sharpness);
            Expr cubic = u.times(terms.number("a3"))
                    .plus(terms.number("a2"))
                    .times(u)
                    .times(0.1)
                    .plus(1)
                    .times(u);
            return cubic.times(saturated(terms, scales, drain))
                    .times(knee(terms, scales, drain).tanh());
        }
    };

    static final double ROOM_C = 25;
    private static final double KELVIN = 273.15;
    private static final double COLDEST_K = 10;

    private final String owner;

    CoarseModel(String owner) {
        this.owner = owner;
    }

    /** As the setting spells it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String description() {
        return owner + " model";
    }

    abstract Weights start();

    /** At 25 °C. It is odd in the drain voltage. */
    abstract Expr current(Terms terms, Scales scales, Expr gate, Expr drain);

    /** The current's factor at a temperature: {@code (T0/Tj)^n}. */
    Expr cooling(Expr exponent, Expr junctionC) {
        Expr kelvin = junctionC.plus(KELVIN).max(Expr.constant(COLDEST_K));
        return kelvin.over(ROOM_C + KELVIN).ln().times(exponent).negated().exp();
    }

    private static Weights common() {
        return Weights.NONE
                .withPositive("amplitude", 1)
                .withPositive("alpha", 1)
                .with("threshold", 0)
                .with("gamma", 0)
                .with("lambda", 0);
    }

    private static Expr overdrive(Terms terms, Scales scales, Expr gate, Expr drain) {
        return gate.minus(scales.pinchV())
                .over(scales.openingV())
                .minus(terms.number("threshold"))
                .plus(terms.number("gamma").times(share(scales, drain)));
    }

    private static Expr saturated(Terms terms, Scales scales, Expr drain) {
        return terms.number("lambda").times(share(scales, drain)).plus(1).times(terms.positive("amplitude"));
    }

    private static Expr knee(Terms terms, Scales scales, Expr drain) {
        return terms.positive("alpha").over(scales.kneeV()).times(drain);
    }

    private static Expr share(Scales scales, Expr drain) {
        return scales.levelledDrain(drain.abs()).over(scales.drainV());
    }
}
