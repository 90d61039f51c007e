package io.github.qlog4j.writer.consumer;

/** What one sink has been given of one trace, where a size limit or a shared file makes that matter. */
final class Tally {
    long bytes;
    long lastMicros;
    boolean introduced;

    /** How often the file had begun again when the trace was last written to it. */
    int restarts;

    boolean stopped;
    boolean closingEventWritten;

    /** Events lost since the trace stopped that no warning has told of yet. */
    long unreported;

    Tally(long openedMicros) {
        lastMicros = openedMicros;
    }

    void copyFrom(Tally other) {
        bytes = other.bytes;
        lastMicros = other.lastMicros;
        introduced = other.introduced;
        restarts = other.restarts;
        stopped = other.stopped;
        closingEventWritten = other.closingEventWritten;
        unreported = other.unreported;
    }
}
