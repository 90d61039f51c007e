package io.github.qlog4j.format.segment;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Traces out of segments, one after another. For one thread. */
public interface GatheredTraces extends Closeable {
    /** Null after the last. A trace can be read until the next call. */
    @Nullable
    GatheredTrace next() throws IOException;
}
