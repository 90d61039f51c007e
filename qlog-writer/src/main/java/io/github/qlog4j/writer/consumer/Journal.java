package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.delivery.WriteAhead;
import org.jspecify.annotations.Nullable;

/**
 * Where a consumer saves waiting records so that they survive a crash, which costs less than writing them as JSON.
 *
 * <p>Saving leaves the records in their {@link Backlog}: the copy is only for recovery. The default methods keep
 * nothing. For the consumer's thread.
 */
interface Journal extends WriteAhead {
    /** For an agent without a directory, or with too small a one. */
    Journal NONE = new Journal() {};

    /** Takes the records that it does not have yet, or returns false. They are safe after {@link #writeOut}. */
    default boolean save(Backlog backlog) {
        return false;
    }

    default void writeOut() {}

    default boolean holdsRecordsOf(Backlog backlog) {
        return false;
    }

    default void renamed(Backlog backlog) {}

    /** The backlog's records are about to be counted as written or lost. */
    default void beforePiece(Backlog backlog) {}

    /** The backlog is empty again. */
    default void afterPiece(Backlog backlog, boolean last) {}

    @Override
    default void traceEnds(long traceId) {}

    @Override
    default void traceEndsSoon(long traceId, Runnable giveFinalName) {
        giveFinalName.run();
    }

    @Override
    default boolean knows(long traceId) {
        return false;
    }

    @Override
    default void traceGoesOnIn(long traceId, @Nullable String name, long earlierEvents) {}

    /** Whether old backlogs should be written, so that old journal files can go. */
    default boolean isNearlyFull() {
        return false;
    }

    /** If a fault has cost it its content, queues all backlogs as unsaved again. */
    default void makeGoodAnyLoss(long now) {}

    /** The work that is due about once a second. */
    default void tend() {}

    /** From now on a fault is not reported: the pieces follow at once, and report their own. */
    default void beginClosing() {}

    /** Leaves only what the next agent has to recover. */
    default void close() {}
}
