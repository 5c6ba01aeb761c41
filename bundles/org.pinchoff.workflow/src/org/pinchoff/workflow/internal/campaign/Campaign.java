package org.pinchoff.workflow.internal.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.Waves;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Outputs;
import org.pinchoff.workflow.internal.build.Workers;
import org.pinchoff.workflow.internal.cluster.Slurm;
import org.pinchoff.workflow.internal.traces.SteadyState;

/** Runs a plan on a netlist, on all cores, and keeps the decks, the traces and their waves in one folder. */
public final class Campaign {
    /** Tighter than for other traces: what is left must be small against the small tones. */
    private static final double TOLERANCE = 3e-4;
    /** For a longer run, which averages the jitter of the time steps over more periods. */
    private static final double LONG_TOLERANCE = 1e-3;

    private static final List<Integer> LENGTHS = List.of(1, 3, 9);
    private static final int MOST_WARNINGS = 10;
    private static final int PROGRESS_STEPS = 20;
    private static final String WAVES = "waves.csv";
    private static final String CHECKS = "check.csv";
    private static final String INDEX = "runs.csv";
    private static final String STAMP = "plan.txt";

    private final SweepPlan plan;
    private final Decks decks;
    private final Path folder;

    /** A run's waves, or why it has none. */
    private record Outcome(Run run, String name, Optional<SteadyState> state, String failure, boolean unsettled) {}

    /** Checks that the plan fits the netlist, and touches no file. */
    public Campaign(SweepPlan plan, Netlist netlist, Path folder) {
        this.plan = plan;
        this.folder = folder;
        decks = new Decks(plan, netlist);
    }

    /** The waves of the sweep, once it has run. */
    public Path waves() {
        return folder.resolve(WAVES);
    }

    /** The waves of the check runs, if any gave a result. */
    public Optional<Path> checks() {
        return Optional.of(folder.resolve(CHECKS)).filter(Files::exists);
    }

    /** Whether the folder holds the result of every run of this plan on this netlist. */
    public boolean isComplete() {
        try {
            return Files.readString(folder.resolve(STAMP)).equals(stamp());
        } catch (IOException e) {
            return false;
        }
    }

    /** Runs what has not been run. Without the user's agreement, the first such run is refused. */
    public void run(boolean agreed, Monitor monitor) {
        run(agreed, Optional.empty(), monitor);
    }

