package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:connection_id_updated}. */
public interface ConnectionIdUpdated extends EventBuilder<ConnectionIdUpdated> {
    /** The connection ID used until now. */
    @Field(value = "old", privacy = Privacy.CONNECTION_ID)
    ConnectionIdUpdated oldId(byte @Nullable [] bytes);

    /** As {@link #oldId(byte[])}, from part of an array. */
    ConnectionIdUpdated oldId(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #oldId(byte[])}, from the remaining bytes of a buffer. */
    ConnectionIdUpdated oldId(@Nullable ByteBuffer bytes);

    /** The connection ID used from now on. */
    @Field(value = "new", privacy = Privacy.CONNECTION_ID)
    ConnectionIdUpdated newId(byte @Nullable [] bytes);

    /** As {@link #newId(byte[])}, from part of an array. */
    ConnectionIdUpdated newId(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #newId(byte[])}, from the remaining bytes of a buffer. */
    ConnectionIdUpdated newId(@Nullable ByteBuffer bytes);
}
