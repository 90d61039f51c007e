package io.github.qlog4j.format.segment;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Compresses items into one zstd frame or gzip member. */
public interface Packer {
    /** The result is valid until the next call. */
    ByteBuffer pack(byte[] items, int length) throws IOException;
}
