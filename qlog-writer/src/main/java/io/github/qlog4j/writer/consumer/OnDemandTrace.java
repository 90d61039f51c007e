package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** A trace in on-demand mode. Its last time and position may be in the {@link TraceCache}. */
final class OnDemandTrace extends OpenTrace {
    static final long NO_SEGMENT = -1;

    final OnDemandJournal journal;
    final long id;
    final long startEpochMicros;

    /** How many of its events there have been, lost ones included. */
    long position;

    /** The number of the segment that has a note on it, and the ODCID by which that segment's index knows it. */
    long describedIn = NO_SEGMENT;

    byte @Nullable [] indexedAs;

    private boolean hasFile;

    OnDemandTrace(TraceState state, OnDemandJournal journal) {
        super(state, new Backlog(state), state.startNanos());
        this.journal = journal;
        id = state.id();
        startEpochMicros = state.startEpochMicros();
    }

    @Override
    void leaveCache() {
        journal.cache.release(this);
    }

    @Override
    boolean isBuffered() {
        return hasFile;
    }

    @Override
    void beginFileIfKept(long itsStamp) {
        if (!hasFile && TraceState.isKeptByOwner(itsStamp)) {
            leaveCache();
            hasFile = true;
            backlog.written = position;
        }
    }
}
