package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.CompactStore;
import java.util.concurrent.TimeUnit;

/**
 * Says when backlogs should be written although the pages are not yet full. Full pages make each record wait for a
 * piece, and then only the ring, a fraction of a second at a high rate, stands between a slow write and a drop.
 */
final class PageHeadroom {
    private static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** Two seconds of records at the present rate. */
    private static final int WINDOWS_OF_ROOM = 8;

    private final CompactStore store;
    private long measuredAt = System.nanoTime();
    private long appendedBefore;
    private long wantedBytes;

    PageHeadroom(CompactStore store) {
        this.store = store;
    }

    void measure(long now) {
        if (now - measuredAt >= WINDOW_NANOS) {
            double inAWindow = (double) (store.everAppended() - appendedBefore) * WINDOW_NANOS / (now - measuredAt);
            wantedBytes = Math.min(store.pool().capacityBytes() / 2, (long) (WINDOWS_OF_ROOM * inAWindow));
            appendedBefore = store.everAppended();
            measuredAt = now;
        }
    }

    boolean isLow() {
        return store.pool().capacityBytes() - store.pool().usedBytes() < wantedBytes;
    }
}
