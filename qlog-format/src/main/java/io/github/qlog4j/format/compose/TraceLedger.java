package io.github.qlog4j.format.compose;

/**
 * What each sink has taken of one trace. It is kept only where that shapes the next piece: under a size limit, and in
 * a file of many traces. A piece is made on a draft, so one that its sink refuses changes nothing.
 */
public final class TraceLedger {
    final GroupLabels labels;
    private final Entry[] taken;
    final Entry draft = new Entry();

    /** The piece for which the draft was made. */
    long draftedFor;

    /** The figures for one sink. */
    public static final class Entry {
        public long bytes;

        /** Whether the trace has reached its size limit. */
        public boolean stopped;

        /** Events lost since it stopped that no warning has told of yet. */
        public long unreported;

        boolean closingEventWritten;

        /** One more than the {@link FilePosition#filesBefore} of the file that has its introduction. */
        int introducedIn;

        void copyFrom(Entry other) {
            bytes = other.bytes;
            stopped = other.stopped;
            unreported = other.unreported;
            closingEventWritten = other.closingEventWritten;
            introducedIn = other.introducedIn;
        }
    }

    public TraceLedger(int sinks, GroupLabels labels) {
        this.labels = labels;
        taken = new Entry[sinks];
        for (int sink = 0; sink < sinks; sink++) {
            taken[sink] = new Entry();
        }
    }

    public Entry takenBy(int sink) {
        return taken[sink];
    }
}
