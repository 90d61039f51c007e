package io.github.qlog4j.format.codec;

import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Turns the pieces of one trace into the bytes of one file. */
public interface PieceJoiner {
    /** Plain text and zstd frames need only follow each other. */
    PieceJoiner CONCATENATING = (piece, first, last, target) -> target.write(piece);

    /** Where the bytes go. */
    interface Target {
        /** Writes all that remains in the buffer. */
        void write(ByteBuffer bytes) throws IOException;
    }

    static PieceJoiner of(Codec codec) {
        return codec == Codec.GZIP ? new GzipJoiner() : CONCATENATING;
    }

    /** Writes the piece. If that fails, the caller takes back what reached the target. */
    void write(ByteBuffer piece, boolean first, boolean last, Target target) throws IOException;

    /** Frees what a file that is given up still holds. */
    default void release() {}
}
