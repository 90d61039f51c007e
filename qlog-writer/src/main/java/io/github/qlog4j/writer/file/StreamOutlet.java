package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.Joiner;
import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** An output stream, from which a failed write cannot be taken back. */
final class StreamOutlet implements Outlet, Joiner.Target {
    private final OutputStream out;
    private final boolean owned;
    private final byte[] chunk = new byte[64 << 10];
    private boolean failed;
    private long written;

    /** @param owned whether it is ours to close, and to open again for a pipe's next reader */
    StreamOutlet(OutputStream out, boolean owned) {
        this.out = out;
        this.owned = owned;
    }

    @Override
    public long write(Piece piece, Joiner joiner) throws IOException {
        failed = true;
        written = 0;
        joiner.write(piece.bytes(), piece.index() == 0, piece.isLast(), this);
        out.flush();
        failed = false;
        return written;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            int size = Math.min(chunk.length, bytes.remaining());
            bytes.get(chunk, 0, size);
            out.write(chunk, 0, size);
            written += size;
        }
    }

    @Override
    public boolean isIntact() {
        return !(failed && owned);
    }

    @Override
    public void close(boolean whole) throws IOException {
        if (owned) {
            out.close();
        }
    }
}
