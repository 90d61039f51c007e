package io.github.qlog4j.writer.codec;

import io.github.qlog4j.writer.config.Compression;
import io.github.qlog4j.writer.sink.Piece;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Compresses plain pieces into one brotli stream. Only the file of all traces can afford an encoder of its own. */
public final class BrotliJoiner implements Joiner {
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final byte[] chunk = new byte[64 << 10];
    private final OutputStream encoder;

    public BrotliJoiner(Compression compression) throws IOException {
        encoder = CodecStreams.packing(compression, packed);
    }

    @Override
    public void write(Piece piece, Target target) throws IOException {
        packed.reset();
        ByteBuffer json = piece.bytes();
        while (json.hasRemaining()) {
            int size = Math.min(chunk.length, json.remaining());
            json.get(chunk, 0, size);
            encoder.write(chunk, 0, size);
        }
        if (piece.isLast()) {
            encoder.close();
        } else {
            encoder.flush();
        }
        target.write(ByteBuffer.wrap(packed.toByteArray()));
    }

    /** Later data may refer to the piece that was lost. */
    @Override
    public boolean canResume() {
        return false;
    }

    @Override
    public void release() {
        try {
            encoder.close();
        } catch (IOException e) {
            // The encoder frees its memory even so, and its output is not wanted.
        }
    }
}
