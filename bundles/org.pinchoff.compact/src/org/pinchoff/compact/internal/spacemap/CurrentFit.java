package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.compact.internal.electrothermal.BiasData;
import org.pinchoff.compact.internal.electrothermal.BiasData.Reading;
import org.pinchoff.learn.Progress;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Program;
import org.pinchoff.shell.Fixture;

/** The coarse model and steps 1 and 2. Each step trains all that came before it again, on all rows so far. */
final class CurrentFit {
    private static final List<Expr> COLUMNS =
            Expr.variables(List.of("vg", "vd", "chuck", "lowest vg", "highest vd", "watts", "id", "weight"));
    private static final int CHUCK = 2;
    private static final int WATTS = 5;

    /** A row counts by {@code 1/(this + its share of the highest current)}: class AB rests on small currents. */
    private static final double SMALL_CURRENT = 0.3;

    /** Less spread in the power than this part of a class A bias's heats too little to be measured. */
    private static final double LEAST_HEAT = 0.04;

    private static final int COARSE_STEPS = 60;
    private static final int JUDGED_ROWS = 500;
    private static final int MOST_SLOPES = 250;

    private final Assembly assembly;
    private final Channel channel;
    private final Fixture fixture;
    private final Options options;
    private final Journal journal;
    private final Curves curves;
    private final Curves fitted;
    private final Curves heldOut;
    private final Slopes slopes;

    CurrentFit(
            Assembly assembly,
            Fixture fixture,
            Curves curves,
            List<Admittances> admittances,
            Options options,
            Journal journal) {
        this.assembly = assembly;
        this.fixture = fixture;
        this.curves = curves;
        this.options = options;
        this.journal = journal;
        channel = assembly.channel();
        fitted = curves.part(options.seed(), false).thinned(options.seed());
        heldOut = curves.part(options.seed(), true);
        slopes = new Slopes(
                channel,
                HoldOut.some(
                        HoldOut.part(admittances, Admittances::bias, options.seed(), false),
                        MOST_SLOPES,
                        options.seed()));
    }

    List<Reading> heldOut() {
        return heldOut.all();
    }

    /** Fits all but the held-out rows, and scores each step on those. */
    Weights fit() {
        Weights coarse = coarse();
        score("coarse_current", "Current, coarse model", coarse, heldOut.untrapped());
        return options.baseline() ? baseline(coarse) : traps(current(coarse));
    }

    /** Takes in the held-out rows too. */
    Weights finish(Weights weights, Progress progress) {
        return training(weights, curves.thinned(options.seed()).all()).polish((options.steps() + 3) / 4, progress);
    }

    private Weights coarse() {
        Progress progress = journal.step("Fitting " + channel.coarse().description());
        Weights start = channel.start();
        if (options.rth().isPresent() || curves.hasDc()) {
            start = channel.withRth(start, options.rth().orElse(channel.usualRth()));
        }
        return training(start, fitted.untrapped()).train(COARSE_STEPS, progress);
    }

    private Weights current(Weights coarse) {
        List<Reading> rows = fitted.untrapped();
        Weights mapped = journal.refine(
                "The current's network", options.goodPct(), coarse, weights -> errorPct(weights, rows), () -> {
                    Progress progress = journal.step("Step 1: mapping the current");
                    // At one ambient, a DC row's Tj tells its current. A network would learn that, and no physics.
                    Optional<Interval> junctionC = Interval.around(rows(coarse, rows).stream()
                                    .mapToDouble(row ->
                                            row[CHUCK] + channel.rth(coarse).value() * row[WATTS])
                                    .toArray())
                            .filter(span -> curves.spansTemperature());
                    return training(channel.withNetwork(coarse, junctionC, options.neurons(), options.seed()), rows)
                            .train(options.steps(), progress);
                });
        score("step1_current", "Current, after step 1", mapped, heldOut.untrapped());
        return mapped;
    }

    private Weights traps(Weights untrapped) {
        if (curves.trapped().isEmpty()) {
            return untrapped;
        }
        score("step1_lag", "Other quiescent points, after step 1", untrapped, heldOut.lagging());
        ToDoubleFunction<Weights> error = weights -> errorPct(weights, fitted.lagging());
        Weights lagged = journal.refine("The traps' mapping", options.goodPct(), untrapped, error, () -> {
            Progress progress = journal.step("Step 2: mapping the traps");
            Weights start = channel.withLags(untrapped);
            if (!start.has(Channel.HEATING) && heats(rows(start, fitted.all()))) {
                start = channel.withRth(start, channel.usualRth());
            }
            Weights constant = training(start, fitted.all()).train((options.steps() + 2) / 3, progress);
            return journal.refine(
                    "The traps' network",
                    options.goodPct(),
                    constant,
                    error,
                    () -> training(
                                    channel.withTrapNetwork(constant, options.fewerNeurons(), options.seed()),
                                    fitted.all())
                            .train(options.steps(), journal.step("Step 2: letting the traps' effect vary")));
        });
        score("step2_lag", "Other quiescent points, after step 2", lagged, heldOut.lagging());
        return lagged;
    }

