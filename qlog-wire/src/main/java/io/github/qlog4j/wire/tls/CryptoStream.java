package io.github.qlog4j.wire.tls;

import io.github.qlog4j.wire.packet.ByteCursor;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Puts the CRYPTO frames of one sender and level in order, and gives the whole messages among them. */
final class CryptoStream {
    private static final int MAX_BYTES = 64 << 10;

    /** A frame may lie this far beyond the bytes that came, so that a small packet cannot claim much memory. */
    private static final int MAX_GAP_BYTES = 8 << 10;

    private static final int MESSAGE_HEADER_BYTES = 4;

    private final BitSet present = new BitSet();
    private byte[] bytes = new byte[0];
    private int consumed;

    /** A message without its header. */
    record Message(int type, ByteCursor body) {}

    void add(long offset, byte[] data, int at, int length) {
        long end = offset + length;
        if (end <= consumed || end > Math.min(MAX_BYTES, present.cardinality() + length + MAX_GAP_BYTES)) {
            return;
        }
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, Math.max(end, 2L * bytes.length)));
        }
        System.arraycopy(data, at, bytes, (int) offset, length);
        present.set((int) offset, (int) end);
    }

    @Nullable
    Message next() {
        ByteCursor in = new ByteCursor().reset(bytes, consumed, present.nextClearBit(consumed));
        int type = in.u8();
        ByteCursor body = in.slice(in.number(MESSAGE_HEADER_BYTES - 1));
        if (in.hasFailed()) {
            return null;
        }
        consumed = in.position();
        return new Message(type, body);
    }
}