    /** As above, on the cluster if there is one. */
    public void run(boolean agreed, Optional<Slurm> cluster, Monitor monitor) {
        if (Files.isSymbolicLink(folder)) {
            throw new InputException(
                    folder, "It is a link, and a campaign writes only inside its output folder. Remove the link.");
        }
        Simulator simulator = new Simulator(folder, agreed, plan.timeLimitSeconds, cluster);
        Thread onExit = new Thread(simulator::stopAll);
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            List<Outcome> sweep = new ArrayList<>(all("operating point", plan.points, simulator, monitor));
            List<Run> tones = sweep.stream()
                    .flatMap(done -> done.state.stream().flatMap(state -> plan.tones(done.run, state.point()).stream()))
                    .toList();
            if (sweep.stream().allMatch(done -> done.state.isEmpty())) {
                throw new InputException("No run of the campaign gave a result. " + report(sweep.get(0)));
            }
            sweep.addAll(all("small tone", tones, simulator, monitor));
            List<Outcome> checks = all("check", plan.checks, simulator, monitor);
            save(sweep, checks, monitor);
            monitor.step("The campaign has " + Quantities.count((long) sweep.size() + checks.size(), "run") + "; "
                    + Campaigns.PROGRAM + " was started " + Quantities.count(simulator.started(), "time"));
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(onExit);
            } catch (IllegalStateException shuttingDown) {
                simulator.stopAll();
            }
        }
    }

    /** In rounds, each of which runs longer what has not settled, so that a cluster gets a whole round at once. */
    private List<Outcome> all(String kind, List<Run> runs, Simulator simulator, Monitor monitor) {
        Map<Run, Outcome> outcomes = new HashMap<>();
        List<Run> open = runs.stream().distinct().toList();
        for (int length : LENGTHS) {
            List<Run> round = open;
            simulator.prepare(
                    round.stream()
                            .map(run -> decks.deck(run, length * plan.periods))
                            .toList(),
                    monitor);
            AtomicInteger begun = new AtomicInteger();
            Workers.map(round, run -> {
                        int count = begun.getAndIncrement();
                        if (count % Math.max(PROGRESS_STEPS, round.size() / PROGRESS_STEPS) == 0) {
                            monitor.step("Campaign: " + (length > 1 ? "longer " : "") + kind + " " + (count + 1)
                                    + " of " + round.size());
                        }
                        return one(run, length, simulator, monitor);
                    })
                    .forEach(outcome -> outcomes.put(outcome.run, outcome));
            open = round.stream()
                    .filter(run -> Objects.requireNonNull(outcomes.get(run)).unsettled)
                    .toList();
        }
        return runs.stream().map(outcomes::get).toList();
    }

    private Outcome one(Run run, int length, Simulator simulator, Monitor monitor) {
        monitor.checkCancelled();
        String deck = decks.deck(run, length * plan.periods);
        String name = Simulator.nameOf(deck);
        double tolerance = length == 1 ? TOLERANCE : LONG_TOLERANCE;
        try {
            SteadyState state = read(simulator.result(deck, monitor), run, length * plan.periods, tolerance);
            return state.remaining() <= tolerance
                    ? new Outcome(run, name, Optional.of(state), "", false)
                    : new Outcome(
                            run,
                            name,
                            Optional.empty(),
                            state.unrest(tolerance) + " The device may oscillate, or need more periods or steps.",
                            true);
        } catch (Simulator.Failure e) {
            return new Outcome(run, name, Optional.empty(), String.valueOf(e.getMessage()), false);
        }
    }

    private SteadyState read(Path raw, Run run, int periods, double tolerance) throws Simulator.Failure {
        Conditions at = run.conditions();
        try {
            SteadyState state = SteadyState.of(
                    DataFiles.read(raw, Decks.COLUMNS, Monitor.SILENT),
                    new SteadyState.Request(at.frequencyHz(), at.temperatureC(), plan.harmonics, tolerance, 1),
                    Monitor.SILENT);
            if (state.periods() < periods || state.point().harmonics() < plan.harmonics) {
                throw new InputException("Its trace is incomplete.");
            }
            return state;
        } catch (InputException e) {
            // So that the next build runs it again.
            raw.toFile().delete();
            throw new Simulator.Failure(e.problem());
        }
    }

    private void save(List<Outcome> sweep, List<Outcome> checks, Monitor monitor) {
        List<Outcome> all = Stream.concat(sweep.stream(), checks.stream()).toList();
        List<Outcome> failed =
                all.stream().filter(outcome -> outcome.state.isEmpty()).toList();
        failed.stream().limit(MOST_WARNINGS).map(this::report).forEach(monitor::warn);
        if (!failed.isEmpty()) {
            monitor.warn(failed.size() + " of " + all.size()
                    + " runs failed and are left out, with the small tones of any failed operating point. "
                    + folder.resolve(INDEX) + " lists them.");
        }
        Stream.of(STAMP, WAVES, CHECKS, INDEX)
                .forEach(name -> folder.resolve(name).toFile().delete());
        try (Outputs outputs = Outputs.inside(folder, List.of())) {
            BiConsumer<String, Table> add = (name, table) ->
                    outputs.add(folder.resolve(name), DataFiles.content(table, folder.resolve(name), monitor));
            add.accept(INDEX, index(all));
            waves(sweep).ifPresent(table -> add.accept(WAVES, table));
            waves(checks).ifPresent(table -> add.accept(CHECKS, table));
            if (failed.isEmpty()) {
                outputs.add(folder.resolve(STAMP), Outputs.Content.of(stamp()));
            }
            outputs.commit();
        }
    }

    /** The DC voltages are written as they were set: the bias tees hold them to some µV. */
    private static Optional<Table> waves(List<Outcome> outcomes) {
        List<Outcome> done =
                outcomes.stream().filter(outcome -> outcome.state.isPresent()).toList();
        if (done.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Waves.tableOf(done.stream()
                        .map(outcome -> outcome.state.orElseThrow().point())
                        .toList())
                .with(Arrays.stream(Conditions.Axis.values())
                        .map(axis -> RealColumn.of(
                                axis.column(),
                                done.size(),
                                row -> done.get(row).run.conditions().get(axis)))
                        .toList()));
    }

    private static Table index(List<Outcome> all) {
        return Table.of(
                new TextColumn(
                        "run",
                        all.stream().map(outcome -> outcome.run.toString()).toList()),
                new TextColumn(
                        "deck",
                        all.stream().map(outcome -> outcome.name + ".cir").toList()),
                RealColumn.of(
                        "periods",
                        all.size(),
                        row -> all.get(row)
                                .state
                                .map(state -> (double) state.periods())
                                .orElse(Double.NaN)),
                RealColumn.of(
                        "residual_pct",
                        all.size(),
                        row -> 100
                                * all.get(row).state.map(SteadyState::residual).orElse(Double.NaN)),
                new TextColumn("failure", all.stream().map(Outcome::failure).toList()));
    }

    private String report(Outcome failed) {
        return "The run at " + failed.run + " gave no result. " + failed.failure + " See "
                + folder.resolve(failed.name + ".log") + ".";
    }

    private String stamp() {
        return Simulator.nameOf(decks.deck(plan.points.get(0), plan.periods) + plan.settings.asMap()) + "\n";
    }
}
