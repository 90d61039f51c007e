package io.github.qlog4j.writer.delivery;

import org.jspecify.annotations.Nullable;

/**
 * Hears of a file's end before the file gets its final name. From then on a shipper may take it, and after a crash only
 * the journal could tell that its events must not be recovered again.
 */
public interface WriteAhead {
    /** Whether it has anything of the trace, without which it needs to hear nothing. */
    boolean knows(long traceId);

    /** The trace's last piece is in its open file. */
    void traceEnds(long traceId);

    /**
     * As {@link #traceEnds}, but the note waits for those of a few more traces. The task runs once they are written.
     */
    void traceEndsSoon(long traceId, Runnable giveFinalName);

    /** The trace's further events belong in the file of this name, or with null in its first. */
    void traceGoesOnIn(long traceId, @Nullable String name, long earlierEvents);
}
