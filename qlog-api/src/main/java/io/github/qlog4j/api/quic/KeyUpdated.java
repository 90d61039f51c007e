package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:key_updated}. */
public interface KeyUpdated extends EventBuilder<KeyUpdated> {
    /** The secret before. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "old", privacy = Privacy.SECRET)
    KeyUpdated oldKey(byte @Nullable [] bytes);

    /** As {@link #oldKey(byte[])}, from part of an array. */
    KeyUpdated oldKey(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #oldKey(byte[])}, from the remaining bytes of a buffer. */
    KeyUpdated oldKey(@Nullable ByteBuffer bytes);

    /** The new secret. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "new", schema03 = "required new", privacy = Privacy.SECRET)
    KeyUpdated newKey(byte @Nullable [] bytes);

    /** As {@link #newKey(byte[])}, from part of an array. */
    KeyUpdated newKey(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #newKey(byte[])}, from the remaining bytes of a buffer. */
    KeyUpdated newKey(@Nullable ByteBuffer bytes);

    /** How often the 1-RTT keys have been updated. */
    @Field(value = "key_phase", schema03 = "generation as u32")
    KeyUpdated keyPhase(long value);

    /** Why the secret changed. */
    @Field("trigger")
    KeyUpdated trigger(@Nullable KeyTrigger value);

    /** As {@link #trigger(KeyTrigger)}, with a value of your own. */
    KeyUpdated trigger(@Nullable Name value);
}
