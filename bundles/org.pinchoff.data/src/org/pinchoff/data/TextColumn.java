package org.pinchoff.data;

import java.util.Arrays;
import java.util.List;

/** A column of texts. */
public record TextColumn(String name, List<String> values) implements Column {
    public TextColumn {
        values = List.copyOf(values);
    }

    @Override
    public int size() {
        return values.size();
    }

    public String get(int row) {
        return values.get(row);
    }

    @Override
    public TextColumn renamed(String newName) {
        return new TextColumn(newName, values);
    }

    @Override
    public TextColumn select(int[] rows) {
        return new TextColumn(name, Arrays.stream(rows).mapToObj(values::get).toList());
    }
}
