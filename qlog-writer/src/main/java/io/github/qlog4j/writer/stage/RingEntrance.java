package io.github.qlog4j.writer.stage;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the builders of one ring share: the ring, the clock, and the accounting for events that do not get in. All
 * calling threads use it without a lock.
 *
 * <p>Closing the agent cuts it off from the ring, since the host may keep a trace or builder for long. So a user reads
 * {@link #ring} once and allows for null. A drop is counted in its trace before {@link #drops} changes, so that whoever
 * sees the change finds the new count.
 */
public final class RingEntrance {
    private static final int MAX_HELD_WORDS = 256;

    /** No value of {@link #drops}, which is always even. */
    static final int NEVER = 1;

    private static final AtomicIntegerFieldUpdater<RingEntrance> DROPS =
            AtomicIntegerFieldUpdater.newUpdater(RingEntrance.class, "drops");

    /** Changes after each drop of any trace, so that until then no call has to look at its trace's own count. */
    volatile int drops;

    LongSupplier clock;
    final boolean keepsSecrets;

    @Nullable
    Ring ring;

    final Counters counters;
    private @Nullable TraceTable traces;

    public RingEntrance(Ring ring, TraceTable traces, Counters counters, LongSupplier clock, boolean keepsSecrets) {
        this.ring = ring;
        this.traces = traces;
        this.counters = counters;
        this.clock = clock;
        this.keepsSecrets = keepsSecrets;
    }

    void disconnect() {
        clock = Clocks.SYSTEM.nanoTime();
        ring = null;
        traces = null;
    }

    /** Accounts for an event that found no room. What tells how a connection ended is saved all the same. */
    void reject(EventStage event, Ring full, long stamp, long time) {
        TraceTable table = traces;
        TraceState trace = table == null ? null : table.find(TraceState.idOf(stamp));
        if (trace != null) {
            boolean closing = event.type() == EventTable.QUIC_CONNECTION_CLOSED;
            if (closing && event.length() <= MAX_HELD_WORDS && hold(trace, event, time)) {
                return;
            }
            if (closing || event.type() == EventTable.LOGLEVEL_ERROR) {
                trace.keep();
            }
            if (!full.isSealing()) {
                countDrop(trace);
            }
        }
        counters.add(Counter.OFFERED, 1);
        counters.drop(full.isClosing() ? DropCause.CLOSED : DropCause.RING_FULL, 1);
    }

    /** Accounts for an event that could not even be begun. */
    void fail(TraceState trace) {
        countDrop(trace);
        counters.add(Counter.OFFERED, 1);
        counters.drop(DropCause.INTERNAL_ERROR, 1);
        counters.callFailed();
    }

    private void countDrop(TraceState trace) {
        trace.countDrop();
        DROPS.addAndGet(this, 2);
    }

    private static boolean hold(TraceState trace, EventStage event, long time) {
        try {
            return trace.holdClosingEvent(event.toRecord(time));
        } catch (OutOfMemoryError e) {
            return false;
        }
    }
}
