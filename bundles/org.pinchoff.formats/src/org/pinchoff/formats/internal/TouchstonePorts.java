package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.data.Quantities;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;

/** Finds the port count of a version 1 file, whose only statement of it is an extension that may be wrong or missing. */
final class TouchstonePorts {
    private static final Pattern EXTENSION = Pattern.compile("[syzhg]([1-9]\\d{0,5})p");
    private static final int SAMPLE = 200_000;

    private final List<Double> numbers = new ArrayList<>();
    private final BitSet lineStarts = new BitSet();
    private boolean whole = true;

    private TouchstonePorts(Source source, int firstLine, int enough) {
        try (Lines lines = source.lines(comment -> {})) {
            while (whole && lines.next()) {
                if (lines.number() >= firstLine && lines.atDigits()) {
                    lines.allowCommasBetweenValues();
                    lineStarts.set(numbers.size());
                    lines.tokens().forEach(token -> numbers.add(Decimals.parse(token)));
                    whole = numbers.size() < enough;
                }
            }
        }
        lineStarts.set(numbers.size());
    }

    static int of(Source source, Lines lines) {
        Matcher extension = EXTENSION.matcher(source.extension());
        int named = extension.matches() ? Integer.parseInt(extension.group(1)) : 0;
        if (named > Limits.PORTS) {
            return named;
        }
        TouchstonePorts sample = new TouchstonePorts(source, lines.number(), named == 0 ? SAMPLE : 20 * width(named));
        int found = sample.likeliest(named);
        if (found == 0) {
            throw lines.error(
                    "Neither the extension nor the rows tell the port count. Name the file .s2p for two ports, and so on.");
        }
        if (named > 0 && found != named) {
            lines.warn("The extension says " + Quantities.count(named, "port") + ", but the rows are those of " + found
                    + ", and are read so.");
        }
        return found;
    }

    private int likeliest(int named) {
        int byLayout = byLayout();
        // Three wrapped lines of a two-port can look like three rows of a one-port, but their first numbers do not
        // rise.
        if (byLayout > 0 && (byLayout == named || rises(byLayout))) {
            return byLayout;
        }
        if (named > 0 && (byLayout == 0 || fits(named))) {
            return named;
        }
        return IntStream.rangeClosed(1, Limits.PORTS)
                .filter(ports -> fits(ports) && rises(ports))
                .findFirst()
                .orElse(byLayout);
    }

    /** A frequency and its pairs make an odd count, and the lines that go on with it an even one. 0 if that fails. */
    private int byLayout() {
        int first = lineStarts.nextSetBit(1);
        while (first > 0 && first < numbers.size() && (lineStarts.nextSetBit(first + 1) - first) % 2 == 0) {
            first = lineStarts.nextSetBit(first + 1);
        }
        int ports = (int) Math.round(Math.sqrt(Math.max(0, first - 1) / 2.0));
        return ports > 0 && width(ports) == first && fits(ports) ? ports : 0;
    }

    private static int width(int ports) {
        return 1 + 2 * ports * ports;
    }

    /** Whether each row starts a line, up to any noise data. */
    private boolean fits(int ports) {
        int width = width(ports);
        int at = width;
        for (; at < numbers.size() && !isNoise(ports, at); at += width) {
            if (!lineStarts.get(at)) {
                return false;
            }
        }
        return width <= numbers.size() && (at <= numbers.size() || !whole);
    }

    /** Whether the frequencies are never below zero, and never turn round. */
    private boolean rises(int ports) {
        Set<Double> directions = new HashSet<>();
        for (int at = width(ports); at < numbers.size() && !isNoise(ports, at); at += width(ports)) {
            double step = numbers.get(at) - numbers.get(at - width(ports));
            if (numbers.get(at) < 0) {
                return false;
            } else if (step != 0) {
                directions.add(Math.signum(step));
            }
        }
        return directions.size() < 2;
    }

    private boolean isNoise(int ports, int at) {
        return ports == 2
                && lineStarts.get(at)
                && lineStarts.nextSetBit(at + 1) == at + 5
                && (at + 5 == numbers.size() || lineStarts.nextSetBit(at + 6) == at + 10);
    }
}
