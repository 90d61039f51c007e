package io.github.qlog4j.writer.page;

/** One consumer's fixed budget of small pages. Memory is taken from the heap only as it is first needed. */
public final class PagePool {
    /** Small, so that each of 100,000 traces can have one. */
    static final int PAGE_WORDS = 64;

    static final int NONE = -1;

    /** Chunks of 64 KiB stay far below the size at which a collector treats an array specially. */
    private static final int CHUNK_SHIFT = 7;

    private static final int PAGE_COST_BYTES = PAGE_WORDS * Long.BYTES + Integer.BYTES;

    private final long[][] chunks;
    private final int[] next;
    private int firstFree = NONE;
    private int untouched;
    private int used;

    public PagePool(long bytes) {
        next = new int[(int) (bytes / PAGE_COST_BYTES)];
        chunks = new long[(next.length >> CHUNK_SHIFT) + 1][];
    }

    public long freeWords() {
        return (long) (next.length - used) * PAGE_WORDS;
    }

    public long capacityWords() {
        return (long) next.length * PAGE_WORDS;
    }

    /** The most that appending so many words, and a few small records around them, can take. */
    public static int worstCaseFor(int words) {
        return words + 4 * PAGE_WORDS;
    }

    int take() {
        int page = firstFree;
        if (page == NONE) {
            page = untouched;
            if (chunks[page >> CHUNK_SHIFT] == null) {
                chunks[page >> CHUNK_SHIFT] = new long[PAGE_WORDS << CHUNK_SHIFT];
            }
            next[page] = NONE;
            untouched++;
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
