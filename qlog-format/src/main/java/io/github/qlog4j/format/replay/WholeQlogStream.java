package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.json.PieceBoundaries;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Lines as a stream, with the trailer that a contained file lacks while it is open. */
public final class WholeQlogStream extends InputStream {
    private final JsonLines lines;
    private ByteBuffer held = ByteBuffer.allocate(0);
    private @Nullable PieceBoundaries boundaries;
    private boolean ended;

    public WholeQlogStream(JsonLines lines) {
        this.lines = lines;
    }

    @Override
    public int read() throws IOException {
        return fill() ? held.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] to, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, held.remaining());
        held.get(to, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private boolean fill() throws IOException {
        while (!held.hasRemaining() && !ended) {
            ByteBuffer next = lines.next();
            ended = next == null;
            if (next != null) {
                boundaries = boundaries == null ? new PieceBoundaries(next) : boundaries;
                boundaries.follow(next);
                held = next;
            } else if (boundaries != null && !boundaries.hasEnded()) {
                held = ByteBuffer.wrap(boundaries.trailer().getBytes(StandardCharsets.US_ASCII));
            }
        }
        return held.hasRemaining();
    }
}