    private Weights baseline(Weights coarse) {
        Weights mapped = training(channel.withStaticMapping(coarse, options.neurons(), options.seed()), fitted.all())
                .train(options.steps(), journal.step("Mapping the two voltages"));
        score("static_current", "Current, static mapping", mapped, heldOut.untrapped());
        score("static_lag", "Other quiescent points, static mapping", mapped, heldOut.lagging());
        return mapped;
    }

    private FormulaTraining training(Weights start, List<Reading> readings) {
        List<double[]> rows = rows(start, readings);
        boolean hasPulses = !curves.base().isEmpty();
        // A network fits DC curves alone with any heating, so there the coarse model's stays.
        boolean showsHeat = hasPulses || start.networks().isEmpty();
        Predicate<String> free = name -> switch (name) {
            case Channel.COOLING ->
                curves.spansTemperature() || (options.rth().isPresent() && showsHeat && heats(rows));
            case Channel.DRIFT -> curves.spansTemperature() || (hasPulses && curves.hasDc());
            case Channel.HEATING -> options.rth().isEmpty() && showsHeat;
            default -> true;
        };
        Formula.Problem currents = new Formula.Problem(COLUMNS, rows, this::residual, false);
        return new FormulaTraining(
                start,
                free,
                Channel.lags(start)
                        ? List.of(currents, slopes.problem(new Transistor(assembly.of(start), fixture)))
                        : List.of(currents));
    }

    private List<Expr> residual(Terms terms) {
        Expr junctionC = COLUMNS.get(CHUCK).plus(channel.rth(terms).times(COLUMNS.get(WATTS)));
        Expr current = channel.current(
                terms, new Channel.State(COLUMNS.get(0), COLUMNS.get(1), junctionC, COLUMNS.get(3), COLUMNS.get(4)));
        return List.of(current.minus(COLUMNS.get(6)).times(COLUMNS.get(7)));
    }

    /** The {@link #COLUMNS} of each reading. A file does not hold its quiescent currents, so the model so far gives those. */
    private List<double[]> rows(Weights weights, List<Reading> readings) {
        Transistor transistor = new Transistor(assembly.of(weights), fixture);
        ComplexMatrix inward = fixture.inward(0);
        Program diodes = assembly.leakage().program();
        double amperes = channel.scales().amperes();
        List<double[]> rows = new ArrayList<>();
        for (Reading reading : readings) {
            Bias bias = reading.bias();
            double[] now = reading.inside(inward);
            double[] rest = now;
            if (bias.isPulse()) {
                Bias resting = new Bias(bias.restingGateV(), bias.restingDrainV(), bias.temperatureC());
                rest = new Reading(
                                resting,
                                0,
                                transistor
                                        .operate(resting)
                                        .map(point -> point.currentA(2))
                                        .orElse(0.0))
                        .inside(inward);
            }
            double current = now[3] + diodes.at(now[0], now[1])[1];
            rows.add(new double[] {
                now[0],
                now[1],
                bias.temperatureC(),
                Math.min(now[0], rest[0]),
                Math.max(now[1], rest[1]),
                rest[1] * rest[3],
                current,
                SMALL_CURRENT / (SMALL_CURRENT * amperes + Math.abs(current))
            });
        }
        return rows;
    }

    private boolean heats(List<double[]> rows) {
        return Interval.around(rows.stream().mapToDouble(row -> row[WATTS]).toArray())
                        .orElseThrow()
                        .width()
                > LEAST_HEAT * channel.scales().watts();
    }

    private double errorPct(Weights weights, List<Reading> readings) {
        return journal.errorPct(
                assembly.of(weights), new BiasData(HoldOut.some(readings, JUDGED_ROWS, options.seed()), List.of()));
    }

    private void score(String name, String label, Weights weights, List<Reading> readings) {
        journal.score(name, label, assembly.of(weights), new BiasData(readings, List.of()));
    }
}
