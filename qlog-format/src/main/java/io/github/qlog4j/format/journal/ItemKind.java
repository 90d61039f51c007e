package io.github.qlog4j.format.journal;

/**
 * A block's payload is items, each its kind, its length and its content. A reader skips the kinds that it does not
 * know. All but runs are notes, on which other blocks depend, so the next block begins by repeating them.
 */
final class ItemKind {
    static final int SETTING = 1;
    static final int VOCABULARY = 2;
    static final int HEAD = 3;
    static final int NAME = 4;
    static final int SCHEMA_URI = 5;
    static final int TRACE = 6;
    static final int WRITTEN = 7;
    static final int ENDED = 8;
    static final int RUN = 9;

    private ItemKind() {}
}
