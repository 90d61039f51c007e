package io.github.qlog4j.api.qpack;

/** What happened to entries of the dynamic table. */
public enum QpackTableUpdate {
    /** They were added. */
    INSERTED,
    /** They were removed. */
    EVICTED
}
