package io.github.qlog4j.writer.page;

import static io.github.qlog4j.writer.page.PagePool.NONE;
import static io.github.qlog4j.writer.page.PagePool.PAGE_WORDS;

import io.github.qlog4j.writer.record.Layout;

/** A queue of records in pooled pages. A record may span pages, and an empty run holds none. */
public class PageRun {
    private final PagePool pool;
    private int first = NONE;
    private int last = NONE;
    private int readAt;
    private int fill = PAGE_WORDS;
    private int words;

    public PageRun(PagePool pool) {
        this.pool = pool;
    }

    public final int words() {
        return words;
    }

    /** The pool must have made room. */
    public final void append(long[] from, int at, int length) {
        if (fill + length <= PAGE_WORDS) {
            System.arraycopy(from, at, pool.chunkOf(last), PagePool.startOf(last) + fill, length);
            fill += length;
            words += length;
        } else {
            appendAcrossPages(from, at, length);
        }
    }

    /** The length of the oldest record. */
    public final int firstLength() {
        return Layout.lengthOf(pool.chunkOf(first)[PagePool.startOf(first) + readAt]);
    }

    /** Moves the oldest words into an array, and frees their pages. */
    public final void remove(int count, long[] to) {
        int page = first;
        int lastFreed = NONE;
        int freed = 0;
        words -= count;
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, PAGE_WORDS - readAt);
            System.arraycopy(pool.chunkOf(page), PagePool.startOf(page) + readAt, to, done, part);
            done += part;
            readAt += part;
            if (readAt == PAGE_WORDS || (done == count && words == 0)) {
                lastFreed = page;
                freed++;
                page = pool.after(page);
                readAt = 0;
            }
        }
        if (freed > 0) {
            pool.free(first, lastFreed, freed);
        }
        first = page;
        if (words == 0) {
            last = NONE;
            fill = PAGE_WORDS;
        }
    }

    private void appendAcrossPages(long[] from, int at, int length) {
        for (int done = 0; done < length; ) {
            if (fill == PAGE_WORDS) {
                int page = pool.take();
                if (last == NONE) {
                    first = page;
                } else {
                    pool.link(last, page);
                }
                last = page;
                fill = 0;
            }
            int part = Math.min(length - done, PAGE_WORDS - fill);
            System.arraycopy(from, at + done, pool.chunkOf(last), PagePool.startOf(last) + fill, part);
            fill += part;
            done += part;
        }
        words += length;
    }
}
