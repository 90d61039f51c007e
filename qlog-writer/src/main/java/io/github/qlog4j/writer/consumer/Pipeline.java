package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.record.Layout;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.FullHeap;
import io.github.qlog4j.writer.report.Reporter;
import io.github.qlog4j.writer.ring.BrokenClaims;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One consumer's steps from the ring through the pages to the sinks. {@link Consumer} decides when each is taken. */
final class Pipeline {
    private static final int BATCH = 1024;

    /** For what ending a trace appends: marks, a held closing event, and the slack of moving a recording. */
    private static final int ENDING_WORDS = 512;

    private final Ring ring;
    private final PagePool pool;
    private final Spool spool;
    private final FlightRecorder recorder;
    private final Router router;
    private final PieceWriter writer;
    private final Endings endings;
    private final Counters counters;
    private final Reporter reporter;
    private int wantedWords;
    private @Nullable Throwable failure;
    private volatile boolean abandoned;
    private volatile long usedPageBytes;

    Pipeline(Shared shared, Ring ring, PagePool pool, List<Destination> destinations) {
        this.ring = ring;
        this.pool = pool;
        counters = shared.counters();
        reporter = shared.reporter();
        Plan plan = shared.plan();
        Records records = new Records(ring.maxRecordWords());
        spool = new Spool(pool, destinations.size(), plan.isSingleStream(), Composer.needsTallies(plan));
        recorder = new FlightRecorder(pool, spool, counters, records.words);
        router = new Router(plan, shared.table(), shared.openTraces(), spool, recorder, counters);
        writer = new PieceWriter(plan, destinations, spool, records, counters, reporter);
        endings = new Endings(writer);
    }

    /** Moves a batch of records out of the ring, and returns how many, or -1 if more may be there already. */
    int drain(long now) {
        spool.setTime(now);
        int taken = takeBatch();
        Throwable met = failure;
        if (met != null) {
            failure = null;
            if (!FullHeap.waitOut(met)) {
                dropFirst();
                reporter.fault("qlog4j could not buffer an event", met);
            }
        }
        boolean more = met != null || taken == BATCH || wantedWords > 0 || spool.full() != null;
        makeRoom(wantedWords);
        wantedWords = 0;
        return more ? -1 : taken;
    }

    @Nullable
    OpenTrace open(TraceState state) {
        return router.open(state);
    }

    void keep(OpenTrace trace) {
        makeRoom(ENDING_WORDS);
        router.keep(trace);
        makeRoom(0);
    }

    /** Does all of finishing a trace that may fail, so that a caller can wait until after it to forget the trace. */
    void prepareToFinish() {
        makeRoom(ENDING_WORDS);
    }

    void finish(OpenTrace trace) {
        prepareToFinish();
        if (router.end(trace) && spool.sharedOutput() == null) {
            endings.finish(trace.output);
        }
        makeRoom(0);
    }

    /** Writes the output that has waited longest, if it has since this time, and says whether it did. */
    boolean writeOneWaitingSince(long nanoTime) {
        Output oldest = spool.oldest();
        if (oldest == null || oldest.waitingSince - nanoTime > 0) {
            return false;
        }
        writer.write(oldest, false);
        return true;
    }

    void writeAll() {
        for (Output next = spool.oldest(); next != null && !abandoned; next = spool.oldest()) {
            writer.write(next, false);
        }
    }

    void endFilesThatAreDue() {
        writer.endFilesThatAreDue();
    }

    void retryEndings() {
        endings.retry();
    }

    void close() {
        Output shared = spool.sharedOutput();
        if (!abandoned) {
            if (shared != null && !shared.lanes[0].finished) {
                endings.finish(shared);
            }
            endings.retry();
        }
        endings.abandon();
        writer.close();
    }

    void publishCounts() {
        recorder.publishCounts();
        usedPageBytes = (pool.capacityWords() - pool.freeWords()) * Long.BYTES;
    }

    long usedPageBytes() {
        return usedPageBytes;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** Stops the consumer's work from another thread, and counts what it will now never take from the ring. */
    synchronized void abandon() {
        abandoned = true;
        long[] words = ring.words();
        for (long next = ring.position(); ring.isPublished(next); ) {
            next += Ring.slotsFor(Layout.lengthOf(words[ring.indexOf(next) + 1]));
            counters.add(Counter.OFFERED, 1);
        }
    }

    /** No sink or logger is called in here, so {@link #abandon} never waits long and always finds whole batches. */
    private synchronized int takeBatch() {
        long[] words = ring.words();
        long next = ring.position();
        int taken = 0;
        while (taken < BATCH && !abandoned && ring.isPublished(next) && spool.full() == null) {
            int at = ring.indexOf(next);
            int length = Layout.lengthOf(words[at + 1]);
            if (!pool.makeRoomFor(length)) {
                wantedWords = length;
                break;
            }
            try {
                router.accept(words[at], words, at + 1, length);
            } catch (RuntimeException | Error e) {
                // The record stays in the ring until it is known whether it can be tried again.
                failure = e;
                break;
            }
            next += Ring.slotsFor(length);
            taken++;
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
        return taken;
    }

    private synchronized void dropFirst() {
        if (!abandoned) {
            long next = ring.position();
            int at = ring.indexOf(next);
            router.failed(ring.words()[at]);
            ring.advanceTo(next + Ring.slotsFor(Layout.lengthOf(ring.words()[at + 1])));
            counters.add(Counter.OFFERED, 1);
        }
    }

    private void makeRoom(int words) {
        Output full = spool.full();
        if (full != null) {
            writer.write(full, false);
        }
        while (words > 0 && !abandoned && !pool.makeRoomFor(words)) {
            Output oldest = spool.oldest();
            if (oldest != null) {
                writer.write(oldest, false);
            } else if (pool.isUnused() || !recorder.shrinkOne()) {
                pool.grow();
            }
        }
    }
}
