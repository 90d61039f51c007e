package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.json.Document;
import io.github.qlog4j.writer.privacy.Redactor;
import io.github.qlog4j.writer.record.EventTable;
import io.github.qlog4j.writer.record.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the JSON of one piece for one sink. It changes only drafts, so a piece that the sink refuses leaves nothing
 * behind.
 */
final class Composer {
    /** Room under the size limit for the two warnings, the closing event and the trailer. */
    private static final int ENDING_BYTES = 1024;

    private static final byte[] NO_MEMBERS = Warnings.NO_MEMBERS;

    final Document json;

    /** Of the piece last made: the events in it, those left out for the size limit, and those that were cut. */
    int events;

    int omitted;
    int truncated;

    /** The events that could not be encoded, and the last one's fault. */
    int failed;

    @Nullable
    Throwable failure;

    /** The lost events that its warnings tell of. */
    long reported;

    private final Plan plan;
    private final Labels labels;
    private final List<OpenTrace> drafted = new ArrayList<>();
    private final boolean shared;
    private long attempt;

    Composer(Plan plan, Labels labels, Redactor redactor) {
        this.plan = plan;
        this.labels = labels;
        json = new Document(plan.style(), redactor);
        shared = plan.isSingleStream();
    }

    /**
     * Whether pieces depend on what a sink has taken of each trace, which then needs a group mark before its records.
     */
    static boolean needsTallies(Plan plan) {
        return plan.isSingleStream() || plan.maxTraceBytes() != Setting.UNLIMITED;
    }

    void compose(Output output, int sink, Records records, boolean last) {
        Lane lane = output.lanes[sink];
        events = 0;
        omitted = 0;
        failed = 0;
        failure = null;
        truncated = 0;
        reported = lane.unreported;
        attempt++;
        drafted.clear();
        json.begin(labels.startOf(output).epochMicros(), lane.hasEvents, lane.lastMicros);
        if (lane.nextIndex == 0) {
            json.header(labels.header(output));
            if (lane.earlierEvents > 0) {
                Warnings.continued(json, lane.earlierEvents);
            }
        }
        if (lane.unreported > 0) {
            Warnings.dropped(json, lane.unreported, lane.cause, json.lastMicros(), NO_MEMBERS);
        }
        if (needsTallies(plan)) {
            addWithTallies(records, sink);
        } else {
            add(records.words, records.length, labels.originOf(output.trace));
        }
        if (last) {
            json.trailer();
        }
    }

    /** Makes the piece that ends a file whose trace goes on, in the named file if the name is known. */
    void composeEarlyEnd(Output output, int sink, @Nullable String nextName) {
        Lane lane = output.lanes[sink];
        events = 0;
        json.begin(labels.startOf(output).epochMicros(), lane.hasEvents, lane.lastMicros);
        if (nextName != null) {
            Warnings.continuesIn(json, nextName);
        }
        json.trailer();
    }

    /** Makes the drafts of the piece last made count for this sink. */
    void commit(int sink) {
        for (int i = 0; i < drafted.size(); i++) {
            Tally[] tallies = Objects.requireNonNull(drafted.get(i).tallies);
            tallies[sink].copyFrom(tallies[tallies.length - 1]);
        }
        drafted.clear();
    }

    private void add(long[] words, int length, long origin) {
        for (int at = 0; at < length; at += Layout.lengthOf(words[at])) {
            if (Marks.isMark(words[at])) {
                gap(words[at], json.lastMicros(), NO_MEMBERS);
                count(words[at]);
            } else if (tryEvent(words, at, Math.max(json.lastMicros(), micros(words, at, origin)), NO_MEMBERS)) {
                count(words[at]);
            }
        }
    }

    private void addWithTallies(Records records, int sink) {
        long origin = 0;
        long[] words = records.words;
        OpenTrace trace = null;
        Tally tally = null;
        for (int at = 0; at < records.length; at += Layout.lengthOf(words[at])) {
            if (Layout.typeOf(words[at]) == Marks.GROUP) {
                trace = records.groups.get((int) Marks.numberOf(words[at]));
                tally = draftOf(trace, sink);
                origin = labels.originOf(trace.state);
            } else {
                Objects.requireNonNull(tally);
                long earliest = shared ? tally.lastMicros : json.lastMicros();
                tally.lastMicros = Marks.isMark(words[at]) ? earliest : Math.max(earliest, micros(words, at, origin));
                addOne(words, at, Objects.requireNonNull(trace), tally);
            }
        }
    }

