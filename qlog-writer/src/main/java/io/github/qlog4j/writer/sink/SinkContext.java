package io.github.qlog4j.writer.sink;

import java.util.Optional;

/** What the agent offers a sink and its provider. Safe for any thread. Not for implementing. */
public interface SinkContext {
    /**
     * A setting without surrounding spaces, unless it is empty or the agent does not read the environment.
     *
     * @param variable such as {@code QLOG_KAFKA_TOPIC}; the system property {@code qlog.kafka.topic} wins over it
     */
    Optional<String> setting(String variable);

    /**
     * Counts a fault that happened after a piece was taken, and reports it unless one of its kind just was.
     *
     * @param lostEvents how many events it cost, or 0
     */
    void fault(String message, long lostEvents);
}
