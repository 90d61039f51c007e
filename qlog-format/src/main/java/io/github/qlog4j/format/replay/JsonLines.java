package io.github.qlog4j.format.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The JSON of one of our files, some whole lines at a time. */
public interface JsonLines extends Closeable {
    /** Null at the end. The buffer has an array and begins at position 0, and is valid until the next call. */
    @Nullable
    ByteBuffer next() throws IOException;
}
