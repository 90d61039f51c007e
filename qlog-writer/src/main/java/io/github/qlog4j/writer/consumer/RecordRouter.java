package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.privacy.RecordRedactor;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.trace.FailureEvents;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.traffic.TrafficCounter;
import org.jspecify.annotations.Nullable;

/**
 * Takes each record from the ring to where its trace collects them: a backlog, the flight recorder or the on-demand
 * journal. On the way it redacts the record, puts its time on the file's time line, and marks where events are missing.
 * For the consumer's thread.
 *
 * <p>It never writes: where there is no room it returns false, and gets the same record again after
 * {@link BacklogWriter#makeRoom}. So it must not change a record before the room is certain.
 */
final class RecordRouter {
    private final ConsumerGroup group;
    private final OpenTraces traces;
    private final Backlogs backlogs;
    private final FlightRecorder recorder;
    private final RecordRedactor redactor;
    private final TrafficCounter traffic;
    private final @Nullable OnDemandJournal onDemand;
    private final long[] control = new long[ControlRecords.WORDS];

    RecordRouter(
            ConsumerGroup group,
            OpenTraces traces,
            Backlogs backlogs,
            FlightRecorder recorder,
            @Nullable OnDemandJournal onDemand,
            RecordRedactor redactor) {
        this.group = group;
        this.traces = traces;
        this.backlogs = backlogs;
        this.recorder = recorder;
        this.onDemand = onDemand;
        this.redactor = redactor;
        traffic = group.counters.traffic().newCounter();
    }

    boolean accept(long stamp, long[] record, int at) {
        boolean taken = (onDemand != null && onDemand.addUsual(stamp, record, at, redactor))
                || acceptByTrace(stamp, record, at);
        if (taken) {
            traffic.count(TraceState.idOf(stamp), record, at, group);
        }
        return taken;
    }

    private boolean acceptByTrace(long stamp, long[] record, int at) {
        OpenTrace trace = group.inSlotOf(stamp);
        if (trace == null || trace.stamp != stamp) {
            trace = traces.withId(TraceState.idOf(stamp));
            if (trace == null) {
                group.counters.drop(DropCause.CLOSED, 1);
                return true;
            }
            // First, since the losses may have come after the trace was kept.
            trace.beginFileIfKept(stamp);
            if (!markLosses(trace, trace.state.dropsAt(stamp))) {
                return false;
            }

            trace.hasRecords = true;
            trace.stamp = stamp;
        }
        boolean added = addEvent(trace, record, at);
        if (added && trace instanceof OnDemandTrace journaled && !trace.isBuffered()) {
            journaled.journal.cache.hold(journaled);
        }
        return added;
    }

    /** Accounts for an event on which {@link #accept} threw, or that its caller could not complete. It cannot fail. */
    void failed(long stamp) {
        group.counters.drop(DropCause.INTERNAL_ERROR, 1);
        OpenTrace trace = group.inSlotOf(stamp);
        if (trace != null && trace.state.id() == TraceState.idOf(stamp)) {
            trace.unmarkedFailures++;
            trace.leaveCache();
            // Sends the trace's next event the slow way, which marks the gap.
            trace.stamp = ~stamp;
        } else {
            TraceState state = group.table.find(TraceState.idOf(stamp));
            if (state != null) {
                state.failuresBeforeFirstEvent++;
            }
        }
    }

    /** Adds what a trace that gets no more events from the ring still has to say. */
    boolean addLastWords(OpenTrace trace) {
        TraceState state = trace.state;
        trace.beginFileIfKept(state.stamp());
        if (!markLosses(trace, state.drops())) {
            return false;
        }

        long[] held = state.sealClosingEvent();
        if (held.length > 0) {
            if (!addEvent(trace, held, 0)) {
                return false;
            }
            traffic.count(state.id(), held, 0, group);
            // Unless giving up has counted it meanwhile.
            group.counters.add(Counter.OFFERED, state.takeClosingEvent().length > 0 ? 1 : 0);
        }
        if (state.isKept()) {
            recorder.keep(trace);
        }
        return !recorder.isHandingOver();
    }

    boolean addControlRecord(OpenTrace trace, int type, long number) {
        if (!makeRoomFor(trace, ControlRecords.WORDS)) {
            return false;
        }
        control[0] = ControlRecords.head(type, number);
        add(trace, control, 0);
        return true;
    }

    private boolean markLosses(OpenTrace trace, long drops) {
        if (trace.unmarkedFailures > 0 && !addControlRecord(trace, ControlRecords.FAILED, trace.unmarkedFailures)) {
            return false;
        }
        trace.unmarkedFailures = 0;
        if (drops > trace.markedDrops) {
            if (!addControlRecord(trace, ControlRecords.DROPPED, drops - trace.markedDrops)) {
                return false;
            }
            trace.markedDrops = drops;
            trace.hasRecords = true;
        }
        return true;
    }

    private boolean addEvent(OpenTrace trace, long[] record, int at) {
        if (trace.recording != null && FailureEvents.isFailure(record, at)) {
            recorder.keep(trace);
            return false;
        }
        if (!makeRoomFor(trace, RecordLayout.lengthOf(record[at]))) {
            return false;
        }
        // Only now, since a record that is offered again must not get a pseudonym's pseudonym.
        redactor.redact(record, at);
        trace.lastMicros = Math.max(trace.lastMicros, trace.microsAt(record[at + RecordLayout.TIME]));
        add(trace, record, at);
        return true;
    }

    private boolean makeRoomFor(OpenTrace trace, int words) {
        if (trace instanceof OnDemandTrace journaled) {
            return journaled.journal.makeRoomFor(journaled, words)
                    && (!trace.isBuffered() || backlogs.makeRoomFor(trace.backlog, words));
        }
        return trace.recording == null ? backlogs.makeRoomFor(trace.backlog, words) : recorder.makeRoomFor(words);
    }

    private void add(OpenTrace trace, long[] record, int at) {
        FlightRecording recording = trace.recording;
        if (recording != null) {
            recorder.record(recording, record, at, trace.lastMicros);
        } else if (trace.isBuffered()) {
            backlogs.add(trace, record, at, trace.lastMicros);
        }
        if (trace instanceof OnDemandTrace journaled) {
            journaled.journal.add(journaled, record, at);
        }
    }
}
