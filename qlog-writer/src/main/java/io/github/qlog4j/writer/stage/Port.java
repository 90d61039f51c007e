package io.github.qlog4j.writer.stage;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.record.EventTable;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The builders' way to a ring. It lets go of the ring on closing, since other threads keep builders for long. */
public final class Port {
    private static final int MAX_HELD_WORDS = 256;

    final LongSupplier clock;
    final boolean keepsSecrets;

    @Nullable
    Ring ring;

    private final Counters counters;
    private @Nullable TraceTable traces;

    public Port(Ring ring, TraceTable traces, Counters counters, LongSupplier clock, boolean keepsSecrets) {
        this.ring = ring;
        this.traces = traces;
        this.counters = counters;
        this.clock = clock;
        this.keepsSecrets = keepsSecrets;
    }

    public void disconnect() {
        ring = null;
        traces = null;
    }

    /** Accounts for an event that found no room. What tells how a connection ended is saved all the same. */
    void reject(Stage event, Ring full, long stamp, long time) {
        TraceTable table = traces;
        TraceState trace = table == null ? null : table.find(TraceState.idOf(stamp));
        if (trace != null) {
            boolean closing = event.type() == EventTable.QUIC_CONNECTION_CLOSED;
            if (closing && event.length() <= MAX_HELD_WORDS && trace.holdClosingEvent(event.toRecord(time))) {
                return;
            }
            if (closing || event.type() == EventTable.LOGLEVEL_ERROR) {
                trace.keep();
            }
            if (!full.isSealing()) {
                trace.countDrop();
            }
        }
        counters.add(Counter.OFFERED, 1);
        counters.drop(full.isClosing() ? DropCause.CLOSED : DropCause.RING_FULL, 1);
    }
}
