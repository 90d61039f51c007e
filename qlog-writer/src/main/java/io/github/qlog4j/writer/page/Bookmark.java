package io.github.qlog4j.writer.page;

/** How far {@link CompactStore#readOn} has read a run of records. */
public class Bookmark {
    int page;
    int compactBytes;
    long lastMicros;

    /** The time from which the next record counts. */
    public final long lastMicros() {
        return lastMicros;
    }

    public final void reset() {
        compactBytes = 0;
        lastMicros = 0;
    }

    public final void moveToEndOf(HeldRecords held) {
        page = held.lastPage;
        compactBytes = held.compactBytes;
        lastMicros = held.lastMicros;
    }
}
