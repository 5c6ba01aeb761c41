package org.pinchoff.bench.network;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.Column;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;

/** Dimensions as EM solvers write them, such as {@code 14mm}. They become metres, so that files in other units agree. */
public final class Lengths {
    private static final Map<String, String> METRES = Map.of(
            "nm", "1e-9", "um", "1e-6", "µm", "1e-6", "μm", "1e-6", "mm", "1e-3", "cm", "1e-2", "meter", "1", "mil",
            "25.4e-6", "in", "25.4e-3");
    private static final Pattern LENGTH =
            Pattern.compile("\\s*([-+]?\\d*\\.?\\d+(?:[eE][-+]?\\d{1,2})?)\\s*(\\p{L}+)\\s*");

    private Lengths() {}

    /** Converts each column of text that holds nothing but lengths. */
    public static Table inMetres(Table table) {
        Table converted = table;
        for (Column column : table.columns()) {
            if (column instanceof TextColumn texts
                    && texts.values().stream().allMatch(text -> metres(text).isPresent())) {
                converted = converted.with(new RealColumn(
                        texts.name(),
                        texts.values().stream()
                                .mapToDouble(text -> metres(text).orElseThrow())
                                .toArray()));
            }
        }
        return converted;
    }

    /** In decimal, so that 14mm and 14000um are the same geometry. */
    static Optional<Double> metres(String text) {
        Matcher length = LENGTH.matcher(text);
        return length.matches()
                ? Optional.ofNullable(METRES.get(length.group(2).toLowerCase(Locale.ROOT)))
                        .map(unit -> new BigDecimal(length.group(1))
                                .multiply(new BigDecimal(unit))
                                .doubleValue())
                : Optional.empty();
    }
}
