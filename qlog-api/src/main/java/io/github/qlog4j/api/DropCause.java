package io.github.qlog4j.api;

/** Why an event was lost. */
public enum DropCause {
    /** Callers logged faster than the writer could write. */
    RING_FULL,
    /** The disk or sink refused the write. */
    WRITE_FAILED,
    /** The volume was nearly full, or open traces filled {@code QLOG_MAX_DIR_SIZE}. */
    DISK_LIMIT,
    /** The trace had reached {@code QLOG_MAX_TRACE_SIZE}. */
    TRACE_SIZE_LIMIT,
    /** The trace or agent closed while the event was being logged, or closing timed out. */
    CLOSED,
    /** The writer itself failed, for example for lack of memory. */
    INTERNAL_ERROR
}
