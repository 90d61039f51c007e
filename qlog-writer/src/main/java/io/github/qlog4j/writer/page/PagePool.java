package io.github.qlog4j.writer.page;

import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/**
 * One consumer's fixed budget of small pages. Memory is taken from the heap as it is first needed, and only in
 * {@link #makeRoomFor} and {@link #grow}, so a full heap cannot leave half a record in a page.
 */
public final class PagePool {
    /** Small, so that each of 100,000 traces can have one. */
    static final int PAGE_WORDS = 64;

    static final int NONE = -1;

    /** Chunks of 64 KiB stay far below the size at which a collector treats an array specially. */
    private static final int CHUNK_SHIFT = 7;

    private static final int PAGE_COST_BYTES = PAGE_WORDS * Long.BYTES + Integer.BYTES;

    /** Each refused allocation costs the host a full collection. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final IntFunction<long[]> heap;
    private final long[][] chunks;
    private final int[] next;
    private int firstFree = NONE;
    private int allocated;
    private int untouched;
    private int used;
    private long refusedAt = System.nanoTime() - RETRY_NANOS;

    public PagePool(long bytes) {
        this(bytes, long[]::new);
    }

    /** @param heap makes an array of so many words */
    public PagePool(long bytes, IntFunction<long[]> heap) {
        this.heap = heap;
        next = new int[(int) (bytes / PAGE_COST_BYTES)];
        chunks = new long[(next.length >> CHUNK_SHIFT) + 1][];
    }

    public long freeWords() {
        return (long) (next.length - used) * PAGE_WORDS;
    }

    public long capacityWords() {
        return (long) next.length * PAGE_WORDS;
    }

    public boolean isUnused() {
        return used == 0;
    }

    /** Whether so many words, and a few small records around them, can be appended, if need be after growing. */
    public boolean makeRoomFor(int words) {
        while ((long) (allocated - used) * PAGE_WORDS < words + 4 * PAGE_WORDS) {
            if (allocated == next.length || System.nanoTime() - refusedAt < RETRY_NANOS) {
                return false;
            }
            try {
                grow();
            } catch (OutOfMemoryError e) {
                refusedAt = System.nanoTime();
            }
        }
        return true;
    }

    /** Takes more of the budget from the heap, or throws. */
    public void grow() {
        if (allocated == next.length) {
            throw new IllegalStateException("The pages are used up");
        }
        chunks[allocated >> CHUNK_SHIFT] = heap.apply(PAGE_WORDS << CHUNK_SHIFT);
        allocated = Math.min(next.length, allocated + (1 << CHUNK_SHIFT));
    }

    int take() {
        int page = firstFree;
        if (page == NONE) {
            page = untouched++;
            next[page] = NONE;
        }
        firstFree = next[page];
        next[page] = NONE;
        used++;
        return page;
    }

    /** Frees a chain of pages at once, which keeps their order for the next taker. */
    void free(int first, int last, int count) {
        next[last] = firstFree;
        firstFree = first;
        used -= count;
    }

    void link(int page, int following) {
        next[page] = following;
    }

    int after(int page) {
        return next[page];
    }

    long[] chunkOf(int page) {
        return chunks[page >> CHUNK_SHIFT];
    }

    static int startOf(int page) {
        return (page & ((1 << CHUNK_SHIFT) - 1)) * PAGE_WORDS;
    }
}
