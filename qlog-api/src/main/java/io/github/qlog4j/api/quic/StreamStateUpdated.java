package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:stream_state_updated}. */
public interface StreamStateUpdated extends EventBuilder<StreamStateUpdated> {
    /** Whether the stream carries data one way or both. */
    @Field("stream_type")
    StreamStateUpdated streamType(@Nullable StreamType value);

    /** The state before. */
    @Field("old")
    StreamStateUpdated oldState(@Nullable StreamState value);

    /** As {@link #oldState(StreamState)}, with a value of your own. */
    StreamStateUpdated oldState(@Nullable Name value);

    /** The endpoint that caused the change. */
    @Field(value = "trigger", draft10 = Field.CUSTOM)
    StreamStateUpdated trigger(@Nullable Initiator value);

    /** As {@link #trigger(Initiator)}, with a value of your own. */
    StreamStateUpdated trigger(@Nullable Name value);
}
