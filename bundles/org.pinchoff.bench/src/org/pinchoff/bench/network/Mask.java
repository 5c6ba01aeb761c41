package org.pinchoff.bench.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.math.Interval;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.tables.StoredTable;

/** Limits on the magnitudes of S-parameters over bands. */
public record Mask(List<Limit> limits) {
    public static final Mask NONE = new Mask(List.of());

    private static final String PARAMETER = "parameter";
    private static final String FROM = "from_hz";
    private static final String TO = "to_hz";
    private static final String LEAST = "min_db";
    private static final String MOST = "max_db";
    private static final Pattern ELEMENT = Pattern.compile("(?i)s(?:([1-9])([1-9])|([1-9]\\d{0,2})_([1-9]\\d{0,2}))");

    public Mask {
        limits = List.copyOf(limits);
    }

    /**
     * One side of a mask, for the wave from one port to another. Ports count from 1.
     *
     * @param upper whether {@code 20·log10|S|} must stay below the level, or else above it
     */
    public record Limit(int to, int from, Interval bandHz, boolean upper, double levelDb) {
        /** Takes a name such as {@code s21}. */
        public static Limit of(String parameter, double fromHz, double toHz, boolean upper, double levelDb) {
            Matcher ports = ELEMENT.matcher(parameter.strip());
            if (!ports.matches()) {
                throw new InputException("\"" + parameter + "\" is no S-parameter. Write it as s11 or s21.");
            }
            if (!(fromHz <= toHz) || !Double.isFinite(fromHz + toHz + levelDb)) {
                throw new InputException("A limit needs a level, and a band that does not end before it starts.");
            }
            int group = ports.group(1) != null ? 1 : 3;
            return new Limit(
                    Integer.parseInt(ports.group(group)),
                    Integer.parseInt(ports.group(group + 1)),
                    new Interval(fromHz, toHz),
                    upper,
                    levelDb);
        }

        public String parameter() {
            return Names.scattering(to, from, Math.max(to, from));
        }

        /** Such as {@code s11 at most -20 dB, 11.9 GHz to 12.1 GHz}. */
        public String text() {
            return parameter() + (upper ? " at most " : " at least ") + Quantities.format(levelDb, "dB") + ", "
                    + Quantities.format(bandHz, "Hz");
        }
    }

    /** Reads rows of {@code parameter}, {@code from_hz}, {@code to_hz}, and {@code min_db} or {@code max_db} or both. */
    public static Mask of(Table given) {
        Table table = given.with(given.columns().stream()
                .filter(column -> !given.has(column.name().toLowerCase(Locale.ROOT)))
                .map(column -> column.renamed(column.name().toLowerCase(Locale.ROOT)))
                .toList());
        if (!table.has(PARAMETER)
                || !(table.column(PARAMETER) instanceof TextColumn names)
                || !table.has(FROM)
                || !table.has(TO)) {
            throw table.origin()
                    .error(
                            "It is no mask. A mask has the columns parameter (such as s11), from_hz, to_hz, and min_db or max_db.");
        }
        List<Limit> limits = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            try {
                double least = cell(table, LEAST, row, "dB");
                double most = cell(table, MOST, row, "dB");
                if (least > most || (Double.isNaN(least) && Double.isNaN(most))) {
                    throw new InputException("The row needs min_db or max_db, and min_db must not be above max_db.");
                }
                for (boolean upper : List.of(false, true)) {
                    if (!Double.isNaN(upper ? most : least)) {
                        limits.add(Limit.of(
                                names.get(row),
                                cell(table, FROM, row, "Hz"),
                                cell(table, TO, row, "Hz"),
                                upper,
                                upper ? most : least));
                    }
                }
            } catch (InputException e) {
                throw table.origin().error(row, e.problem());
            }
        }
        return new Mask(limits);
    }

    private static double cell(Table table, String column, int row, String unit) {
        if (table.has(column) && table.column(column) instanceof TextColumn texts) {
            return texts.get(row).isBlank() ? Double.NaN : Quantities.parse(texts.get(row), unit);
        }
        return table.has(column) ? table.real(column).get(row) : Double.NaN;
    }

    /** Refuses a limit on a port or a frequency that the part does not have. */
    public void require(int ports, Interval bandHz) {
        double slack = 1e-6 * bandHz.width();
        for (Limit limit : limits) {
            if (Math.max(limit.to(), limit.from()) > ports) {
                throw new InputException("The mask limits " + limit.parameter() + ", but the part has "
                        + Quantities.count(ports, "port") + ".");
            }
            if (!bandHz.contains(limit.bandHz().min(), slack)
                    || !bandHz.contains(limit.bandHz().max(), slack)) {
                throw new InputException("The limit \"" + limit.text() + "\" reaches outside the part's band, "
                        + Quantities.format(bandHz, "Hz") + ". Keep the mask inside it.");
            }
        }
    }

    /** As {@link #of} reads it. */
    public Table table() {
        return Table.of(
                new TextColumn(PARAMETER, limits.stream().map(Limit::parameter).toList()),
                column(FROM, limit -> limit.bandHz().min()),
                column(TO, limit -> limit.bandHz().max()),
                column(LEAST, limit -> limit.upper() ? Double.NaN : limit.levelDb()),
                column(MOST, limit -> limit.upper() ? limit.levelDb() : Double.NaN));
    }

    StoredTable store() {
        return StoredTables.store(
                table().without(List.of(PARAMETER)).with(column("to", Limit::to), column("from", Limit::from)));
    }

    static Mask load(StoredTable stored) {
        Table table = StoredTables.load(stored);
        return of(table.with(new TextColumn(
                PARAMETER,
                IntStream.range(0, table.rows())
                        .mapToObj(row -> "s" + (int) table.real("to").get(row) + "_"
                                + (int) table.real("from").get(row))
                        .toList())));
    }

    private RealColumn column(String name, ToDoubleFunction<Limit> value) {
        return new RealColumn(name, limits.stream().mapToDouble(value).toArray());
    }
}
