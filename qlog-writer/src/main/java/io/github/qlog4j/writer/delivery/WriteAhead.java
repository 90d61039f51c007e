package io.github.qlog4j.writer.delivery;

import org.jspecify.annotations.Nullable;

/**
 * Hears of a file's end before the file gets its final name. From then on a shipper may take it, and after a crash only
 * the journal could tell that its events must not be recovered again.
 */
public interface WriteAhead {
    /** The trace's last piece is in its open file. */
    void traceEnds(long traceId);

    /**
     * As {@link #traceEnds}, if the trace needs a note: that waits for those of a few more traces, and the task runs once
     * they are written. Otherwise it does nothing and returns false.
     */
    boolean traceEndsSoon(long traceId, Runnable giveFinalName);

    /** The trace's further events belong in the file of this name, or with null in its first. */
    void traceGoesOnIn(long traceId, @Nullable String name, long earlierEvents);
}
