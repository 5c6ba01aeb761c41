package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.List;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.compact.internal.electrothermal.BiasData;
import org.pinchoff.compact.internal.electrothermal.GateCurrent;
import org.pinchoff.compact.internal.electrothermal.TrialSweep;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.learn.NetworkLearner;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/** A coarse model with one mapping for each of current, traps and charges, from pulsed I-V curves and S-parameters. */
public final class SpaceMapGenerator implements Generator {
    private static final int SAMPLE_READINGS = 3000;
    private static final int SAMPLE_SWEEPS = 40;

    @Override
    public String name() {
        return "space-map";
    }

    @Override
    public String summary() {
        return "A GaN circuit with heat and peak-detecting traps, from pulsed I-V curves and pulsed S-parameters.";
    }

    @Override
    public String example() {
        return "temperature.csv quiescent.csv sparams.mdf dc.csv --shell shell.csv --size 2x200 -o hemt.rfmodel";
    }

    @Override
    public List<Setting> settings() {
        return Options.SETTINGS;
    }

    @Override
    public Result fit(Input input, Monitor monitor) {
        Options options = Options.of(input.settings());
        BiasData data = BiasData.of(input.data(), monitor);
        Curves curves = Curves.of(data.readings());
        Fixture fixture = input.shell()
                .map(shell -> Shells.fixture(shell, input.size(), Monitor.SILENT))
                .orElse(Fixture.NONE);
        if (input.shell().isEmpty()) {
            monitor.warn(
                    "With no shell the data is taken as intrinsic. Pads and leads that it still holds will show as errors at high frequencies.");
        }
        Journal journal = new Journal(fixture, monitor);
        Assembly assembly = assembly(data, curves, fixture.inward(0), options, monitor);
        Account account = new Account(assembly, curves, options, journal);
        account.beforeFitting(data.sweeps());

        List<Admittances> admittances = Admittances.of(data.sweeps(), fixture);
        CurrentFit currents = new CurrentFit(assembly, fixture, curves, admittances, options, journal);
        Weights trial = currents.fit();
        List<Figure> scores =
                new ArrayList<>(judged(journal, assembly.of(trial), new BiasData(currents.heldOut(), List.of()), "i"));
        Weights current = currents.finish(trial, journal.step("Taking in the held-out I-V points"));
        account.ofCurrent(current);
        Circuit circuit = assembly.of(current);
        if (!data.sweeps().isEmpty()) {
            ChargeFit charges = new ChargeFit(assembly, current, fixture, admittances, options, journal);
            Weights weights = charges.fit();
            scores.addAll(judged(
                    journal,
                    assembly.of(current, charges.charges(), weights),
                    new BiasData(List.of(), charges.heldOut()),
                    "s"));
            weights = charges.finish(weights, journal.step("Taking in the held-out S-parameters"));
            account.ofCharges(charges, weights);
            circuit = assembly.of(current, charges.charges(), weights);
        }
        account.ofJudging(scores);
        account.ofPoorScores(scores);
        TrialSweep.warnIfUnsolved(circuit, input, monitor);
        scores.addAll(0, journal.scores());
        Table sample =
                new BiasData(curves.sample(SAMPLE_READINGS), BiasData.thinned(data.sweeps(), SAMPLE_SWEEPS)).toTable();
        return new Result(
                circuit.toForm(),
                scores.stream().filter(each -> Double.isFinite(each.value())).toList(),
                journal.notes(),
                sample);
    }

    private static Assembly assembly(
            BiasData data, Curves curves, ComplexMatrix inward, Options options, Monitor monitor) {
        Scales scales = Scales.of(
                curves.untrapped().stream().map(each -> each.inside(inward)).toList());
        GateCurrent leakage = GateCurrent.fit(
                curves.part(options.seed(), false).all().stream()
                        .filter(each -> Double.isFinite(each.gateA()))
                        .map(each -> each.inside(inward))
                        .toList(),
                samples -> NetworkLearner.DEFAULT.learn(samples, options.seed(), fraction -> monitor.checkCancelled()),
                monitor);
        return new Assembly(new Channel(options.coarse(), scales), leakage, options.states(), data.range());
    }

    /** The figures of {@code compare} whose names start so: i for the currents, or s. */
    private static List<Figure> judged(Journal journal, Circuit circuit, BiasData heldOut, String kind) {
        return heldOut.readings().isEmpty() && heldOut.sweeps().isEmpty()
                ? List.of()
                : journal.compare(circuit, heldOut).stream()
                        .filter(each -> each.name().startsWith(kind))
                        .toList();
    }
}
