package io.github.qlog4j.netty.connection;

import io.netty.buffer.ByteBuf;

/** QUIC's variable-length integers. */
final class Varints {
    static final long INCOMPLETE = -1;

    private Varints() {}

    /** The value at the reader index, which stays where it is. */
    static long peek(ByteBuf bytes) {
        int at = bytes.readerIndex();
        if (at >= bytes.writerIndex()) {
            return INCOMPLETE;
        }
        int first = bytes.getUnsignedByte(at);
        int length = 1 << (first >> 6);
        if (length > bytes.writerIndex() - at) {
            return INCOMPLETE;
        }
        long value = first & 0x3f;
        for (int i = 1; i < length; i++) {
            value = value << 8 | bytes.getUnsignedByte(at + i);
        }
        return value;
    }

    /** The next number, which the buffer then has passed, or {@link #INCOMPLETE}. */
    static long read(ByteBuf bytes) {
        long value = peek(bytes);
        if (value != INCOMPLETE) {
            bytes.skipBytes(1 << (bytes.getUnsignedByte(bytes.readerIndex()) >> 6));
        }
        return value;
    }
}
