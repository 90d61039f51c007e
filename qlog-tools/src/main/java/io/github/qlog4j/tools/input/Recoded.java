package io.github.qlog4j.tools.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream that is made from another one, piece by piece. */
abstract class Recoded extends BlockStream {
    final ByteArrayOutputStream piece = new ByteArrayOutputStream();

    private final InputStream in;
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean more = true;

    Recoded(InputStream in) {
        this.in = in;
    }

    /** Writes to {@link #piece}, and says whether more may follow. */
    abstract boolean produce() throws IOException;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (!ready.hasRemaining()) {
            if (!more) {
                return -1;
            }
            piece.reset();
            more = produce();
            ready = ByteBuffer.wrap(piece.toByteArray());
        }
        int count = Math.min(length, ready.remaining());
        ready.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
