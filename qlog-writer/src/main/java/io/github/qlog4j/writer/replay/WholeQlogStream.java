package io.github.qlog4j.writer.replay;

import io.github.qlog4j.writer.json.Seams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Lines as a stream, with the trailer that a contained file lacks while it is open. */
public final class WholeQlogStream extends InputStream {
    private final Lines lines;
    private ByteBuffer held = ByteBuffer.allocate(0);
    private @Nullable Seams seams;
    private boolean ended;

    public WholeQlogStream(Lines lines) {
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
                seams = seams == null ? new Seams(next) : seams;
                seams.follow(next);
                held = next;
            } else if (seams != null && !seams.hasEnded()) {
                held = ByteBuffer.wrap(seams.trailer().getBytes(StandardCharsets.US_ASCII));
            }
        }
        return held.hasRemaining();
    }
}
