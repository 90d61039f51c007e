package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Data that passes between layers.
 *
 * @param <B> the builder
 */
public interface DataMoved<B> {
    /** How many bytes moved. */
    @Field(value = "raw.length", draft10 = "length")
    B rawLength(long value);

    /** The layer that the data left. */
    @Field(value = "from", schema03 = "from as text")
    B from(@Nullable DataLocation value);

    /** As {@link #from(DataLocation)}, with a value of your own. */
    B from(@Nullable Name value);

    /** The layer that the data reached. */
    @Field(value = "to", schema03 = "to as text")
    B to(@Nullable DataLocation value);

    /** As {@link #to(DataLocation)}, with a value of your own. */
    B to(@Nullable Name value);

    /** The length of the data's own payload in bytes. */
    @Field("raw.payload_length")
    B rawPayloadLength(long value);

    /** The data, or the first of it. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "raw.data", privacy = Privacy.SECRET)
    B rawData(byte @Nullable [] bytes);

    /** As {@link #rawData(byte[])}, from part of an array. */
    B rawData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #rawData(byte[])}, from the remaining bytes of a buffer. */
    B rawData(@Nullable ByteBuffer bytes);
}
