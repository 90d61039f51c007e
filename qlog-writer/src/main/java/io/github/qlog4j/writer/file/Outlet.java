package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;

/** The destination of the single stream that holds all traces, such as the file that {@code QLOGFILE} names. */
interface Outlet {
    /** Returns how many bytes it wrote. */
    long write(Piece piece, PieceJoiner joiner) throws IOException;

    /** Whether what was written so far can still be continued. */
    boolean isIntact() throws IOException;

    /** Whether it is a file that was moved away, and whose name is free for a new one. */
    default boolean wasRotated() throws IOException {
        return false;
    }

    /** Ends the output, which is whole if the last piece was written. */
    void close(boolean whole) throws IOException;
}
