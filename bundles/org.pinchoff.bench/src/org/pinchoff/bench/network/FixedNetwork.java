package org.pinchoff.bench.network;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/** One sweep of S-parameters, which can be exported as a rational function but not run. */
public record FixedNetwork(Table table) implements Model {
    /** Refuses a file of several sweeps. Segments that follow each other in frequency are one. */
    public FixedNetwork {
        Networks networks = Networks.of(table);
        List<Interval> bands = networks.sweeps().stream()
                .flatMap(rows ->
                        Interval.around(Arrays.stream(rows)
                                        .mapToDouble(networks::frequencyHz)
                                        .toArray())
                                .stream())
                .toList();
        boolean swept = table.sweeps().stream()
                .anyMatch(name -> !name.equals(Names.FREQUENCY)
                        && Blocks.of(List.of(table.column(name)), table.rows()).size() > 1);
        if (swept || bands.stream().distinct().count() < bands.size()) {
            throw table.origin()
                    .error(
                            "It holds " + bands.size()
                                    + " frequency sweeps, but a subcircuit is made of one. Fit a model over them with pinchoff fit neuro-tf, or give a file with one sweep.");
        }
    }

    @Override
    public Optional<Size> size() {
        return Optional.empty();
    }

    @Override
    public Map<String, String> validRange(Optional<Size> size) {
        return Map.of(
                "Frequency",
                Interval.around(table.real(Names.FREQUENCY).toArray())
                        .map(band -> Quantities.format(band, "Hz"))
                        .orElse("none"));
    }

    @Override
    public Table simulate(Table conditions, Optional<Size> size, Monitor monitor) {
        throw noModel();
    }

    @Override
    public Comparison compare(Table data, Optional<Size> size, Monitor monitor) {
        throw noModel();
    }

    @Override
    public Optional<TunerBench> onTuners(Optional<Size> size, Monitor monitor) {
        return Optional.empty();
    }

    private static InputException noModel() {
        return new InputException("It holds data, not a model. Give a .rfmodel from pinchoff fit.");
    }
}
