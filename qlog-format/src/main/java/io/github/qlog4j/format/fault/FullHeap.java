package io.github.qlog4j.format.fault;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets the agent's threads wait while the host's heap is full. Working on would lose one piece after another, and each
 * failed allocation would cost the host a full collection. Nothing here allocates, but for the probe.
 */
public final class FullHeap {
    private static final int MOST_TRIES = 10;
    private static final int PROBE_BYTES = 64 << 10;
    private static final long SHORTEST_PAUSE_NANOS = 50_000_000;
    /** So that the collections which probes cause take at most a fifth of the time. */
    private static final int PAUSE_TO_PROBE = 4;

    private static final AtomicInteger WAITING = new AtomicInteger();
    private static final AtomicLong WAITS = new AtomicLong();

    @SuppressWarnings("UnusedVariable") // A compiler would leave out an allocation that goes nowhere.
    private static volatile byte @Nullable [] probe;

    private FullHeap() {}

    /**
     * If the failure came from a heap that is still full, waits for room and returns true: the work may be repeated.
     */
    public static boolean waitOut(Throwable failure) {
        long probedAt = System.nanoTime();
        if (!(failure instanceof Error || failure.getCause() instanceof OutOfMemoryError) || hasRoom()) {
            return false;
        }
        boolean interrupted = false;
        WAITING.incrementAndGet();
        try {
            do {
                // A pending interrupt would turn the pause into a spin.
                interrupted |= Thread.interrupted();
                LockSupport.parkNanos(Math.max(SHORTEST_PAUSE_NANOS, PAUSE_TO_PROBE * (System.nanoTime() - probedAt)));
                probedAt = System.nanoTime();
            } while (!hasRoom());
        } finally {
            WAITING.decrementAndGet();
            WAITS.incrementAndGet();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    /**
     * As {@link #waitOut}, and also true for the first few tries that ran out of memory: a heap at its limit has room
     * one moment and none the next. For our own work, which is safe to repeat.
     */
    public static boolean allowsRetry(Throwable failure, int tries) {
        return waitOut(failure)
                || (tries < MOST_TRIES
                        && (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError));
    }

    /** Whether a thread waits now. No caller may then wait for the agent: it could be the one to free the heap. */
    public static boolean isAwaited() {
        return WAITING.get() > 0;
    }

    /** How many waits have ended in this JVM. */
    public static long waits() {
        return WAITS.get();
    }

    private static boolean hasRoom() {
        try {
            probe = new byte[PROBE_BYTES];
            probe = null;
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        }
    }
}
