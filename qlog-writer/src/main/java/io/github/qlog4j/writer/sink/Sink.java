package io.github.qlog4j.writer.sink;

import java.time.Duration;

/**
 * A destination for traces. Several of the writer's threads may call one sink at once, though never the threads that
 * log. A sink that stalls holds up the traces of its thread, whose events are then dropped and counted.
 */
public interface Sink {
    /** Called once, on the thread that starts the agent and before any trace. It must not wait for anything. */
    default void start(SinkContext context) {}

    /** Begins a trace, just before its first piece. */
    TraceSink open();

    /**
     * Waits for work that the sink still does on pieces that it has taken. The caller of {@code Qlog.flush} runs it.
     *
     * @return false if the time ran out
     */
    default boolean flush(Duration timeout) throws InterruptedException {
        return true;
    }

    /** Finishes that work as far as the time allows, and frees everything. It is called once. */
    default void close(Duration timeout) throws InterruptedException {}
}
