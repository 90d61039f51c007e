package io.github.qlog4j.writer.sink;

import java.util.Optional;
import java.util.Set;

/** Lets the environment choose a sink. The writer finds providers through {@link java.util.ServiceLoader}. */
public interface SinkProvider {
    /** The variables that the provider reads, each beginning with {@code QLOG_}. Others get a warning. */
    Set<String> variables();

    /**
     * Creates the sink if the settings ask for it. It must not wait for a network.
     *
     * @throws IllegalArgumentException for a bad setting; the message is reported and the agent starts without the sink
     */
    Optional<Sink> create(SinkContext context);
}
