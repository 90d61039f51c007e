package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code http3:stream_type_set}. */
public interface Http3StreamTypeSet extends EventBuilder<Http3StreamTypeSet> {
    /** The endpoint that opened the stream. */
    @Field(value = "initiator", draft10 = "owner")
    Http3StreamTypeSet initiator(@Nullable Initiator value);

    /** The number of a type that has no name. */
    @Field(value = "stream_type_bytes", schema03 = "stream_type_value")
    Http3StreamTypeSet streamTypeBytes(long value);

    /** The push that a push stream carries. */
    @Field("associated_push_id")
    Http3StreamTypeSet associatedPushId(long value);
}
