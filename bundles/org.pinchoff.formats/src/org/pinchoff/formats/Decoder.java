package org.pinchoff.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Encodings;
import org.pinchoff.data.InputException;

/**
 * Splits a file into lines of characters. It takes any line end, UTF-16 and UTF-32 with or without a byte-order mark, and
 * UTF-8; a line that is not valid UTF-8 is taken as Windows-1252, which includes Latin-1.
 */
final class Decoder implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char END_OF_FILE_MARK = 0x1A;

    /** The line, in the first {@link #length} places. */
    char[] line = new char[256];

    int length;
    int number;

    /** Whether the line has a line end, which the last one may lack. */
    boolean terminated;

    /** Whether the line has a {@code !}, a quote or a comma: most lines of data have none, and need no second look. */
    boolean marked;

    private final Source source;
    private final InputStream in;
    private final @Nullable Reader wide;
    private final byte[] bytes = new byte[BUFFER];
    private int position;
    private int limit;
    private boolean afterReturn;

    Decoder(Source source) {
        this.source = source;
        try {
            in = new BufferedInputStream(Files.newInputStream(source.file()), 8);
            in.mark(4);
            byte[] start = in.readNBytes(4);
            in.reset();
            wide = Encodings.wide(start)
                    .map(charset -> new InputStreamReader(in, charset))
                    .orElse(null);
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
    }

    /** Moves to the next line; false at the end of the file. */
    boolean next() {
        length = 0;
        marked = false;
        terminated = false;
        boolean plain = true;
        while (!terminated && (position < limit || fill())) {
            if (afterReturn && bytes[position] == '\n') {
                position++;
            }
            afterReturn = false;
            plain &= copyToLineEnd();
        }
        if (length == 0 && !terminated) {
            return false;
        }
        number++;
        if (!plain) {
            decode();
        }
        return true;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
    }

    /** Copies what the buffer holds of the line, and tells whether that was all plain ASCII. */
    private boolean copyToLineEnd() {
        if (length > Limits.LINE_CHARACTERS) {
            throw source.error(
                    number + 1, "The line is longer than the limit of " + Limits.LINE_CHARACTERS + " characters.");
        }
        if (line.length < length + BUFFER) {
            line = Arrays.copyOf(line, 2 * length + BUFFER);
        }
        char[] target = line;
        byte[] buffer = bytes;
        int end = limit;
        int shift = length - position;
        boolean plain = true;
        int at = position;
        for (; at < end; at++) {
            byte b = buffer[at];
            if (b <= ',' && b != ' ') {
                if (b == '\n' || b == '\r') {
                    terminated = true;
                    afterReturn = b == '\r';
                    break;
                }
                marked |= b == '!' || b == '"' || b == ',';
                plain &= b > 0 && b != END_OF_FILE_MARK;
            }
            target[at + shift] = (char) b;
        }
        length = at + shift;
        position = terminated ? at + 1 : at;
        return plain;
    }

    private boolean fill() {
        source.monitor().checkCancelled();
        try {
            position = 0;
            limit = Math.max(0, wide == null ? in.read(bytes) : transcode(wide));
            return limit > 0;
        } catch (IOException e) {
            throw InputException.of(source.file(), "read", e);
        }
    }

    private int transcode(Reader reader) throws IOException {
        char[] characters = new char[BUFFER / 4];
        int count = Math.max(0, reader.read(characters, 0, characters.length - 1));
        if (count > 0 && Character.isHighSurrogate(characters[count - 1])) {
            characters[count++] = (char) reader.read();
        }
        byte[] encoded = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
        System.arraycopy(encoded, 0, bytes, 0, encoded.length);
        return encoded.length;
    }

    private void decode() {
        byte[] raw = new byte[length];
        for (int k = 0; k < length; k++) {
            raw[k] = (byte) line[k];
        }
        String text = Encodings.decode(raw);
        length = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c != BYTE_ORDER_MARK && c != END_OF_FILE_MARK) {
                line[length++] = Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
            }
        }
    }
}
