package io.github.qlog4j.format.codec;

import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Target;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Compresses plain pieces into one brotli stream. Only the file of all traces can afford an encoder of its own. */
public final class BrotliJoiner implements PieceJoiner {
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final byte[] chunk = new byte[64 << 10];
    private final Compression compression;
    private @Nullable OutputStream encoder;

    public BrotliJoiner(Compression compression) {
        this.compression = compression;
    }

    @Override
    public void write(ByteBuffer json, boolean first, boolean last, Target target) throws IOException {
        boolean written = false;
        try {
            target.write(pack(json, first, last));
            written = true;
        } finally {
            // The encoder would go on to refer to a piece that the file lacks.
            if (!written) {
                release();
            }
        }
    }

    @Override
    public void release() {
        OutputStream open = encoder;
        encoder = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException | OutOfMemoryError e) {
            // The encoder frees its memory even so, and its output is not wanted.
        }
    }

    private ByteBuffer pack(ByteBuffer json, boolean first, boolean last) throws IOException {
        OutputStream open = encoder == null ? begin(!first) : encoder;
        packed.reset();
        while (json.hasRemaining()) {
            int size = Math.min(chunk.length, json.remaining());
            json.get(chunk, 0, size);
            open.write(chunk, 0, size);
        }
        if (last) {
            encoder = null;
            open.close();
        } else {
            open.flush();
        }
        return ByteBuffer.wrap(packed.toByteArray());
    }

    /**
     * Levels 0 and 1 use neither the built-in dictionary nor the bytes and distances of earlier blocks. So their blocks
     * can follow any flushed stream, once a flush has put the new encoder's header aside.
     */
    private OutputStream begin(boolean inMidStream) throws IOException {
        int level = inMidStream ? Math.min(1, compression.level()) : compression.level();
        OutputStream open = CodecStreams.packing(new Compression(Codec.BROTLI, level), packed);
        encoder = open;
        if (inMidStream) {
            open.flush();
        }
        return open;
    }
}
