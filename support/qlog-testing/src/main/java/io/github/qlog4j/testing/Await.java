package io.github.qlog4j.testing;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits for what a background thread will do. The limit only keeps a broken test from hanging. */
public final class Await {
    private static final long LIMIT_NANOS = TimeUnit.SECONDS.toNanos(90);

    private Await() {}

    public static void until(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - start > LIMIT_NANOS) {
                throw new AssertionError("never happened: " + what);
            }
            Thread.sleep(10);
        }
    }
}
