package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.EventGate;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/**
 * Starts the events of one trace, with all that such a call needs in one cache line. Any thread may call it.
 *
 * <p>With thousands of slow traces each line that a call touches is a miss. So the gate (which event types pass) and
 * the stamp (the word that tells the consumer whose record it is) are copied here from the {@link TraceState}, which
 * only rare calls reach. A change there must be followed by {@link #copyGate} or {@link #copyStamp}.
 */
abstract class EventSource {
    private volatile EventGate gate;

    /** The state's stamp as it is without drops. */
    private volatile long usualStamp;

    /** Those of {@link #stages}. The clock waits for each load on the way to a builder, and this spares one. */
    private final StageSet[] places;

    /** A value of {@link RingEntrance#drops} at which this trace had lost no event. No entrance has the first. */
    private volatile int entranceDropsSeen = RingEntrance.NEVER;

    final TraceState state;
    final ThreadStages stages;

    EventSource(TraceState state, ThreadStages stages) {
        this.state = state;
        this.stages = stages;
        gate = state.gate();
        places = stages.places;
    }

    /** Call it once the state has its id, and after it is kept. Until then calls ask the state. */
    public final void copyStamp() {
        usualStamp = state.stampWithoutDrops();
    }

    final boolean allows(int type) {
        return gate.allows(type);
    }

    final EventGate gate() {
        return gate;
    }

    /** Call it after each change of the state's gate, holding the state's monitor across both. */
    final void copyGate() {
        gate = state.gate();
    }

    /** The calling thread's builder, or null if the event is lost. */
    final @Nullable EventStage begin(int type) {
        EventStage stage = ThreadStages.findQuickly(places, type);
        if (stage == null) {
            stage = stages.find(type, state);
        }
        if (stage != null) {
            int entranceDrops = stage.entranceDrops();
            stage.begin(entranceDrops == entranceDropsSeen ? usualStamp : stampAfter(entranceDrops));
        }
        return stage;
    }

    private long stampAfter(int entranceDrops) {
        long stamp = state.stamp();
        if (stamp == usualStamp) {
            entranceDropsSeen = entranceDrops;
        }
        return stamp;
    }
}
