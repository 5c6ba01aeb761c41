package org.pinchoff.bench;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;

/** The incident wave at a port, counted from 1, and a harmonic. */
public record Wave(int port, int harmonic) {
    private static final Pattern NAME = Pattern.compile("[aA]([12])_?([1-9]\\d?)");

    /** Reads a name such as {@code a2_2}. */
    public static Wave parse(String name) {
        Matcher matcher = NAME.matcher(name.strip());
        if (!matcher.matches()) {
            throw new InputException("\"" + name + "\" names no wave. Write port and harmonic, such as a2_1 or a1_2.");
        }
        return new Wave(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
    }

    /** The waves above the fundamental, by harmonic, with the output's first. */
    public static List<Wave> harmonicsUpTo(int highest) {
        return IntStream.rangeClosed(2, highest)
                .boxed()
                .flatMap(harmonic -> Stream.of(new Wave(2, harmonic), new Wave(1, harmonic)))
                .toList();
    }

    /** The column of its termination. */
    public String termination() {
        return Names.termination(port, harmonic);
    }

    @Override
    public String toString() {
        return "a" + port + "_" + harmonic;
    }
}
