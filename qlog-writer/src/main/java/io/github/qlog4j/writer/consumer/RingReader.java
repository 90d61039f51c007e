package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.BrokenClaims;
import io.github.qlog4j.writer.ring.Ring;
import org.jspecify.annotations.Nullable;

/**
 * Moves records from a ring to the {@link RecordRouter}. A record leaves the ring only once it is dealt with. No sink
 * or logger is called under this object's lock, so {@link #abandon} never waits long and always finds whole batches.
 */
final class RingReader {
    private static final int BATCH = 1024;

    private final Ring ring;
    private final RecordRouter router;
    private final Backlogs backlogs;
    private final LookAhead lookAhead;
    private final Counters counters;
    private final Reporter reporter;
    private @Nullable Throwable failure;
    private long lookedUntil;
    private volatile boolean abandoned;

    RingReader(
            Ring ring,
            RecordRouter router,
            Backlogs backlogs,
            LookAhead lookAhead,
            Counters counters,
            Reporter reporter) {
        this.lookAhead = lookAhead;
        this.ring = ring;
        this.router = router;
        this.backlogs = backlogs;
        this.counters = counters;
        this.reporter = reporter;
    }

    /** Moves a batch, or as much of one as there is room for, and says whether more is there. */
    boolean readBatch() {
        takeBatch();
        Throwable met = failure;
        if (met != null) {
            failure = null;
            if (!FullHeap.waitOut(met)) {
                dropFirst();
                reporter.fault("qlog4j could not buffer an event", met);
            }
        }
        return !abandoned && ring.isPublished(ring.position());
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** Stops the reading from another thread, and counts what will now never be taken from the ring. */
    synchronized void abandon() {
        abandoned = true;
        for (long next = ring.position(); ring.isPublished(next); next = ring.after(next)) {
            counters.add(Counter.OFFERED, 1);
        }
    }

    private synchronized void takeBatch() {
        long[] words = ring.words();
        long next = ring.position();
        int taken = 0;
        boolean looksAhead = lookAhead.isWorthwhile();
        try {
            for (; taken < BATCH && !abandoned && isThere(next) && backlogs.full() == null; taken++) {
                if (looksAhead && next >= lookedUntil) {
                    lookedUntil = lookAhead.atRecords(ring, next);
                }
                int at = ring.indexOf(next);
                if (!router.accept(words[at], words, at + 1)) {
                    break;
                }
                next = ring.after(next);
            }
        } catch (RuntimeException | Error e) {
            // The record stays in the ring until it is known whether it can be tried again.
            failure = e;
        }
        BrokenClaims.Claim broken =
                taken > 0 || abandoned || ring.isPublished(next) ? null : ring.brokenClaims.at(next);
        if (broken != null) {
            router.failed(broken.stamp());
            next += Ring.slotsFor(broken.recordWords());
            taken++;
        }
        if (taken > 0) {
            ring.advanceTo(next);
            counters.add(Counter.OFFERED, taken);
            counters.add(Counter.PROGRESS, 1);
        }
    }

    private boolean isThere(long sequence) {
        return sequence < lookedUntil || ring.isPublished(sequence);
    }

    private synchronized void dropFirst() {
        if (!abandoned) {
            long first = ring.position();
            router.failed(ring.words()[ring.indexOf(first)]);
            ring.advanceTo(ring.after(first));
            counters.add(Counter.OFFERED, 1);
        }
    }
}
