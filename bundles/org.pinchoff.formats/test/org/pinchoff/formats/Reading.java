package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;

/** A text read as a file, with the warnings that it drew. */
record Reading(Table table, List<String> warnings) {
    /** The options are names and values in turn. */
    static Reading of(Path file, String... options) {
        Map<String, String> settings = new HashMap<>();
        for (int k = 0; k < options.length; k += 2) {
            settings.put(options[k], options[k + 1]);
        }
        List<String> warnings = new ArrayList<>();
        return new Reading(Formats.read(file, settings, warnings::add), warnings);
    }

    static Path save(Path file, byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path save(Path file, String text) {
        return save(file, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path write(Table table, Path file, Monitor monitor) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Formats.write(table, file, bytes, monitor);
        return save(file, bytes.toByteArray());
    }

    /** Requires the same columns, in any order, with numbers that agree to a relative tolerance. */
    static void assertSameTable(Table expected, Table actual, double tolerance, String what) {
        assertEquals(Set.copyOf(expected.names()), Set.copyOf(actual.names()), what);
        assertEquals(expected.rows(), actual.rows(), what);
        for (Column column : expected.columns()) {
            Column other = actual.column(column.name());
            if (column instanceof TextColumn) {
                assertEquals(column, other, what);
                continue;
            }
            for (int row = 0; row < expected.rows(); row++) {
                Complex wanted = number(column, row);
                Complex found = number(other, row);
                boolean same =
                        wanted.isNaN() ? found.isNaN() : wanted.subtract(found).abs() <= tolerance * wanted.abs();
                assertTrue(same, what + ": " + column.name() + " in row " + row + " is " + found + ", not " + wanted);
            }
        }
    }

    static void assertNear(double real, double imaginary, Complex actual, double tolerance) {
        assertEquals(real, actual.getReal(), tolerance);
        assertEquals(imaginary, actual.getImaginary(), tolerance);
    }

    static void assertPolar(double magnitude, double degrees, Complex actual) {
        double angle = Math.toRadians(degrees);
        assertNear(magnitude * Math.cos(angle), magnitude * Math.sin(angle), actual, 1e-9 * magnitude);
    }

    void assertWarned(String part) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(part)), part + " is not in " + warnings);
    }

    private static Complex number(Column column, int row) {
        return column instanceof RealColumn real ? new Complex(real.get(row)) : ((ComplexColumn) column).get(row);
    }
}
