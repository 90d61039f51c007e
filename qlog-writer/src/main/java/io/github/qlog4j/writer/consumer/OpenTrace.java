package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.compose.TraceLedger;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** A trace as its consumer alone knows it. */
class OpenTrace {
    final TraceState state;

    /** Its own, or the one that all traces of a single stream share. */
    final Backlog backlog;

    /** The value of the callers' clock that is time 0 in its file. */
    private final long originNanos;

    /** The time of its last record, below which no later one may fall. */
    long lastMicros;

    /** The stamp of its last event; as long as the next has the same, nothing was dropped in between. */
    long stamp;

    long markedDrops;
    int unmarkedFailures;
    boolean hasRecords;

    /** What the flight recorder holds, until the trace is kept. */
    @Nullable
    FlightRecording recording;

    @Nullable
    TraceLedger ledger;

    OpenTrace(TraceState state, Backlog backlog, long originNanos) {
        this.state = state;
        this.backlog = backlog;
        this.originNanos = originNanos;
        lastMicros = openedMicros();
        unmarkedFailures = state.failuresBeforeFirstEvent;
        // No stamp yet, so that the first event takes the slow way.
        stamp = ~state.id();
    }

    /** A value of the callers' clock on its file's time line. */
    final long microsAt(long nanoTime) {
        return (nanoTime - originNanos) / 1000;
    }

    final long openedMicros() {
        return microsAt(state.startNanos());
    }

    /** Whether its records go to its backlog or recording. */
    boolean isBuffered() {
        return true;
    }

    /** Has its next event come by this object. It cannot fail. */
    void leaveCache() {}

    /** Sees a stamp that differs from the last. */
    void beginFileIfKept(long itsStamp) {}
}
