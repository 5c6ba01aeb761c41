package org.pinchoff.bench.spectral;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.internal.LargeSignalCheck;
import org.pinchoff.bench.internal.LargeSignalRun;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.LookupForm;
import org.pinchoff.model.documents.SpectralForm;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/** A {@link Spectrum} with the size that was measured, and the shell and the heating that scale it to others. */
public final class SpectralModel implements Model {
    private static final double TRUSTED_RATIO = 5;

    private final Spectrum spectrum;
    private final Optional<Size> size;
    private final Optional<Shell> shell;
    private final Optional<Heating> heating;

    public SpectralModel(Spectrum spectrum, Optional<Size> size, Optional<Shell> shell) {
        this(spectrum, size, shell, Optional.empty());
    }

    public SpectralModel(Spectrum spectrum, Optional<Size> size, Optional<Shell> shell, Optional<Heating> heating) {
        this.spectrum = spectrum;
        this.heating = heating;
        this.size = size;
        this.shell = shell.map(EcoreUtil::copy);
    }

    /** Makes a document's form runnable. */
    public static SpectralModel of(SpectralForm form, Optional<Size> size, Optional<Shell> shell) {
        Table table = StoredTables.load(form.getTable());
        return new SpectralModel(
                form instanceof LookupForm
                        ? new LookupTable(Sweeps.points(table, Monitor.SILENT))
                        : SpectralTable.toMap(table),
                size,
                shell,
                size.flatMap(measured -> Optional.ofNullable(form.getHeating())
                        .map(stored -> Heating.of(measured, StoredTables.load(stored)))));
    }

    @Override
    public Optional<Size> size() {
        return size;
    }

    @Override
    public Map<String, String> validRange(Optional<Size> wanted) {
        SpectralBench bench = at(wanted, Monitor.SILENT);
        Map<String, String> range = new LinkedHashMap<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double[] levels = bench.conditions().stream()
                    .mapToDouble(each -> each.get(axis))
                    .distinct()
                    .sorted()
                    .toArray();
            range.put(
                    Character.toUpperCase(axis.label().charAt(0)) + axis.label().substring(1),
                    Quantities.format(new Interval(levels[0], levels[levels.length - 1]), axis.unit())
                            + (levels.length > 1 ? ", " + levels.length + " values" : ""));
        }
        range.putAll(validRange(bench, bench.typicalConditions()));
        if (bench.conditions().size() > 1) {
            range.put("Drive and loads are those at", bench.typicalConditions().toString());
        }
        range.put(
                "Harmonics",
                bench.harmonics()
                        + (spectrum.tones().isEmpty()
                                ? ", with the terminations of the measurement"
                                : spectrum.tones().stream()
                                        .map(Wave::termination)
                                        .collect(Collectors.joining(", ", "; the model responds to ", ""))));
        return range;
    }

    /** The valid drives and loads under one set of conditions, as labelled lines. */
    public static Map<String, String> validRange(TunerBench bench, Conditions conditions) {
        Interval drives = bench.drivesDbm(conditions);
        ConvexRegion loads = bench.loads(conditions, drives.max());
        Complex centre = loads.centre();
        Map<String, String> range = new LinkedHashMap<>();
        range.put("Drive from 50 Ω", Quantities.format(drives, "dBm"));
        range.put(
                "Loads at the highest drive",
                "about " + Quantities.decimals(loads.breadth().middle() / 2, 2) + " around Γ = "
                        + Quantities.decimals(centre.abs(), 2) + " at "
                        + Quantities.decimals(Math.toDegrees(centre.getArgument()), 0) + "°");
        return range;
    }

    @Override
    public Table simulate(Table conditions, Optional<Size> wanted, Monitor monitor) {
        return LargeSignalRun.simulate(at(wanted, monitor), conditions, monitor);
    }

    @Override
    public Comparison compare(Table data, Optional<Size> wanted, Monitor monitor) {
        return LargeSignalCheck.compare(at(wanted, monitor), data, monitor);
    }

    @Override
    public Optional<TunerBench> onTuners(Optional<Size> wanted, Monitor monitor) {
        return Optional.of(at(wanted, monitor));
    }

    /** The model at a size, inside that size's shell. */
    public SpectralBench at(Optional<Size> wanted, Monitor monitor) {
        if (wanted.isEmpty() || wanted.equals(size)) {
            return new SpectralBench(
                    spectrum,
                    shell.filter(layers -> spectrum.isIntrinsic())
                            .map(layers -> new Resizing(Fixture.NONE, 1, Shells.fixture(layers, size, monitor)))
                            .orElse(Resizing.NONE),
                    0);
        }
        Size measured = size.orElseThrow(
                () -> new InputException("The model does not know its own size, so it cannot be scaled to "
                        + wanted.get() + ". Fit it again with its size and a shell."));
        Shell layers = shell.orElseThrow(
                () -> new InputException(
                        "The model is of size " + measured + " and has no shell, so it cannot be scaled to "
                                + wanted.get()
                                + ". Scale a model that was fitted with a shell; for intrinsic data, with a shell whose elements are zero."));
        if (!Shells.dependsOnSize(layers)) {
            monitor.warn("The shell has no values by size, so " + wanted.get() + " gets the same pads and leads as "
                    + measured + ".");
        }
        double ratio = wanted.get().totalWidthUm() / measured.totalWidthUm();
        if (heating.isEmpty() && Math.max(ratio, 1 / ratio) > TRUSTED_RATIO) {
            monitor.warn(
                    wanted.get() + " has " + Quantities.digits(ratio, 3)
                            + " times the measured gate width. Scaling keeps the measured "
                            + "channel temperature, and a wider device runs hotter: expect an error of some tenths of a dB, which a fit with DC data removes.");
        }
        Fixture own = spectrum.isIntrinsic() ? Fixture.NONE : Shells.fixture(layers, size, monitor);
        return new SpectralBench(
                spectrum,
                new Resizing(own, ratio, Shells.fixture(layers, wanted, monitor)),
                heating.map(known -> known.extraKPerW(wanted.get(), monitor)).orElse(0.0));
    }
}
