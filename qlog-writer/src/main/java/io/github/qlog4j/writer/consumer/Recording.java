package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PageRun;

/** What the flight recorder holds of one trace: its first records, a gap, and its latest. */
final class Recording {
    final PageRun first;
    final PageRun latest;
    boolean firstIsComplete;
    long heldEvents;

    /** In the gap: the events let go, and those that had been lost before they got here. */
    long skipped;

    long dropped;

    Recording(PagePool pool) {
        first = new PageRun(pool);
        latest = new PageRun(pool);
    }
}
