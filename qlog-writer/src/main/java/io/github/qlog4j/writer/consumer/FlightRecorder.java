package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PageRun;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Holds the first and the latest records of each healthy trace, in an even share of the pages. */
final class FlightRecorder {
    private static final int FIRST_WORDS = 1024;
    private static final int LATEST_WORDS = 8192;

    /** The most that keeping a trace adds to its output. */
    static final int MAX_WORDS = FIRST_WORDS + LATEST_WORDS + 2;

    private final PagePool pool;
    private final Spool spool;
    private final Counters counters;
    private final long[] scratch;
    /** In the order of access, which lets one go to the back without taking heap. */
    private final Map<Recording, Recording> recordings = new LinkedHashMap<>(16, 0.75f, true);

    private int firstWords;
    private int latestWords;
    private long discarded;

    /** @param scratch an array that nothing else uses during a call */
    FlightRecorder(PagePool pool, Spool spool, Counters counters, long[] scratch) {
        this.pool = pool;
        this.spool = spool;
        this.counters = counters;
        this.scratch = scratch;
    }

    Recording begin() {
        Recording recording = new Recording(pool);
        recordings.put(recording, recording);
        shareOut();
        return recording;
    }

    void record(Recording recording, long[] from, int at, int length) {
        recording.firstIsComplete |= recording.first.words() + length > firstWords;
        (recording.firstIsComplete ? recording.latest : recording.first).append(from, at, length);
        recording.heldEvents += Marks.isMark(from[at]) ? 0 : 1;
        trim(recording, recording.latest, latestWords);
    }

    /** Moves what is held into the trace's output, with the gap marked. */
    void keep(OpenTrace trace, Recording recording) {
        forget(recording);
        int first = recording.first.words();
        int latest = recording.latest.words();
        recording.first.remove(first, scratch);
        if (first > 0) {
            spool.append(trace, scratch, 0, first);
        }
        if (recording.skipped > 0) {
            spool.mark(trace, Marks.SKIPPED, recording.skipped);
        }
        if (recording.dropped > 0) {
            spool.mark(trace, Marks.DROPPED, recording.dropped);
        }
        recording.latest.remove(latest, scratch);
        if (latest > 0) {
            spool.append(trace, scratch, 0, latest);
        }
    }

    void discard(Recording recording) {
        forget(recording);
        recording.first.remove(recording.first.words(), scratch);
        recording.latest.remove(recording.latest.words(), scratch);
        discarded += recording.heldEvents;
    }

    /** Frees pages of the trace whose turn it is, and says whether there is any. */
    boolean shrinkOne() {
        if (recordings.isEmpty()) {
            return false;
        }
        Recording victim = Objects.requireNonNull(
                recordings.get(recordings.keySet().iterator().next()));
        if (victim.latest.words() > 0) {
            trim(victim, victim.latest, victim.latest.words() / 2);
        } else {
            victim.firstIsComplete = true;
            trim(victim, victim.first, 0);
        }
        return true;
    }

    void publishCounts() {
        if (discarded > 0) {
            counters.add(Counter.DISCARDED, discarded);
            discarded = 0;
        }
    }

    private void trim(Recording recording, PageRun run, int words) {
        while (run.words() > words) {
            run.remove(run.firstLength(), scratch);
            if (Marks.isMark(scratch[0])) {
                recording.dropped += Marks.numberOf(scratch[0]);
            } else {
                recording.heldEvents--;
                recording.skipped++;
                discarded++;
            }
        }
    }

    private void forget(Recording recording) {
        recordings.remove(recording);
        shareOut();
    }

    /** A quarter of the pages is left for the traces that are being written. */
    private void shareOut() {
        long share = Math.max(64, pool.capacityWords() * 3 / 4 / Math.max(1, recordings.size()));
        firstWords = (int) Math.min(FIRST_WORDS, share / 3);
        latestWords = (int) Math.min(LATEST_WORDS, share - firstWords);
    }
}
