package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http3:push_resolved}. */
public interface Http3PushResolved extends EventBuilder<Http3PushResolved> {
    /** The push. */
    @Field("push_id")
    Http3PushResolved pushId(long value);

    /** The push stream. */
    @Field("stream_id")
    Http3PushResolved streamId(long value);
}
