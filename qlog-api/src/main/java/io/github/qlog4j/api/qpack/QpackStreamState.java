package io.github.qlog4j.api.qpack;

/** Whether a stream waits for table entries. */
public enum QpackStreamState {
    /** It waits. */
    BLOCKED,
    /** It can be decoded. */
    UNBLOCKED
}
