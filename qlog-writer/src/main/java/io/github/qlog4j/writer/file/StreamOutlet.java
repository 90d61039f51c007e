package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.sink.Piece;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;

/**
 * An output stream, from which a failed write cannot be taken back. Others may write to it too, so plain text goes out
 * as whole records, and to the system in writes that it keeps in one piece.
 */
final class StreamOutlet implements Outlet, PieceJoiner.Target {
    /** {@code PIPE_BUF}: POSIX promises 512 bytes, and Linux more. */
    private static final int ATOMIC_BYTES = "Linux".equals(System.getProperty("os.name")) ? 4096 : 512;

    private static final int CHUNK_BYTES = 64 << 10;

    private final OutputStream out;
    private final boolean owned;
    private final boolean plain;
    private final boolean atomic;
    private final byte[] chunk = new byte[CHUNK_BYTES];
    private boolean failed;
    private long written;

    /** @param owned whether it is ours to close, and to open again for a pipe's next reader */
    StreamOutlet(OutputStream out, boolean owned, Codec codec) {
        plain = codec == Codec.NONE;
        atomic = plain && (out instanceof FileOutputStream || out instanceof PrintStream);
        this.out = out;
        this.owned = owned;
    }

    @Override
    public long write(Piece piece, PieceJoiner joiner) throws IOException {
        failed = true;
        written = 0;
        joiner.write(piece.bytes(), piece.index() == 0, piece.isLast(), this);
        flush();
        failed = false;
        return written;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            int size = plain ? wholeRecords(bytes) : Math.min(CHUNK_BYTES, bytes.remaining());
            writeNext(bytes, size);
            if (atomic) {
                // A PrintStream's buffer would join the writes again.
                flush();
            }
            written += size;
        }
    }

    private void writeNext(ByteBuffer bytes, int size) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                byte[] array = size <= CHUNK_BYTES ? chunk : new byte[size];
                bytes.get(bytes.position(), array, 0, size);
                out.write(array, 0, size);
                bytes.position(bytes.position() + size);
                return;
            } catch (OutOfMemoryError e) {
                waitOut(e, tries);
            }
        }
    }

    private void flush() throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                out.flush();
                return;
            } catch (OutOfMemoryError e) {
                waitOut(e, tries);
            }
        }
    }

    /** Here and not in the consumer, which would offer the whole piece again and so repeat its beginning. */
    private static void waitOut(OutOfMemoryError failure, int tries) throws IOException {
        if (!FullHeap.allowsRetry(failure, tries)) {
            throw new IOException(failure.toString());
        }
    }

    /** The length of as many records as fit one write, or of one that is longer by itself. */
    private int wholeRecords(ByteBuffer lines) {
        int most = Math.min(atomic ? ATOMIC_BYTES : CHUNK_BYTES, lines.remaining());
        int size = most;
        while (size > 0 && lines.get(lines.position() + size - 1) != '\n') {
            size--;
        }
        if (size > 0) {
            return size;
        }
        size = most;
        while (size < lines.remaining() && lines.get(lines.position() + size - 1) != '\n') {
            size++;
        }
        return size;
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
