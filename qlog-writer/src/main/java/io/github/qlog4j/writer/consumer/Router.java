package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.record.Failures;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import org.jspecify.annotations.Nullable;

/** Takes each record to its trace's output or recording, and marks where events are missing. It never writes. */
final class Router {
    private final Plan plan;
    private final TraceTable table;
    private final @Nullable OpenTrace[] open;
    private final Spool spool;
    private final FlightRecorder recorder;
    private final Counters counters;
    private final long[] mark = new long[1];

    /** @param open a place for each of the table's slots, shared by the consumers since each trace has just one */
    Router(
            Plan plan,
            TraceTable table,
            @Nullable OpenTrace[] open,
            Spool spool,
            FlightRecorder recorder,
            Counters counters) {
        this.plan = plan;
        this.table = table;
        this.open = open;
        this.spool = spool;
        this.recorder = recorder;
        this.counters = counters;
    }

    void accept(long stamp, long[] words, int at, int length) {
        OpenTrace trace = open[slotOf(stamp)];
        if (trace == null || trace.stamp != stamp) {
            trace = resolve(stamp);
            if (trace == null) {
                counters.drop(DropCause.CLOSED, 1);
                return;
            }
        }
        deliver(trace, words, at, length);
    }

    /** Accounts for an event on which {@link #accept} threw, or that its caller could not complete. It cannot fail. */
    void failed(long stamp) {
        counters.drop(DropCause.INTERNAL_ERROR, 1);
        OpenTrace trace = open[slotOf(stamp)];
        if (trace != null && trace.state.id() == TraceState.idOf(stamp)) {
            trace.unmarkedFailures++;
            // Sends the trace's next event through resolve(), which marks the gap.
            trace.stamp = ~stamp;
        } else {
            TraceState state = table.find(TraceState.idOf(stamp));
            if (state != null) {
                state.failuresBeforeFirstEvent++;
            }
        }
    }

    /** The consumer's side of a trace, or null if the trace is finished. */
    @Nullable
    OpenTrace open(TraceState state) {
        if (table.find(state.id()) != state) {
            return null;
        }
        OpenTrace trace = open[slotOf(state.id())];
        if (trace == null) {
            // Which trace the consumer meets first is chance, and must not decide a shared file's vantage point.
            trace = new OpenTrace(state, spool.outputFor(plan.isSingleStream() ? table.first() : state));
            if (plan.flightRecorder() && !state.description().endpointWide()) {
                trace.recording = recorder.begin();
            }
            trace.unmarkedFailures = state.failuresBeforeFirstEvent;
            open[slotOf(state.id())] = trace;
        }
        return trace;
    }

    void keep(OpenTrace trace) {
        Recording recording = trace.recording;
        if (recording != null) {
            trace.recording = null;
            recorder.keep(trace, recording);
        }
    }

    /** Adds what the trace still has to say, forgets it, and returns whether its output has anything of it. */
    boolean end(OpenTrace trace) {
        TraceState state = trace.state;
        try {
            markLosses(trace, state.drops());
            long[] closingEvent = state.takeClosingEvent();
            if (closingEvent.length > 0) {
                counters.add(Counter.OFFERED, 1);
                deliver(trace, closingEvent, 0, closingEvent.length);
            }
            if (state.isKept()) {
                keep(trace);
            }
            if (trace.recording != null) {
                recorder.discard(trace.recording);
                return false;
            }
            if (!trace.hasEvents && state.isOff()) {
                return false;
            }
            spool.mark(trace, Marks.END, 0);
            return true;
        } finally {
            state.unwatch();
            open[slotOf(state.id())] = null;
            table.remove(state);
        }
    }

    private @Nullable OpenTrace resolve(long stamp) {
        TraceState state = table.find(TraceState.idOf(stamp));
        OpenTrace trace = state == null ? null : open(state);
        if (trace != null) {
            markLosses(trace, trace.state.dropsAt(stamp));
            trace.hasEvents = true;
            trace.stamp = stamp;
        }
        return trace;
    }

    private void markLosses(OpenTrace trace, long drops) {
        if (trace.unmarkedFailures > 0) {
            mark[0] = Marks.of(Marks.FAILED, trace.unmarkedFailures);
            deliver(trace, mark, 0, 1);
            trace.unmarkedFailures = 0;
        }
        if (drops > trace.markedDrops) {
            mark[0] = Marks.of(Marks.DROPPED, drops - trace.markedDrops);
            deliver(trace, mark, 0, 1);
            trace.markedDrops = drops;
            trace.hasEvents = true;
        }
    }

    private void deliver(OpenTrace trace, long[] words, int at, int length) {
        Recording recording = trace.recording;
        if (recording != null) {
            if (!Failures.isFailure(words, at)) {
                recorder.record(recording, words, at, length);
                return;
            }
            keep(trace);
        }
        spool.append(trace, words, at, length);
    }

    private int slotOf(long stampOrId) {
        return (int) stampOrId & (open.length - 1);
    }
}
