package io.github.qlog4j.format.journal;

/**
 * A block's payload is items, each its kind, its length and its content. A reader skips the kinds that it does not
 * know.
 */
public final class ItemKind {
    // The definitions, which every journal file and segment has.
    static final int SETTING = 1;
    public static final int VOCABULARY = 2;
    static final int HEAD = 3;
    static final int NAME = 4;
    static final int SCHEMA_URI = 5;

    // Only in the hidden journal.
    static final int TRACE = 6;
    static final int WRITTEN = 7;
    static final int ENDED = 8;
    static final int RUN = 9;

    // Only in the segments of on-demand mode.
    public static final int SEGMENT_ID = 10;
    public static final int PACKED = 11;
    public static final int STRIPE = 12;
    public static final int KEYS = 13;
    public static final int BLOCK_TABLE = 14;
    public static final int SEGMENT_END = 15;

    private ItemKind() {}

    public static boolean isDefinition(long kind) {
        return kind >= SETTING && kind <= SCHEMA_URI;
    }
}
