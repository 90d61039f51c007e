package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** The base of the generated groups of events, such as what {@code trace.quic()} returns. */
abstract class StagedEvents {
    final TraceState trace;

    /**
     * Those of the handle's {@link Stages}. The clock waits for each load on the way to a builder, and this spares one.
     */
    private final StageSet[] places;

    /** A caller may hold only this group, and the trace must not count as abandoned while it does. */
    final TraceHandle handle;

    StagedEvents(TraceHandle handle) {
        this.handle = handle;
        trace = handle.state;
        places = handle.stages.places;
    }

    final @Nullable Stage begin(int type) {
        Stage stage = Stages.beginQuickly(places, type, trace);
        return stage != null ? stage : handle.stages.begin(type, trace);
    }
}
