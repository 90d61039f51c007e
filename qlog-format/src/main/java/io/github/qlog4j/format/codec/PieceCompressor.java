package io.github.qlog4j.format.codec;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Compresses one piece at a time into a stream that is complete in itself. For one thread. */
interface PieceCompressor extends AutoCloseable {
    /** Both buffers are direct and begin at 0; the output has room for any result. Returns the output's size. */
    int compress(ByteBuffer input, ByteBuffer output) throws IOException;

    @Override
    void close();
}
