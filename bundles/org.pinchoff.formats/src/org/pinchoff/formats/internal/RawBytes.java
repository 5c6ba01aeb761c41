package org.pinchoff.formats.internal;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;
import org.pinchoff.data.InputException;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Source;

/** A binary SPICE raw file, in which lines of text and little-endian doubles take turns. */
final class RawBytes implements RawHeader.Text, AutoCloseable {
    private final Source source;
    private final InputStream in;
    private int number;

    RawBytes(Source source) {
        this.source = source;
        try {
            in = new BufferedInputStream(Files.newInputStream(source.file()), 1 << 16);
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
    }

    @Override
    public Optional<String> next() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int b = in.read(); b >= 0 && line.size() < Limits.LINE_CHARACTERS; b = in.read()) {
                if (b == 0 && number == 0) {
                    throw RawHeader.notPlainBinary(source);
                }
                line.write(b);
                if (b == '\n') {
                    number++;
                    if (!line.toString(StandardCharsets.UTF_8).isBlank()) {
                        break;
                    }
                }
            }
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
        return Optional.of(line.toString(StandardCharsets.UTF_8).strip()).filter(text -> !text.isEmpty());
    }

    @Override
    public int number() {
        return number;
    }

    /** Fills the array; false if the file ends first. */
    boolean read(double[] values) {
        try {
            byte[] bytes = in.readNBytes(Double.BYTES * values.length);
            if (bytes.length < Double.BYTES * values.length) {
                return false;
            }
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(values);
            return true;
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
    }
}
