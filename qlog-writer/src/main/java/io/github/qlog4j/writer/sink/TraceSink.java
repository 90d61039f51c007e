package io.github.qlog4j.writer.sink;

import java.io.IOException;

/** Takes the pieces of one trace in order, always on the same thread. */
@FunctionalInterface
public interface TraceSink {
    /**
     * Takes a piece whole, or throws and takes none of it. A refused piece is counted as lost, and the next one has
     * its index and begins with a warning that marks the gap. So the pieces taken always make a valid trace.
     */
    void write(Piece piece) throws IOException;

    /**
     * Says that the last piece will not come, and is called at most once. A refused last piece is first offered again
     * for a while, if an earlier piece was taken.
     */
    default void abandon() {}
}
