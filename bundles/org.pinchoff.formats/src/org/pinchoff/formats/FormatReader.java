package org.pinchoff.formats;

import org.pinchoff.data.Table;

/** Reads one format. Register it in {@code META-INF/services}. */
public interface FormatReader {
    /** How well a file's content fits a format. The best match reads it. */
    enum Match {
        NONE,
        /** Nothing speaks against it. */
        POSSIBLE,
        /** It has the format's marks. */
        LIKELY,
        /** It has marks that no other format has, not even one that this format builds on. */
        CERTAIN
    }

    /** As users know the format. */
    String name();

    /** Judges the start of the file. */
    Match match(Source source);

    /** The file's rows. {@link Formats} then gives the columns their standard names and units. */
    Table read(Source source);
}
