package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.page.HeldRecords;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * In on-error mode, holds the first and the latest records of each trace in memory, in an even share of the pages. If
 * the trace fails or is kept they move to its backlog, with a mark for the gap between; otherwise they are discarded
 * when it closes. For the consumer's thread.
 *
 * <p>Kept records pass through one array, so {@link #handOver} must finish with one trace before the next is kept.
 */
final class FlightRecorder {
    private static final int FIRST_WORDS = 1024;
    private static final int LATEST_WORDS = CompactStore.MAX_WORDS;

    private final CompactStore store;
    private final Backlogs backlogs;
    private final Counters counters;

    /** In the order of access, which lets one go to the back without taking heap. */
    private final Map<FlightRecording, FlightRecording> recordings = new LinkedHashMap<>(16, 0.75f, true);

    /** The records of a trace that was kept, as far as they are not yet in its backlog. */
    private final long[] kept;

    private @Nullable OpenTrace keptTrace;
    private int keptAt;
    private int keptEnd;

    /** The share of each of a recording's three runs. */
    private long bytesOfRun;

    private long discarded;

    FlightRecorder(boolean inUse, CompactStore store, Backlogs backlogs, Counters counters) {
        this.store = store;
        this.backlogs = backlogs;
        this.counters = counters;
        kept = new long[inUse ? FIRST_WORDS + 2 * ControlRecords.WORDS + 2 * LATEST_WORDS : 0];
    }

    FlightRecording begin() {
        FlightRecording recording = new FlightRecording();
        recordings.put(recording, recording);
        shareOut();
        return recording;
    }

    /** Whether a record of this length can be taken. If not, the pages are short. */
    boolean makeRoomFor(int words) {
        return words > LATEST_WORDS || store.makeRoomFor(words);
    }

    void record(FlightRecording recording, long[] record, int at, long micros) {
        int words = RecordLayout.lengthOf(record[at]);
        recording.firstIsComplete |= !fits(recording.first, words, FIRST_WORDS);
        if (!recording.firstIsComplete) {
            store.append(recording.first, record, at, micros);
            return;
        }
        if (!fits(recording.newer, words, LATEST_WORDS)) {
            age(recording);
        }
        if (words <= LATEST_WORDS) {
            store.append(recording.newer, record, at, micros);
        } else {
            age(recording);
            letGo(recording, record[at]);
        }
    }

    /**
     * Ends the trace's recording, if it has one. Nothing else may reach its backlog until {@link #handOver} is done.
     */
    void keep(OpenTrace trace) {
        FlightRecording recording = trace.recording;
        if (recording == null) {
            return;
        }
        int gap = store.decode(recording.first, kept, 0);
        int latest = gap + 2 * ControlRecords.WORDS;
        int end = store.decode(recording.newer, kept, store.decode(recording.older, kept, latest));
        for (; end - latest > LATEST_WORDS; latest += RecordLayout.lengthOf(kept[latest])) {
            letGo(recording, kept[latest]);
        }
        long micros = trace.openedMicros();
        for (int at = 0; at < gap; at += RecordLayout.lengthOf(kept[at])) {
            micros = kept[at + RecordLayout.TIME];
        }
        gap = markGap(
                markGap(gap, ControlRecords.SKIPPED, recording.skipped, micros),
                ControlRecords.DROPPED,
                recording.dropped,
                micros);
        System.arraycopy(kept, latest, kept, gap, end - latest);
        keptTrace = trace;
        keptAt = 0;
        keptEnd = gap + end - latest;
        forget(trace, recording);
    }

    boolean isHandingOver() {
        return keptTrace != null;
    }

    /** Moves what was kept into its backlog as far as there is room, and says whether that was all. */
    boolean handOver() {
        OpenTrace trace = keptTrace;
        for (; trace != null && keptAt < keptEnd; keptAt += RecordLayout.lengthOf(kept[keptAt])) {
            if (backlogs.full() != null || !backlogs.makeRoomFor(trace.backlog, RecordLayout.lengthOf(kept[keptAt]))) {
                return false;
            }
            backlogs.add(trace, kept, keptAt, kept[keptAt + RecordLayout.TIME]);
        }
        keptTrace = null;
        return true;
    }

    void discard(OpenTrace trace, FlightRecording recording) {
        discarded += recording.first.events() + recording.older.events() + recording.newer.events();
        forget(trace, recording);
    }

    /** Frees pages of the trace whose turn it is, and says whether there is any. */
    boolean shrinkOne() {
        if (recordings.isEmpty()) {
            return false;
        }
        FlightRecording victim = Objects.requireNonNull(
                recordings.get(recordings.keySet().iterator().next()));
        victim.firstIsComplete = true;
        if (victim.older.isEmpty() && victim.newer.isEmpty()) {
            letGo(victim, victim.first);
        } else {
            age(victim);
        }
        return true;
    }

    void publishCounts() {
        if (discarded > 0) {
            counters.add(Counter.DISCARDED, discarded);
            discarded = 0;
        }
    }

    private boolean fits(HeldRecords run, int words, int mostWords) {
        return run.words() + words <= mostWords && run.compactBytes() < bytesOfRun;
    }

    private void age(FlightRecording recording) {
        HeldRecords emptied = recording.older;
        letGo(recording, emptied);
        recording.older = recording.newer;
        recording.newer = emptied;
    }

    private void letGo(FlightRecording recording, HeldRecords run) {
        recording.skipped += run.events();
        recording.dropped += run.span() - run.events();
        discarded += run.events();
        store.free(run);
    }

    private void letGo(FlightRecording recording, long head) {
        if (ControlRecords.isControl(head)) {
            recording.dropped += ControlRecords.numberOf(head);
        } else {
            recording.skipped++;
            discarded++;
        }
    }

    private int markGap(int at, int type, long events, long micros) {
        kept[at] = ControlRecords.head(type, events);
        kept[at + RecordLayout.TIME] = micros;
        return events > 0 ? at + ControlRecords.WORDS : at;
    }

    private void forget(OpenTrace trace, FlightRecording recording) {
        store.free(recording.first);
        store.free(recording.older);
        store.free(recording.newer);
        trace.recording = null;
        recordings.remove(recording);
        shareOut();
    }

    /** A quarter of the pages is left for the traces that are being written. */
    private void shareOut() {
        bytesOfRun = Math.max(32, store.pool().capacityBytes() / 4 / Math.max(1, recordings.size()));
    }
}
