package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import io.github.qlog4j.writer.traffic.TrafficCounter;
import org.jspecify.annotations.Nullable;

/** What the consumers of one agent have in common. */
public final class ConsumerGroup implements TrafficCounter.TraceStarts {
    final ConsumerSettings settings;
    final TraceTable table;
    final Counters counters;
    final Reporter reporter;

    /** A place for each of the table's slots. Only a trace's own consumer touches its place. */
    final @Nullable OpenTrace[] openTraces;

    public ConsumerGroup(ConsumerSettings settings, TraceTable table, Counters counters, Reporter reporter) {
        this.settings = settings;
        this.table = table;
        this.counters = counters;
        this.reporter = reporter;
        openTraces = new OpenTrace[table.capacity()];
    }

    @Override
    public long nanosUntil(long traceId, long nanoTime) {
        TraceState trace = table.find(traceId);
        return trace == null ? -1 : nanoTime - trace.startNanos();
    }

    /** The trace in the slot of this id or stamp, which may be a later one. */
    @Nullable
    OpenTrace inSlotOf(long idOrStamp) {
        return openTraces[slotOf(idOrStamp)];
    }

    int slotOf(long idOrStamp) {
        return (int) idOrStamp & (openTraces.length - 1);
    }
}
