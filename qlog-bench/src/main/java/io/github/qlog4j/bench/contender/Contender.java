package io.github.qlog4j.bench.contender;

import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.script.Occurrence;
import java.io.IOException;

/** A logger under test. One thread opens and closes its connections, and one at a time logs to each. */
public interface Contender extends AutoCloseable {
    Connection open(byte[] odcid) throws IOException;

    /** Waits until all that was logged to closed connections is with the operating system. */
    void drain();

    /** The events in its output. */
    default long eventsIn(DirectoryContents output) {
        return output.qlogEvents();
    }

    /** Tells it that its files were deleted, in case it keeps one open. */
    default void outputDeleted() {}

    @Override
    void close();

    /** The log of one connection. */
    interface Connection {
        /** Logs an event that happened so long after the connection began. */
        void log(Occurrence event, long nanos) throws IOException;

        void close() throws IOException;
    }
}
