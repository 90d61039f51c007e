package io.github.qlog4j.writer.stage;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few sets of builders that virtual threads borrow for one event, so that memory does not grow with their number.
 *
 * <p>A borrowed set is out of the pool, so only its borrower uses it. Nobody waits: an empty pool makes a new set, and
 * a full one lets a returned set go. Safe for any thread.
 */
final class SharedStageSets {
    private static final int SIZE =
            Integer.highestOneBit(Math.max(8, Runtime.getRuntime().availableProcessors())) * 4;

    private final AtomicReferenceArray<@Nullable StageSet> idle = new AtomicReferenceArray<>(SIZE);
    private final RingEntrance entrance;
    private final int maxRecordWords;

    SharedStageSets(RingEntrance entrance, int maxRecordWords) {
        this.entrance = entrance;
        this.maxRecordWords = maxRecordWords;
    }

    StageSet borrow() {
        int first = firstPlace();
        for (int i = 0; i < SIZE; i++) {
            int place = (first + i) & (SIZE - 1);
            StageSet set = idle.get(place);
            if (set != null && idle.compareAndSet(place, set, null)) {
                return set;
            }
        }
        return new StageSet(entrance, maxRecordWords, null, this);
    }

    void giveBack(StageSet set) {
        int first = firstPlace();
        for (int i = 0; i < SIZE; i++) {
            int place = (first + i) & (SIZE - 1);
            if (idle.get(place) == null && idle.compareAndSet(place, null, set)) {
                return;
            }
        }
    }

    void clear() {
        for (int place = 0; place < SIZE; place++) {
            idle.set(place, null);
        }
    }

    private static int firstPlace() {
        return System.identityHashCode(Thread.currentThread());
    }
}
