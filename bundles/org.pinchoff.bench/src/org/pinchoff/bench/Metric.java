package org.pinchoff.bench;

import org.pinchoff.data.Names;
import org.pinchoff.data.WavePoint;

/** A figure of merit under large signals. */
public enum Metric {
    OUTPUT_POWER(Names.OUTPUT_POWER, "Output power"),
    GAIN(Names.GAIN, "Transducer gain"),
    DRAIN_EFFICIENCY(Names.DRAIN_EFFICIENCY, "Drain efficiency"),
    POWER_ADDED_EFFICIENCY(Names.POWER_ADDED_EFFICIENCY, "Power-added efficiency");

    private final String column;
    private final String label;

    Metric(String column, String label) {
        this.column = column;
        this.label = label;
    }

    public String column() {
        return column;
    }

    public String label() {
        return label;
    }

    public String unit() {
        return Names.unitOf(column);
    }

    /** NaN where it has no meaning: decibels of a power below zero, or an efficiency with no DC power. */
    public double of(WavePoint point, double availableDbm) {
        boolean supplied = point.supplyWatts() > 0;
        double value = switch (this) {
            case OUTPUT_POWER -> point.outputDbm();
            case GAIN -> point.outputDbm() - availableDbm;
            case DRAIN_EFFICIENCY -> supplied ? point.drainEfficiencyPct() : Double.NaN;
            case POWER_ADDED_EFFICIENCY -> supplied ? point.powerAddedEfficiencyPct() : Double.NaN;
        };
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
