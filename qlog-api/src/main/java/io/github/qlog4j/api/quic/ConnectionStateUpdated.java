package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:connection_state_updated}. */
public interface ConnectionStateUpdated extends EventBuilder<ConnectionStateUpdated> {
    /** The state before. */
    @Field("old")
    ConnectionStateUpdated oldState(@Nullable ConnectionState value);

    /** As {@link #oldState(ConnectionState)}, with a value of your own. */
    ConnectionStateUpdated oldState(@Nullable Name value);
}
