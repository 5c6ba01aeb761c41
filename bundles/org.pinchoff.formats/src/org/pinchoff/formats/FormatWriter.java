package org.pinchoff.formats;

import java.io.IOException;
import java.util.List;
import org.pinchoff.data.Table;

/** Writes one format. Register it in {@code META-INF/services}. */
public interface FormatWriter {
    /** One word in lower case, by which a user can ask for the format. */
    String id();

    /** The extensions that choose this format, in lower case with no dot. {@code N} stands for a port count. */
    List<String> extensions();

    /** Writes the table, and warns of what the format has no place for. */
    void write(Table table, Sink out) throws IOException;
}
