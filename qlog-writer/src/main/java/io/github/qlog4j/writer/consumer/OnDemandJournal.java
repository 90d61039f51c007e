package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.compose.TraceHeading;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.privacy.RecordRedactor;
import io.github.qlog4j.format.record.CompactEncoder;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.HeadCodes;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.replay.JournalSettings;
import io.github.qlog4j.format.replay.NotedTrace;
import io.github.qlog4j.format.segment.EndCause;
import io.github.qlog4j.format.segment.PendingStripes;
import io.github.qlog4j.format.segment.SegmentBuilder;
import io.github.qlog4j.format.segment.SegmentId;
import io.github.qlog4j.writer.delivery.TraceLabels;
import io.github.qlog4j.writer.file.DiskLimitException;
import io.github.qlog4j.writer.file.OnDemandFiles;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.trace.TraceState;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A consumer's output in on-demand mode, where events stay binary in segments ({@code .qseg} files) until someone asks
 * for a trace. It decides which notes go between the records, and when blocks are written and segments closed. For the
 * consumer's thread.
 *
 * <p>Each segment has a note on a trace before that trace's records, and the note has its position: how many events
 * came before. So a loss needs no bookkeeping for each trace: the segment is closed, and a reader finds the gap from
 * the notes in the next.
 */
final class OnDemandJournal {
    /** What may wait in memory, unless that is much of a segment. */
    private static final int MOST_PENDING_BYTES = 1 << 20;

    final TraceCache cache;

    private final OnDemandFiles files;
    private final TraceLabels labels;
    private final Counters counters;
    private final long dueNanos;
    private final DefinitionProgress definitions;
    private final PendingStripes pending;
    private final SegmentBuilder segment;
    private final Stopwatch sinceFirstPending = new Stopwatch();
    private final Stopwatch sinceFirstOfSegment = new Stopwatch();

    /** The number of the segment that the pending notes and records are for. */
    private long number = 1;

    OnDemandJournal(ConsumerGroup group, OnDemandFiles files, TraceLabels labels, long cacheBytes) {
        cache = new TraceCache(group, cacheBytes);
        this.files = files;
        this.labels = labels;
        counters = group.counters;
        // Early, so that what is older than the interval is on disk.
        dueNanos = group.settings.flushNanos() / 4 * 3;
        HeadCodes heads = new HeadCodes();
        definitions = new DefinitionProgress(heads);
        pending = new PendingStripes(new CompactEncoder(EventTable.VOCABULARY, heads), (int)
                Math.min(MOST_PENDING_BYTES, files.segmentBytes() / 2));
        segment = new SegmentBuilder(files);
        definitions.begin(JournalSettings.toMap(group.settings.delivery().style()), segment);
        segment.begin(files.idOf(number), ThreadLocalRandom.current().nextLong(), files);
    }

    /** Adds an event whose trace is in the cache, and says whether it did. It redacts only an event that it adds. */
    boolean addUsual(long stamp, long[] record, int at, RecordRedactor redactor) {
        int place = cache.find(stamp);
        if (place < 0 || pending.isFull() || RecordLayout.isTruncated(record[at])) {
            return false;
        }
        long id = TraceState.idOf(stamp);
        pending.makeRoomFor(id, RecordLayout.lengthOf(record[at]));
        redactor.redact(record, at);
        long micros = cache.microsOf(place, record[at + RecordLayout.TIME]);
        pending.addRecord(id, micros, record, at);
        cache.count(place, micros);
        return true;
    }

    /** Whether a record of this length can be added. If not, {@link #writeFull} must come first. */
    boolean makeRoomFor(OnDemandTrace trace, int words) {
        cache.release(trace);
        if (pending.isFull()) {
            return false;
        }
        if (trace.describedIn != number) {
            describe(trace, false);
        }
        pending.makeRoomFor(trace.id, words);
        return true;
    }

    void add(OnDemandTrace trace, long[] record, int at) {
        pending.addRecord(trace.id, trace.startEpochMicros + trace.lastMicros, record, at);
        trace.position += ControlRecords.eventsOf(record[at]);
        if (RecordLayout.isTruncated(record[at])) {
            counters.add(Counter.TRUNCATED, 1);
        }
    }

