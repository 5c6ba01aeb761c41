package org.pinchoff.bench;

import java.util.List;
import org.pinchoff.data.Table;

/**
 * A model judged on data.
 *
 * @param figures the errors over all rows
 * @param rows for each row that was judged: its conditions, the measured and the modelled figures, and flags
 */
public record Comparison(List<Figure> figures, Table rows) {
    public Comparison {
        figures = List.copyOf(figures);
    }

    /** The named figure's value, or NaN if there is no such figure. */
    public double value(String name) {
        return figures.stream()
                .filter(figure -> figure.name().equals(name))
                .mapToDouble(Figure::value)
                .findFirst()
                .orElse(Double.NaN);
    }
}
