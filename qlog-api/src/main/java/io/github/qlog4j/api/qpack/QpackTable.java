package io.github.qlog4j.api.qpack;

/** One of the two QPACK tables. */
public enum QpackTable {
    /** The table that RFC 9204 fixes. */
    STATIC,
    /** The table that the encoder fills. */
    DYNAMIC
}
