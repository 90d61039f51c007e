package io.github.qlog4j.writer.report;

/** What the agent counts, besides drops. */
public enum Counter {
    OFFERED,
    WRITTEN,
    /** Events that are safe in the journal, and not yet in a piece. It falls too. */
    ONLY_IN_JOURNAL,
    DISCARDED,
    TRUNCATED,
    LOST_BY_SINKS,
    TRACES_REFUSED,
    TRACES_ABANDONED,
    FILES_FINISHED,
    FILES_RECOVERED,
    FILES_DELETED,
    BYTES_BEFORE_COMPRESSION,
    BYTES_AFTER_COMPRESSION,
    ERRORS,
    /** Calls of the host that did nothing, since the heap was full or a class would not load. */
    FAILED_CALLS,
    /** Rises with any step of work, so that closing can tell slow from stuck. */
    PROGRESS
}
