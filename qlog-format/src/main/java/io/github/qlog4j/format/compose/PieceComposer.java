package io.github.qlog4j.format.compose;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.format.json.PieceJson;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the JSON of one piece for one sink: the header if it is the first, the events, and warnings for those that are
 * missing. It also applies the size limit of a trace. For one thread.
 *
 * <p>The {@link FilePosition} and what each {@link TraceLedger} says was taken change only in {@link #commit}, so a
 * piece that the sink refuses leaves nothing behind. Each piece overwrites the JSON and the counts of the last.
 */
public final class PieceComposer {
    /** Room under the size limit for the two warnings, the closing event and the trailer. */
    private static final int ENDING_BYTES = 1024;

    public final PieceJson json;

    /** Of the piece last made: the events in it, those left out for the size limit, and those that were cut. */
    public int events;

    public int omitted;
    public int truncated;

    /** The events that could not be encoded, and the last one's fault. */
    public int failed;

    public @Nullable Throwable failure;

    private final long maxTraceBytes;
    private final List<TraceLedger> drafted = new ArrayList<>();

    /** The missing events that its warnings tell of. */
    private long reported;

    private long attempt;
    private int fileNumber;

    public PieceComposer(JsonStyle style, RegisteredNames names, long maxTraceBytes) {
        json = new PieceJson(style, names);
        this.maxTraceBytes = maxTraceBytes;
    }

    /** Makes a piece without a trailer. The header is null unless this is the file's piece 0. */
    public void compose(FilePosition file, long epochMicros, byte @Nullable [] header, int sink, PieceRecords records) {
        begin(file, epochMicros);
        if (header != null) {
            json.header(header);
            if (file.earlierEvents > 0) {
                WarningEvents.continued(json, file.earlierEvents, file.followsSegments);
            }
        }
        reported = file.unreported;
        if (reported > 0) {
            WarningEvents.dropped(json, reported, file.cause, json.lastMicros(), WarningEvents.NO_MEMBERS);
        }
        if (records.ledgers.isEmpty()) {
            add(records.words, records.length);
        } else {
            addWithLedgers(records, sink);
        }
    }

    /** Makes the piece that ends a file whose trace goes on, in the named file if the name is known. */
    public void composeEarlyEnd(FilePosition file, long epochMicros, @Nullable String nextName) {
        begin(file, epochMicros);
        if (nextName != null) {
            WarningEvents.continuesIn(json, nextName);
        }
        json.trailer();
    }

    /** Adds to the piece that the trace's first events are in no segment. */
    public void warnOfMissingBeginning(long earlierEvents) {
        WarningEvents.lacksBeginning(json, earlierEvents);
    }

    public void warnOfMissingEnd(boolean afterCrash) {
        WarningEvents.lacksEnd(json, afterCrash);
    }

    /** Notes that the sink took the piece last made. */
    public void commit(FilePosition file, int sink) {
        for (int i = 0; i < drafted.size(); i++) {
            drafted.get(i).takenBy(sink).copyFrom(drafted.get(i).draft);
        }
        drafted.clear();
        file.hasEvents = json.hasEvents();
        file.lastMicros = json.lastMicros();
        file.accountedFor += events + reported;
        file.unreported = 0;
    }

    private void begin(FilePosition file, long epochMicros) {
        events = 0;
        omitted = 0;
        failed = 0;
        failure = null;
        truncated = 0;
        attempt++;
        fileNumber = file.filesBefore + 1;
        drafted.clear();
        json.begin(epochMicros, file.hasEvents, file.lastMicros);
    }

    private void add(long[] words, int length) {
        for (int at = 0; at < length; at += RecordLayout.lengthOf(words[at])) {
            if (tryRecord(words, at, WarningEvents.NO_MEMBERS)) {
                count(words[at]);
            }
        }
    }

    private void addWithLedgers(PieceRecords records, int sink) {
        long[] words = records.words;
        TraceLedger trace = draft(records.ledgers.get(0), sink);
        for (int at = 0; at < records.length; at += RecordLayout.lengthOf(words[at])) {
            int type = RecordLayout.typeOf(words[at]);
            if (type == ControlRecords.GROUP) {
                trace = draft(records.ledgers.get((int) ControlRecords.numberOf(words[at])), sink);
            } else if (trace.draft.stopped || (type != ControlRecords.END && !addWithinLimit(words, at, trace))) {
                addAfterStop(words, at, trace);
            }
        }
    }

    /** Says whether the record is dealt with; if not, the trace stops before it. */
    private boolean addWithinLimit(long[] words, int at, TraceLedger trace) {
        TraceLedger.Entry draft = trace.draft;
        json.mark();
        int before = json.size();
        int introducedIn = draft.introducedIn;
        if (!tryRecord(words, at, labelsOf(words[at], trace))) {
            return true;
        }
        draft.bytes += json.size() - before;
        if (draft.bytes <= maxTraceBytes - ENDING_BYTES) {
            count(words[at]);
            return true;
        }
        json.undo();
        draft.introducedIn = introducedIn;
        draft.stopped = true;
        WarningEvents.stopped(json, words[at + RecordLayout.TIME], labels(trace, true));
        return false;
    }

    /** Only the event that tells how the connection ended still gets in. */
    private void addAfterStop(long[] words, int at, TraceLedger trace) {
        TraceLedger.Entry draft = trace.draft;
        long head = words[at];
        boolean closing = RecordLayout.typeOf(head) == EventTable.QUIC_CONNECTION_CLOSED && !draft.closingEventWritten;
        if ((closing || RecordLayout.typeOf(head) == ControlRecords.END) && draft.unreported > 0) {
            WarningEvents.dropped(
                    json,
                    draft.unreported,
                    DropCause.TRACE_SIZE_LIMIT,
                    words[at + RecordLayout.TIME],
                    labels(trace, true));
            reported += draft.unreported;
            draft.unreported = 0;
        }
        if (closing) {
            draft.closingEventWritten = true;
            if (tryRecord(words, at, labelsOf(head, trace))) {
                count(head);
            }
        } else if (!ControlRecords.isControl(head)) {
            draft.unreported++;
            omitted++;
        } else if (ControlRecords.isLoss(head)) {
            draft.unreported += ControlRecords.numberOf(head);
        }
    }

    /** An event that cannot be encoded must not take the piece with it, which may hold other traces too. */
    private boolean tryRecord(long[] words, int at, byte[] labels) {
        long micros = words[at + RecordLayout.TIME];
        if (ControlRecords.isControl(words[at])) {
            gap(words[at], micros, labels);
            return true;
        }
        try {
            json.event(words, at, micros, labels);
            return true;
        } catch (RuntimeException e) {
            WarningEvents.dropped(json, 1, DropCause.INTERNAL_ERROR, micros, labels);
            failure = e;
            failed++;
            reported++;
            return false;
        }
    }

    private void gap(long head, long micros, byte[] labels) {
        long number = ControlRecords.numberOf(head);
        switch (RecordLayout.typeOf(head)) {
            case ControlRecords.DROPPED -> WarningEvents.dropped(json, number, DropCause.RING_FULL, micros, labels);
            case ControlRecords.FAILED -> WarningEvents.dropped(json, number, DropCause.INTERNAL_ERROR, micros, labels);
            case ControlRecords.SKIPPED -> WarningEvents.skipped(json, number, micros, labels);
            default -> {}
        }
    }

    private void count(long head) {
        if (ControlRecords.isControl(head)) {
            reported += ControlRecords.eventsOf(head);
        } else {
            events++;
            truncated += RecordLayout.isTruncated(head) ? 1 : 0;
        }
    }

    private byte[] labelsOf(long head, TraceLedger trace) {
        return labels(trace, ControlRecords.isControl(head) || !EventTable.hasTuple(head));
    }

    private byte[] labels(TraceLedger trace, boolean withTuple) {
        byte[] labels = trace.labels.ofEvent(withTuple);
        if (trace.draft.introducedIn == fileNumber) {
            return labels;
        }
        trace.draft.introducedIn = fileNumber;
        byte[] introduction = trace.labels.introduction();
        byte[] both = Arrays.copyOf(labels, labels.length + introduction.length);
        System.arraycopy(introduction, 0, both, labels.length, introduction.length);
        return both;
    }

    private TraceLedger draft(TraceLedger trace, int sink) {
        if (trace.draftedFor != attempt) {
            trace.draftedFor = attempt;
            drafted.add(trace);
            trace.draft.copyFrom(trace.takenBy(sink));
            // In a file of its own, the header and any warning of a refused piece count against the limit too.
            trace.draft.bytes += trace.labels == GroupLabels.NONE ? json.size() : 0;
        }
        return trace;
    }
}
