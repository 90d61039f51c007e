package io.github.qlog4j.writer.page;

import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.RecordLayout;

/** A run of one trace's records in memory: their counts, and their chain of pages if they are compact. */
public class HeldRecords {
    int firstPage;
    int lastPage;
    int compactBytes;
    long lastMicros;
    private int words;
    private int events;
    private long eventsInGaps;

    public final boolean isEmpty() {
        return words == 0;
    }

    /** Their size as plain records. */
    public final int words() {
        return words;
    }

    public final int compactBytes() {
        return compactBytes;
    }

    public final int events() {
        return events;
    }

    /** How many logged events they stand for, those in their gaps included. */
    public final long span() {
        return events + eventsInGaps;
    }

    /** Counts a record that was added. */
    public final void count(long head) {
        words += RecordLayout.lengthOf(head);
        if (ControlRecords.isControl(head)) {
            eventsInGaps += ControlRecords.eventsOf(head);
        } else {
            events++;
        }
    }

    final void forget() {
        compactBytes = 0;
        lastMicros = 0;
        words = 0;
        events = 0;
        eventsInGaps = 0;
    }
}
