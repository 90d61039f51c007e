package io.github.qlog4j.format.compose;

/**
 * The running totals of one trace for each sink: its bytes, whether it has reached its size limit, and which file has
 * introduced it. They are kept only where they shape the next piece: under a size limit, and in a file of many traces.
 *
 * <p>A piece is made on a draft, which is copied back once the sink has taken it, so a refused piece changes nothing.
 * For the thread of its {@link PieceComposer}.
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
