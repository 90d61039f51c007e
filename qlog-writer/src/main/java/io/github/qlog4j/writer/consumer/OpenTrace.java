package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** A trace as its consumer alone knows it. */
final class OpenTrace {
    final TraceState state;
    final Output output;

    /** The stamp of its last event; as long as the next has the same, nothing was dropped in between. */
    long stamp;

    long markedDrops;
    long unmarkedFailures;
    boolean hasEvents;

    /** The ring position from which on nothing logged before the close can follow. */
    long closesAt;

    /** What the flight recorder holds, until the trace is kept. */
    @Nullable
    Recording recording;

    /** For each sink what it has taken, and last the draft for the piece being made. */
    Tally @Nullable [] tallies;

    /** The piece for which the draft was made. */
    long draftedFor;

    /** In a shared file: the members for each event, and those for one that names its own tuple. */
    byte @Nullable [] members;

    byte @Nullable [] membersWithoutTuple;

    OpenTrace(TraceState state, Output output) {
        this.state = state;
        this.output = output;
        // No stamp yet, so that the first event takes the slow way.
        stamp = ~state.id();
    }
}
