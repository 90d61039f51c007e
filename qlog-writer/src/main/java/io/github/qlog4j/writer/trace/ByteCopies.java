package io.github.qlog4j.writer.trace;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies a caller's bytes into an array of their own. What cannot be read is null, since the API never throws. */
public final class ByteCopies {
    private ByteCopies() {}

    public static byte @Nullable [] copy(byte @Nullable [] bytes, int offset, int length) {
        return bytes == null || offset < 0 || length < 0 || length > bytes.length - offset
                ? null
                : Arrays.copyOfRange(bytes, offset, offset + length);
    }

    public static byte @Nullable [] copy(@Nullable ByteBuffer bytes) {
        if (bytes == null) {
            return null;
        }
        try {
            byte[] copy = new byte[bytes.remaining()];
            bytes.get(bytes.position(), copy);
            return copy;
        } catch (RuntimeException changedOrFreed) {
            return null;
        }
    }
}
