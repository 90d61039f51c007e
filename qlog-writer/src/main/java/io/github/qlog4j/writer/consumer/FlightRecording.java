package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.HeldRecords;

/**
 * What the flight recorder holds of one trace: its first records, a gap, and its latest in two runs. When the newer
 * run is full the older goes whole, so no record is decoded only to be let go.
 */
final class FlightRecording {
    final HeldRecords first = new HeldRecords();
    HeldRecords older = new HeldRecords();
    HeldRecords newer = new HeldRecords();
    boolean firstIsComplete;

    /** In the gap: the events let go, and those that had been lost before they got here. */
    long skipped;

    long dropped;
}
