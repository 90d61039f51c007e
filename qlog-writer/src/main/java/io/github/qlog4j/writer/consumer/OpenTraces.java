package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.compose.GroupLabels;
import io.github.qlog4j.format.compose.TraceLedger;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.delivery.DeliverySettings;
import io.github.qlog4j.writer.delivery.TraceLabels;
import io.github.qlog4j.writer.trace.SharedTimeline;
import io.github.qlog4j.writer.trace.StartTime;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** Makes one consumer's side of a trace when it first meets the trace, and forgets it when the trace is finished. */
final class OpenTraces {
    private final ConsumerGroup group;
    private final Backlogs backlogs;
    private final FlightRecorder recorder;
    private final TraceLabels labels;
    private final int sinks;
    private final @Nullable OnDemandJournal onDemand;

    OpenTraces(
            ConsumerGroup group,
            Backlogs backlogs,
            FlightRecorder recorder,
            TraceLabels labels,
            int sinks,
            @Nullable OnDemandJournal onDemand) {
        this.group = group;
        this.backlogs = backlogs;
        this.recorder = recorder;
        this.labels = labels;
        this.sinks = sinks;
        this.onDemand = onDemand;
    }

    /** Null if the trace is finished. */
    @Nullable
    OpenTrace withId(long id) {
        TraceState state = group.table.find(id);
        OpenTrace trace = group.inSlotOf(id);
        return state == null ? null : trace != null ? trace : open(state);
    }

    void forget(OpenTrace trace) {
        trace.leaveCache();
        trace.state.unwatch();
        group.openTraces[group.slotOf(trace.state.id())] = null;
        group.table.remove(trace.state);
    }

    private OpenTrace open(TraceState state) {
        DeliverySettings settings = group.settings.delivery();
        SharedTimeline timeline = settings.timeline();
        OpenTrace trace;
        if (timeline == null) {
            trace = onDemand == null
                    ? new OpenTrace(state, new Backlog(state), state.startNanos())
                    : new OnDemandTrace(state, onDemand);
            trace.ledger =
                    settings.maxTraceBytes() == Setting.UNLIMITED ? null : new TraceLedger(sinks, GroupLabels.NONE);
        } else {
            // Which trace the consumer meets first is chance, and must not decide the stream's vantage point.
            TraceState first = group.table.first();
            trace = new OpenTrace(
                    state,
                    backlogs.ofSingleStream(first),
                    timeline.originOf(new StartTime(state.startNanos(), state.startEpochMicros())));
            trace.ledger = new TraceLedger(
                    sinks, labels.groupOf(state, first.description().vantagePoint()));
        }
        if (group.settings.flightRecorder() && !state.description().endpointWide()) {
            trace.recording = recorder.begin();
        }
        group.openTraces[group.slotOf(state.id())] = trace;
        return trace;
    }
}
