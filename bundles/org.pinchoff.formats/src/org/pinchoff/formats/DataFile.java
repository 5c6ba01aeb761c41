package org.pinchoff.formats;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pinchoff.data.Table;

/**
 * What a file holds.
 *
 * @param format its name, as users know it
 * @param notes how the file was understood, by topic, such as the convention of its waves
 */
public record DataFile(Table table, String format, Map<String, String> notes) {
    public DataFile {
        notes = Collections.unmodifiableMap(new LinkedHashMap<>(notes));
    }
}
