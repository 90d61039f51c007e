package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.Gate;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/**
 * All that a call needs of its trace, in one cache line. With thousands of slow traces each line that a call touches
 * is a miss, so the gate and the id are copied here from the {@link TraceState}, which only rare calls reach.
 */
abstract class EventSource {
    private volatile Gate gate;

    /** The state's id, once a call has copied it; the state gets it after this object is made. */
    private volatile long id;

    /** Those of {@link #stages}. The clock waits for each load on the way to a builder, and this spares one. */
    private final StageSet[] places;

    /** A value of {@link Port#drops} at which this trace had lost no event. No port has the first. */
    private volatile int portDropsSeen = Port.NEVER;

    final TraceState state;
    final Stages stages;

    EventSource(TraceState state, Stages stages) {
        this.state = state;
        this.stages = stages;
        gate = state.gate();
        places = stages.places;
    }

    final boolean allows(int type) {
        return gate.allows(type);
    }

    final Gate gate() {
        return gate;
    }

    /** Call it after each change of the state's gate, holding the state's monitor across both. */
    final void copyGate() {
        gate = state.gate();
    }

    /** The calling thread's builder, or null if the event is lost. */
    final @Nullable Stage begin(int type) {
        Stage stage = Stages.findQuickly(places, type);
        if (stage == null) {
            stage = stages.find(type, state);
        }
        if (stage != null) {
            int portDrops = stage.portDrops();
            stage.begin(portDrops == portDropsSeen ? id : stampAfter(portDrops));
        }
        return stage;
    }

    private long stampAfter(int portDrops) {
        long stamp = state.stamp();
        if (stamp == state.id()) {
            id = stamp;
            portDropsSeen = portDrops;
        }
        return stamp;
    }
}
