package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.ring.Ring;
import org.jspecify.annotations.Nullable;

/**
 * Brings into the cache what the next records or backlogs will touch.
 *
 * <p>With thousands of slow traces, each step from a record's stamp to the end of its trace's page is a miss, and each
 * waits for the one before. So each pass here takes one such step for many, and their misses overlap. Java has no
 * prefetch instruction, so the values are read and summed.
 */
final class LookAhead {
    /** Enough for the misses to overlap, and few enough for their pages to stay in the processor's address cache. */
    static final int WINDOW = 64;

    private final ConsumerGroup group;
    private final CompactStore store;
    private final @Nullable TraceCache cache;
    private final long[] stamps = new long[WINDOW];

    /** Only kept so that the reads are not compiled away. */
    long sum;

    LookAhead(ConsumerGroup group, CompactStore store, @Nullable TraceCache cache) {
        this.group = group;
        this.store = store;
        this.cache = cache;
    }

    /** With few traces everything is in the cache already. */
    boolean isWorthwhile() {
        return group.table.size() > Backlogs.FEW;
    }

    /** Returns the sequence after the last record that it looked at. */
    long atRecords(Ring ring, long first) {
        long[] words = ring.words();
        int count = 0;
        long next = first;
        for (; count < WINDOW && ring.isPublished(next); next = ring.after(next)) {
            stamps[count++] = words[ring.indexOf(next)];
        }
        sum += cache == null ? atTraces(count) : atPlaces(cache, count);
        return next;
    }

    private long atPlaces(TraceCache places, int count) {
        long read = 0;
        for (int i = 0; i < count; i++) {
            read += places.touch(stamps[i]);
        }
        return read;
    }

    private long atTraces(int count) {
        long read = 0;
        for (int i = 0; i < count; i++) {
            read += group.inSlotOf(stamps[i]) == null ? 0 : 1;
        }
        for (int i = 0; i < count; i++) {
            OpenTrace trace = group.inSlotOf(stamps[i]);
            read += trace == null ? 0 : trace.stamp + (trace.recording == null ? 0 : 1);
        }

        for (int i = 0; i < count; i++) {
            OpenTrace trace = group.inSlotOf(stamps[i]);
            read += trace == null
                    ? 0
                    : trace.backlog.compactBytes() + trace.backlog.unsavedAt + (trace.backlog.plain == null ? 0 : 1);
        }
        for (int i = 0; i < count; i++) {
            OpenTrace trace = group.inSlotOf(stamps[i]);
            read += trace == null ? 0 : store.touchEnd(trace.recording == null ? trace.backlog : trace.recording.newer);
        }
        return read;
    }

    void atUnsaved(UnsavedQueue queue) {
        long read = 0;
        for (int i = 0; i < WINDOW; i++) {
            Backlog backlog = queue.peek(i);
            read += backlog == null
                    ? 0
                    : backlog.compactBytes() + backlog.written + (backlog.inJournal == null ? 0 : 1);
        }
        for (int i = 0; i < WINDOW; i++) {
            Backlog backlog = queue.peek(i);
            read += backlog == null
                    ? 0
                    : store.touchEnd(backlog)
                            + backlog.trace.id()
                            + (backlog.inJournal == null ? 0 : backlog.inJournal.describedIn);
        }
        for (int i = 0; i < WINDOW; i++) {
            Backlog backlog = queue.peek(i);
            read += backlog == null || backlog.inJournal == null ? 0 : store.touch(backlog.inJournal);
        }
        sum += read;
    }
}
