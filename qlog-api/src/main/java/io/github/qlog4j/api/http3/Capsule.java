package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an HTTP capsule.
 *
 * @param <B> the builder
 */
public interface Capsule<B> {
    /** The number of an unknown type; ignored for other types. */
    @Field("capsule.capsule_type_value if capsuleType is unknown")
    B capsuleTypeValue(long value);

    /** The capsule's whole length in bytes. */
    @Field("capsule.raw.length")
    B rawLength(long value);

    /** The length of the capsule's value in bytes. */
    @Field("capsule.raw.payload_length")
    B rawPayloadLength(long value);

    /** The capsule's bytes, or the first of them. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "capsule.raw.data", privacy = Privacy.SECRET)
    B rawData(byte @Nullable [] bytes);

    /** As {@link #rawData(byte[])}, from part of an array. */
    B rawData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #rawData(byte[])}, from the remaining bytes of a buffer. */
    B rawData(@Nullable ByteBuffer bytes);

    /** Adds a field of your own to the capsule. It is never redacted. */
    @Members(@Field("custom capsule"))
    B capsuleField(@Nullable Name name, long value);

    /** As {@link #capsuleField(Name, long)}, with a fraction; NaN and infinities are left out. */
    B capsuleField(@Nullable Name name, double value);

    /** As {@link #capsuleField(Name, long)}, with a boolean. */
    B capsuleField(@Nullable Name name, boolean value);

    /** As {@link #capsuleField(Name, long)}, with text. */
    B capsuleField(@Nullable Name name, @Nullable CharSequence value);
}
