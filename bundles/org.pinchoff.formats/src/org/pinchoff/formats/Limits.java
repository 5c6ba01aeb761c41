package org.pinchoff.formats;

/** The sizes past which a file is refused. Nothing is ever allocated on the word of a header. */
public final class Limits {
    public static final long FILE_BYTES = 4L << 30;
    public static final int LINE_CHARACTERS = 4 << 20;
    public static final int ROWS = 10_000_000;
    public static final int COLUMNS = 50_000;
    public static final int PORTS = 128;
    public static final int HARMONICS = 256;

    /** Sweep variables, one inside the other. */
    public static final int NESTING = 64;

    /** Packages of a CITIfile, plots of a raw file, kinds of block in MDIF. */
    public static final int SECTIONS = 1000;
    /** Comment lines past this many, or past {@link #LINE_CHARACTERS} in all, are not kept. */
    public static final int COMMENTS = 100_000;
    /** Further warnings about one file are not given. */
    public static final int WARNINGS = 50;

    private Limits() {}
}