    private void addOne(long[] words, int at, OpenTrace trace, Tally tally) {
        long head = words[at];
        if (!tally.stopped) {
            json.mark();
            int before = json.size();
            boolean introduced = tally.introduced;
            if (!Marks.isMark(head)) {
                if (!event(words, at, trace, tally)) {
                    return;
                }
            } else if (Layout.typeOf(head) != Marks.END) {
                gap(head, tally.lastMicros, members(trace, tally, true));
            }
            tally.bytes += json.size() - before;
            if (json.size() == before || tally.bytes <= plan.maxTraceBytes() - ENDING_BYTES) {
                count(head);
                return;
            }
            json.undo();
            tally.introduced = introduced;
            tally.stopped = true;
            Warnings.stopped(json, tally.lastMicros, members(trace, tally, true));
        }
        boolean closing = Layout.typeOf(head) == EventTable.QUIC_CONNECTION_CLOSED && !tally.closingEventWritten;
        if ((closing || Layout.typeOf(head) == Marks.END) && tally.unreported > 0) {
            Warnings.dropped(
                    json, tally.unreported, DropCause.TRACE_SIZE_LIMIT, tally.lastMicros, members(trace, tally, true));
            reported += tally.unreported;
            tally.unreported = 0;
        }
        if (closing) {
            tally.closingEventWritten = true;
            if (event(words, at, trace, tally)) {
                count(head);
            }
        } else if (!Marks.isMark(head)) {
            tally.unreported++;
            omitted++;
        } else if (Marks.isLoss(head)) {
            tally.unreported += Marks.numberOf(head);
        }
    }

    private boolean event(long[] words, int at, OpenTrace trace, Tally tally) {
        boolean ownTuple = shared && EventTable.hasTuple(words[at]);
        return tryEvent(words, at, tally.lastMicros, members(trace, tally, !ownTuple));
    }

    /** An event that cannot be encoded must not take the piece with it, which may hold other traces too. */
    private boolean tryEvent(long[] words, int at, long micros, byte[] members) {
        try {
            json.event(words, at, micros, members);
            return true;
        } catch (RuntimeException e) {
            Warnings.dropped(json, 1, DropCause.INTERNAL_ERROR, micros, members);
            failure = e;
            failed++;
            reported++;
            return false;
        }
    }

    private void gap(long mark, long micros, byte[] members) {
        switch (Layout.typeOf(mark)) {
            case Marks.DROPPED -> Warnings.dropped(json, Marks.numberOf(mark), DropCause.RING_FULL, micros, members);
            case Marks.FAILED ->
                Warnings.dropped(json, Marks.numberOf(mark), DropCause.INTERNAL_ERROR, micros, members);
            case Marks.SKIPPED -> Warnings.skipped(json, Marks.numberOf(mark), micros, members);
            default -> {}
        }
    }

    private void count(long head) {
        if (!Marks.isMark(head)) {
            events++;
            truncated += Layout.isTruncated(head) ? 1 : 0;
        } else if (Marks.isLoss(head)) {
            reported += Marks.numberOf(head);
        }
    }

    private byte[] members(OpenTrace trace, Tally tally, boolean withTuple) {
        if (!shared) {
            return NO_MEMBERS;
        }
        byte[] members = labels.members(trace, withTuple);
        if (tally.introduced) {
            return members;
        }
        tally.introduced = true;
        byte[] introduction = labels.introduction(trace);
        byte[] both = Arrays.copyOf(members, members.length + introduction.length);
        System.arraycopy(introduction, 0, both, members.length, introduction.length);
        return both;
    }

    private Tally draftOf(OpenTrace trace, int sink) {
        Tally[] tallies = trace.tallies;
        if (tallies == null) {
            tallies = new Tally[trace.output.lanes.length + 1];
            long opened = (trace.state.start().nanoTime() - labels.originOf(trace.state)) / 1000;
            Arrays.setAll(tallies, index -> new Tally(opened));
            trace.tallies = tallies;
        }
        Tally draft = tallies[tallies.length - 1];
        if (trace.draftedFor != attempt) {
            trace.draftedFor = attempt;
            drafted.add(trace);
            draft.copyFrom(tallies[sink]);
            draft.introduced &= draft.restarts == trace.output.lanes[sink].restarts;
            draft.restarts = trace.output.lanes[sink].restarts;
            // The header and any warning of a refused piece count against the limit too.
            draft.bytes += shared ? 0 : json.size();
        }
        return draft;
    }

    private static long micros(long[] words, int at, long origin) {
        return (words[at + Layout.TIME] - origin) / 1000;
    }
}
