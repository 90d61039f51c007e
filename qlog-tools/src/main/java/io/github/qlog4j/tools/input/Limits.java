package io.github.qlog4j.tools.input;

/** What the reader refuses, so that its memory is bounded whatever a file holds. */
public final class Limits {
    public static final int RECORD_MIB = 16;
    public static final int NESTING = 128;
    public static final int ZSTD_WINDOW_MIB = 128;

    static final int RECORD_BYTES = RECORD_MIB << 20;

    private Limits() {}
}
