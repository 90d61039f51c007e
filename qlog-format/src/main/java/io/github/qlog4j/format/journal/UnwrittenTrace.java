package io.github.qlog4j.format.journal;

import java.util.Arrays;

/** Where a journal has the events of one trace that may not be in the trace's own file. */
public final class UnwrittenTrace {
    static final long NOWHERE = -1;

    private final long id;
    private long written;
    private long notePlace = NOWHERE;
    private long[] runPlaces = new long[2];
    private int runs;

    UnwrittenTrace(long id) {
        this.id = id;
    }

    public long id() {
        return id;
    }

    /** So many of its events need no recovery. Its own file may have more. */
    public long written() {
        return written;
    }

    public int runs() {
        return runs;
    }

    long notePlace() {
        return notePlace;
    }

    long runPlace(int index) {
        return runPlaces[index];
    }

    void describedAt(long place) {
        notePlace = place;
    }

    void addRun(long place) {
        if (runs == runPlaces.length) {
            runPlaces = Arrays.copyOf(runPlaces, runs + runs / 2);
        }
        runPlaces[runs++] = place;
    }

    /** A note that is only repeated must not take the runs that came after it. */
    void writtenUpTo(long position) {
        if (position > written) {
            written = position;
            runs = 0;
        }
    }
}
