package org.pinchoff.learn;

import java.util.Random;

/** Random numbers that are the same on every Java version. */
final class Seeds {
    private Seeds() {}

    /** The seed is mixed first, since {@link Random} starts alike for neighbouring seeds. */
    static Random random(long seed) {
        long mixed = (seed + 1) * 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        return new Random(mixed ^ (mixed >>> 27));
    }
}
