package org.pinchoff.bench;

/** How hard a device is driven. */
public record Drive(Kind kind, double value) {
    /** The lowest drive for which the model holds: the reference of compression and AM-PM. */
    public static final Drive SMALL_SIGNAL = new Drive(Kind.SMALL_SIGNAL, 0);

    /** What the value is. */
    public enum Kind {
        AVAILABLE_DBM,
        COMPRESSION_DB,
        SMALL_SIGNAL
    }

    /** The source's available power. */
    public static Drive available(double dbm) {
        return new Drive(Kind.AVAILABLE_DBM, dbm);
    }

    /** The least drive at which the transducer gain is so far below its small-signal value. */
    public static Drive compression(double decibels) {
        return new Drive(Kind.COMPRESSION_DB, decibels);
    }
}
