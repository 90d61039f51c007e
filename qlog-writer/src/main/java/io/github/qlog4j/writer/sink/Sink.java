package io.github.qlog4j.writer.sink;

import java.io.IOException;
import java.time.Duration;

/**
 * A destination for traces. Several of the writer's threads may call one sink at once, though never the threads that
 * log. Whatever a sink throws is reported and counted, and never reaches the application.
 *
 * <p>A sink that stalls holds up the traces of its thread, in all destinations. Their events are then dropped and
 * counted, or with {@code QLOG_OVERFLOW=block} their callers wait.
 */
public interface Sink {
    /**
     * Called once, on the thread that starts the agent and before any trace. It must not wait for anything. If it
     * throws, the sink is left out and is not closed.
     */
    default void start(SinkContext context) throws IOException {}

    /**
     * Begins a trace, just before its first piece. If it throws, that piece is lost and it is called again for the
     * next. Beside {@code QLOGFILE} or a stream there is one trace, which holds all connections.
     */
    TraceSink open() throws IOException;

    /**
     * Waits for work that the sink still does on pieces that it has taken. The caller of {@code Qlog.flush} runs it.
     *
     * @return false if the time ran out
     */
    default boolean flush(Duration timeout) throws IOException, InterruptedException {
        return true;
    }

    /**
     * Finishes that work as far as the time allows, and frees everything. It is called once. If the agent ran out of
     * time for closing, it has interrupted its threads, and a {@link TraceSink#write} may still be running.
     */
    default void close(Duration timeout) throws IOException, InterruptedException {}
}
