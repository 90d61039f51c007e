package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.record.ByteReader;
import java.io.IOException;

/** Undoes a {@link Packer}. For one thread. */
public interface Unpacker {
    /** Several times what the largest event and the largest note take. */
    int MAX_BYTES = 16 << 20;

    /**
     * The result is valid until the next call. Its memory grows only with what has come out, never with a length that
     * the bytes claim.
     *
     * @throws IllegalArgumentException if the bytes are in neither codec, or give more than {@link #MAX_BYTES}
     * @throws IOException if their codec does not work here
     */
    ByteReader unpack(byte[] packed, int start, int length) throws IOException;
}
