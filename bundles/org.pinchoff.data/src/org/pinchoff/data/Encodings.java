package org.pinchoff.data;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Tells the encoding of a text from its bytes, alike for data, netlists and documents. */
public final class Encodings {
    /** Stands for Latin-1 too, which it includes. */
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private Encodings() {}

    /** UTF-16 or UTF-32. Text starts with a byte-order mark or an ASCII character, so four bytes tell. */
    public static Optional<Charset> wide(byte[] start) {
        StringBuilder shape = new StringBuilder();
        for (int k = 0; k < Math.min(4, start.length); k++) {
            shape.append(
                    switch (start[k]) {
                        case 0 -> '0';
                        case (byte) 0xFF -> 'F';
                        case (byte) 0xFE -> 'E';
                        default -> 'x';
                    });
        }
        String name = switch (shape.toString()) {
            case "FE00", "x000" -> "UTF-32LE";
            case "00EF", "000x" -> "UTF-32BE";
            case "FEx0", "FExx", "FE", "x0x0" -> "UTF-16LE";
            case "EF0x", "EFxx", "EF", "0x0x" -> "UTF-16BE";
            default -> "";
        };
        return name.isEmpty() ? Optional.empty() : Optional.of(Charset.forName(name));
    }

    /** A line in UTF-8, or else in Windows-1252. Files that several programs have edited may have lines of both. */
    public static String decode(byte[] line) {
        return new String(line, isUtf8(line) ? StandardCharsets.UTF_8 : LEGACY);
    }

    /** Whether the bytes are valid UTF-8, which text in a legacy encoding is only if it is plain ASCII. */
    public static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(Math.min(bytes.length + 2, 1 << 14));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
