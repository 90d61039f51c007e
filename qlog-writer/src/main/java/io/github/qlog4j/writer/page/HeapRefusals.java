package io.github.qlog4j.writer.page;

import java.util.concurrent.TimeUnit;

/** When the heap last refused a pool more memory, so that it is not asked again at once. For one thread. */
final class HeapRefusals {
    /** Each refused allocation costs the host a full collection. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private long refusedAt = System.nanoTime() - RETRY_NANOS;

    boolean isRecent() {
        return System.nanoTime() - refusedAt < RETRY_NANOS;
    }

    void note() {
        refusedAt = System.nanoTime();
    }
}
