package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.Bookmark;

/**
 * What the crash journal has of one trace. Its bookmark is at the end of the backlog's records that are saved. Journal
 * files are known by their numbers, which only rise.
 */
final class JournalEntry extends Bookmark {
    static final long NO_FILE = -1;

    /** The {@link HeldRecords#events} and {@link HeldRecords#span} of the records that it has. */
    int events;

    long span;

    /** The journal file with the first of them, which must stay until they are written. */
    long pinned = NO_FILE;

    /** The latest journal file with a note on the trace. */
    long describedIn = NO_FILE;
}
