package io.github.qlog4j.api.event;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The size and bytes of something as it is on the wire.
 *
 * @param <B> the builder
 */
public interface RawInfo<B> {
    /** The whole length in bytes, with headers and trailers. */
    @Field("raw.length")
    B rawLength(long value);

    /** The length in bytes without headers and trailers. */
    @Field("raw.payload_length")
    B rawPayloadLength(long value);

    /** The bytes, or the first of them. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "raw.data", privacy = Privacy.SECRET)
    B rawData(byte @Nullable [] bytes);

    /** As {@link #rawData(byte[])}, from part of an array. */
    B rawData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #rawData(byte[])}, from the remaining bytes of a buffer. */
    B rawData(@Nullable ByteBuffer bytes);
}
