package io.github.qlog4j.api;

/**
 * A snapshot of an agent's counters since it started. Immutable.
 *
 * <p>Once logging has stopped and the agent is closed, {@code offered = written + dropped + discarded} exactly. The
 * same holds after {@link Qlog#flush}, but for what the flight recorder still holds. An event that is filtered out, or
 * belongs to a closed or unsampled trace, is in no count.
 *
 * <p>The first destination is the directory, file or stream if there is one, and otherwise the first sink.
 */
public interface QlogStats {
    /** Events that were logged, without those still in the ring. */
    long eventsOffered();

    /**
     * Events that the first destination took. The warnings that mark gaps do not count. Those in a directory's journal
     * count once they are in their trace's file, or once closing has left them to the next agent.
     */
    long eventsWritten();

    /** Events that were lost. */
    long eventsDropped();

    /** Events that were lost for one cause. */
    long eventsDropped(DropCause cause);

    /** Events that the flight recorder let go, as intended. */
    long eventsDiscarded();

    /** Events that were cut to the size limit. */
    long eventsTruncated();

    /** Events that a further sink refused, or that a sink took and later failed to deliver. */
    long eventsLostBySinks();

    /** Traces that are open or still being finished. */
    long tracesOpen();

    /** Traces that did nothing because too many were open. */
    long tracesRefused();

    /** Traces that their owner never closed, found by the garbage collector. */
    long tracesAbandoned();

    /** Files that this agent gave their final name, without recovered ones. */
    long filesFinished();

    /** Unfinished files of dead processes that this agent finished. */
    long filesRecovered();

    /** Files deleted to keep the size and age limits. */
    long filesDeleted();

    /** The size of the rings. */
    long ringCapacityBytes();

    /** What the rings hold now. */
    long ringUsedBytes();

    /** The most that the pages, which hold events until they are written, may take. */
    long pageCapacityBytes();

    /** What the pages hold now. */
    long pageUsedBytes();

    /** The JSON that the first destination took. */
    long bytesBeforeCompression();

    /** The size of that JSON after compression. */
    long bytesAfterCompression();

    /** Faults, each time one happened, whether or not it was reported again. */
    long errors();
}
