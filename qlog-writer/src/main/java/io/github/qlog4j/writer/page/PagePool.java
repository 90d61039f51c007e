package io.github.qlog4j.writer.page;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.IntFunction;

/**
 * One consumer's fixed budget of small pages, which link up to chains. Memory is taken from the heap as it is first
 * needed, and only in {@link #makeRoomFor} and {@link #grow}, so a full heap cannot leave half a record in a chain. For
 * one thread.
 *
 * <p>Pages are handed out in the order of their addresses, round and round. So the last pages of all chains, which are
 * the ones in use, lie near each other. A free list would scatter them, and each would miss the address cache too.
 */
public final class PagePool {
    /** A cache line. Half a page of each trace is empty, which with 100,000 traces is already 3 MB. */
    private static final int PAGE_BYTES = 64;

    /** The rest is the link to the next page, which in an array of its own would be one more miss. */
    static final int CONTENT_BYTES = PAGE_BYTES - Integer.BYTES;

    private static final VarHandle LINKS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Chunks of 256 KiB stay below the size at which a collector treats an array specially. */
    private static final int CHUNK_SHIFT = 12;

    private static final int CHUNK_PAGES = 1 << CHUNK_SHIFT;

    private final IntFunction<byte[]> heap;
    private final int capacity;
    private final byte[][] chunks;

    private final HeapRefusals refusals = new HeapRefusals();

    /** A bit for each page that is free, and the word of them from which the next is taken. */
    private final long[] free;

    private int cursor;
    private int allocated;
    private int used;

    public PagePool(long bytes) {
        this(bytes, byte[]::new);
    }

    /** @param heap makes an array of so many bytes */
    public PagePool(long bytes, IntFunction<byte[]> heap) {
        this.heap = heap;
        capacity = (int) (bytes / PAGE_BYTES);
        chunks = new byte[(capacity >> CHUNK_SHIFT) + 1][];
        free = new long[(capacity + Long.SIZE - 1) / Long.SIZE];
    }

    public long usedBytes() {
        return (long) used * PAGE_BYTES;
    }

    public long capacityBytes() {
        return (long) capacity * PAGE_BYTES;
    }

    /** Takes more of the budget from the heap, or throws. */
    public void grow() {
        int pages = Math.min(CHUNK_PAGES, capacity - allocated);
        if (pages == 0) {
            throw new IllegalStateException("The pages are used up");
        }

        chunks[allocated >> CHUNK_SHIFT] = heap.apply(pages * PAGE_BYTES);
        for (int page = allocated; page < allocated + pages; page++) {
            markFree(page);
        }
        allocated += pages;
    }

    /** Whether so many bytes can be added to any chain, if need be after growing. */
    boolean makeRoomFor(int bytes) {
        // Early, since the pages that follow each other lie closer the more are free.
        while ((!hasRoomFor(bytes) || used > allocated / 4 * 3) && allocated < capacity && !refusals.isRecent()) {
            try {
                grow();
            } catch (OutOfMemoryError e) {
                refusals.note();
            }
        }
        return hasRoomFor(bytes);
    }

    int take() {
        while (free[cursor] == 0) {
            cursor = (cursor + 1) * Long.SIZE < allocated ? cursor + 1 : 0;
        }
        int page = cursor * Long.SIZE + Long.numberOfTrailingZeros(free[cursor]);
        free[cursor] &= free[cursor] - 1;
        used++;
        return page;
    }

    /** Frees a chain of so many pages. */
    void free(int first, int count) {
        int page = first;
        for (int left = count; left > 0; left--) {
            markFree(page);
            page = after(page);
        }
        used -= count;
    }

    void link(int page, int following) {
        LINKS.set(chunkOf(page), startOf(page) + CONTENT_BYTES, following);
    }

    int after(int page) {
        return (int) LINKS.get(chunkOf(page), startOf(page) + CONTENT_BYTES);
    }

    byte[] chunkOf(int page) {
        return chunks[page >> CHUNK_SHIFT];
    }

    static int startOf(int page) {
        return (page & (CHUNK_PAGES - 1)) * PAGE_BYTES;
    }

    private boolean hasRoomFor(int bytes) {
        return (long) (allocated - used) * CONTENT_BYTES >= bytes;
    }

    private void markFree(int page) {
        free[page / Long.SIZE] |= 1L << page;
    }
}
