package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** SPICE raw files as ngspice writes them, text or binary. Of several plots it takes the transient, or the one asked for. */
public final class RawReader implements FormatReader {
    private record Plot(String name, Table table) {}

    /** Reads one point into an array, and gives its line, or −1 if the file ends first. */
    private interface Points {
        int read(RawHeader header, long index, double[] values);
    }

    @Override
    public String name() {
        return "SPICE raw";
    }

    @Override
    public Match match(Source source) {
        // A title with no number below it is a raw file that is cut short, and no table.
        boolean onlyTitle = source.hasLine("Title:") && source.head().size() < 4 && !source.hasLine("[-+.\\d]");
        return source.hasLine("Plotname\\s*:") ? Match.CERTAIN : onlyTitle ? Match.LIKELY : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        List<Plot> plots;
        try (Lines lines = source.lines()) {
            plots = RawHeader.read(textOf(lines), source, true)
                            .filter(RawHeader::binary)
                            .isPresent()
                    ? binary(source)
                    : text(source);
        }
        Plot plot = chosen(plots, source);
        source.note("Plot", plot.name() + (plots.size() > 1 ? ", one of " + plots.size() + " (--block)" : ""));
        source.note("Currents", "A source's current flows into its + pin, as in SPICE");
        return plot.table();
    }

    private static List<Plot> binary(Source source) {
        try (RawBytes bytes = new RawBytes(source)) {
            return plots(bytes, source, (header, index, values) -> bytes.read(values) ? 0 : -1);
        }
    }

    private static List<Plot> text(Source source) {
        try (Lines lines = source.lines()) {
            return plots(textOf(lines), source, (header, index, values) -> readPoint(lines, header, index, values));
        }
    }

    private static List<Plot> plots(RawHeader.Text text, Source source, Points points) {
        List<Plot> plots = new ArrayList<>();
        Optional<RawHeader> header = RawHeader.read(text, source, true);
        boolean binary = header.filter(RawHeader::binary).isPresent();
        for (; header.isPresent(); header = RawHeader.read(text, source, false)) {
            if (plots.size() == Limits.SECTIONS) {
                throw source.error(
                        header.get().line(), "The file has more than the limit of " + Limits.SECTIONS + " plots.");
            }
            if (header.get().binary() != binary) {
                throw source.error(
                        header.get().line(), "The file mixes text and binary plots. Write them all one way.");
            }
            plots.add(new Plot(header.get().plot(), table(header.get(), source, points)));
        }
        return plots;
    }

    private static Table table(RawHeader header, Source source, Points points) {
        TableBuilder table = new TableBuilder(source);
        List<Field> fields = new ArrayList<>();
        for (String name : header.names()) {
            // The imaginary part of a complex plot's frequency is not set.
            boolean complex = header.complex() && !(fields.isEmpty() && name.matches("(?i)frequency|time"));
            fields.add(table.field(name, complex ? Kind.COMPLEX : Kind.REAL, header.line()));
        }
        double[] values = new double[header.numbersPerPoint()];
        for (long index = 0; index < header.points(); index++) {
            source.monitor().checkCancelled();
            int line = points.read(header, index, values);
            if (line < 0) {
                throw source.error(
                        0,
                        "The file ends after " + index + " of the " + header.points()
                                + " points that its header promises. It is cut short.");
            }
            for (int k = 0; k < fields.size(); k++) {
                if (fields.get(k).kind() == Kind.COMPLEX) {
                    fields.get(k).set(values[2 * k], values[2 * k + 1]);
                } else {
                    fields.get(k).set(values[header.complex() ? 2 * k : k]);
                }
            }
            table.endRow(line);
        }
        return table.build();
    }

    private static int readPoint(Lines lines, RawHeader header, long index, double[] values) {
        int line = 0;
        for (int k = -1; k < values.length; k++) {
            if (!lines.hasToken()) {
                if (!lines.next()) {
                    return -1;
                }
                if (header.complex()) {
                    lines.partAtCommas();
                }
            }
            if (k >= 0) {
                values[k] = lines.value();
            } else if (lines.token().equals(Long.toString(index))) {
                line = lines.number();
            } else {
                throw lines.error(
                        "Point " + index + " should start here. A value is missing or spare above this line.");
            }
        }
        if (lines.hasToken()) {
            throw lines.error("Point " + index + " has more values than the plot has variables.");
        }
        return line;
    }

    private static Plot chosen(List<Plot> plots, Source source) {
        String wanted = source.setting(ReadSettings.BLOCK).toLowerCase(Locale.ROOT);
        List<Plot> fitting = IntStream.range(0, plots.size())
                .filter(k -> wanted.equals(Integer.toString(k + 1))
                        || (wanted.isEmpty() && plots.size() == 1)
                        || plots.get(k)
                                .name()
                                .toLowerCase(Locale.ROOT)
                                .startsWith(wanted.isEmpty() ? "transient" : wanted))
                .mapToObj(plots::get)
                .toList();
        if (fitting.size() != 1) {
            throw source.error(
                    0,
                    IntStream.range(0, plots.size())
                            .mapToObj(k ->
                                    (k + 1) + " " + Lines.quoted(plots.get(k).name()))
                            .collect(Collectors.joining(
                                    ", ",
                                    "The file's plots are ",
                                    ". Choose one with --block, by its number or name.")));
        }
        return fitting.get(0);
    }

    private static RawHeader.Text textOf(Lines lines) {
        return new RawHeader.Text() {
            @Override
            public Optional<String> next() {
                if (!lines.next()) {
                    return Optional.empty();
                }
                String text = lines.text();
                lines.skipRest();
                return Optional.of(text);
            }

            @Override
            public int number() {
                return lines.number();
            }
        };
    }
}