    /** Lets look-ups find a trace by its new name, also before its next event. */
    void noteAnyNewName(OnDemandTrace trace) {
        if (trace.describedIn != OnDemandTrace.NO_SEGMENT && trace.indexedAs != trace.state.odcid()) {
            writeFull();
            describe(trace, false);
        }
    }

    /** The last note is a whole one, so that one damaged block does not cost a trace its name. */
    void end(OnDemandTrace trace) {
        writeFull();
        describe(trace, true);
    }

    void writeFull() {
        while (pending.isFull()) {
            writeBlock();
        }
        if (segment.size() >= files.segmentBytes() || segment.isTableFull()) {
            closeSegment();
        }
    }

    /** Does what time has made due. */
    void step(long now) {
        if (!pending.isEmpty()) {
            sinceFirstPending.start(now);
        }
        if (!pending.isEmpty() || segment.hasRecords()) {
            sinceFirstOfSegment.start(now);
        }
        if (sinceFirstOfSegment.hasRun(files.segmentNanos(), now)) {
            closeSegment();
        } else if (sinceFirstPending.hasRun(dueNanos, now)) {
            flush();
        }
    }

    void flush() {
        writeAll();
        writeFull();
    }

    /** @param givenUp whether to leave the open segment to the next agent, and what is pending unwritten */
    void close(boolean givenUp) {
        if (!givenUp) {
            closeSegment();
        }
        files.close();
    }

    private void closeSegment() {
        writeAll();
        if (segment.hasRecords()) {
            beginSegment(EndCause.PLANNED).run();
        }
        sinceFirstOfSegment.reset();
    }

    private void describe(OnDemandTrace trace, boolean last) {
        cache.release(trace);
        byte[] odcid = trace.state.odcid();
        TraceHeading heading = labels.headingOf(trace.state);

        if (trace.describedIn != number || trace.indexedAs != odcid) {
            segment.addKeys(trace.id, heading.odcid(), heading.description().groupId());
        }
        if (!addNote(trace, heading, last)) {
            var unused = addNote(trace, heading.bare(), last);
        }
        trace.describedIn = number;
        trace.indexedAs = odcid;
    }

    private boolean addNote(OnDemandTrace trace, TraceHeading heading, boolean last) {
        return pending.addNote(trace.id, trace.position, new NotedTrace(heading, null, 0), last);
    }

    private void writeAll() {
        if (!pending.isEmpty()) {
            try {
                files.checkStillThere();
            } catch (IOException e) {
                giveUpSegment(e);
            }
        }
        while (!pending.isEmpty()) {
            writeBlock();
        }
        sinceFirstPending.reset();
        pending.shrink();
    }

    private void writeBlock() {
        for (int tries = 1; ; tries++) {
            try {
                int bytes = pending.bytes();
                definitions.addNew(segment);
                counters.add(Counter.WRITTEN, pending.writeBlock(segment));
                counters.add(Counter.BYTES_BEFORE_COMPRESSION, bytes - pending.bytes());
                counters.add(Counter.PROGRESS, 1);
                return;
            } catch (Throwable e) {
                if (!FullHeap.allowsRetry(e, tries)) {
                    giveUpSegment(e);
                    return;
                }
            }
        }
    }

    /** All that is pending goes too, since the lost block may have had the notes that it needs. */
    private void giveUpSegment(Throwable cause) {
        Runnable closeLast = beginSegment(EndCause.LOSS);
        counters.drop(
                cause instanceof DiskLimitException
                        ? DropCause.DISK_LIMIT
                        : cause instanceof IOException ? DropCause.WRITE_FAILED : DropCause.INTERNAL_ERROR,
                pending.discard());
        closeLast.run();
        files.reportFault(cause);
    }

    /** Returns what closes the last one, for when all else is in order again. */
    private Runnable beginSegment(int endCauseOfLast) {
        long nextNumber = number + 1;
        SegmentId next = files.idOf(nextNumber);
        long salt = ThreadLocalRandom.current().nextLong();
        Runnable closeLast = files.moveOn(segment, endCauseOfLast, next);
        segment.begin(next, salt, files);
        // So that each trace's next event goes the way that gives it a note.
        cache.releaseAll();
        number = nextNumber;
        sinceFirstOfSegment.reset();
        return closeLast;
    }
}
