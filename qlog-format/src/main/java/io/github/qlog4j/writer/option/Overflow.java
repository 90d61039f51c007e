package io.github.qlog4j.writer.option;

/** What logging does when the ring is full. */
public enum Overflow {
    /** Drops the event, counts it and marks the gap. The caller never waits. */
    DROP,
    /**
     * Waits for room, so a slow disk slows the caller. Opening a trace may wait too, for closed ones to be finished.
     */
    BLOCK
}
