package io.github.qlog4j.writer.sink;

import io.github.qlog4j.writer.option.Codec;
import java.nio.ByteBuffer;

/**
 * Some whole records of a trace, encoded and compressed. Unpacked and joined in order, the pieces are the trace. A
 * piece and its bytes are valid only during {@link TraceSink#write}. Sinks do not implement this interface.
 */
public interface Piece {
    /**
     * The name that the trace's file would get, such as {@code 8a1f_server.sqlog.zst}. It is not unique, and it changes
     * between pieces if the trace is named late.
     */
    String fileName();

    /** The piece's number, from 0. Piece 0 begins with the header. */
    long index();

    /** Whether the trace ends with this piece. */
    boolean isLast();

    /** How many logged events the piece holds. */
    int events();

    /**
     * How the bytes are compressed; they unpack without the other pieces. Brotli streams cannot be joined, so with
     * brotli only a trace of one piece has that codec.
     */
    Codec codec();

    /** The trace's first line, uncompressed and made anew by each call, for a receiver that may miss piece 0. */
    ByteBuffer header();

    /** The bytes, from position to limit. A sink may move the position, and must not change the content. */
    ByteBuffer bytes();
}
