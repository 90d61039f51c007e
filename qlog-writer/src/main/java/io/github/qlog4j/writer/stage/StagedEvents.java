package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.TraceState;

/** The base of the generated groups of events, such as what {@code trace.quic()} returns. */
abstract class StagedEvents {
    final TraceState trace;
    final Stages stages;

    /** A caller may hold only this group, and the trace must not count as abandoned while it does. */
    final TraceHandle handle;

    StagedEvents(TraceHandle handle) {
        this.handle = handle;
        trace = handle.state;
        stages = handle.stages;
    }
}
