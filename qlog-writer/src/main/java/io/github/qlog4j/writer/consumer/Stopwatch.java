package io.github.qlog4j.writer.consumer;

/** Measures from the first start after a reset, by values of {@code System.nanoTime()}. */
final class Stopwatch {
    private boolean running;
    private long startedAt;

    void start(long now) {
        startedAt = running ? startedAt : now;
        running = true;
    }

    boolean hasRun(long nanos, long now) {
        return running && now - startedAt >= nanos;
    }

    void reset() {
        running = false;
    }
}
