package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:key_discarded}. */
public interface KeyDiscarded extends EventBuilder<KeyDiscarded> {
    /** The secret. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "key", privacy = Privacy.SECRET)
    KeyDiscarded key(byte @Nullable [] bytes);

    /** As {@link #key(byte[])}, from part of an array. */
    KeyDiscarded key(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #key(byte[])}, from the remaining bytes of a buffer. */
    KeyDiscarded key(@Nullable ByteBuffer bytes);

    /** How often the 1-RTT keys have been updated. */
    @Field(value = "key_phase", schema03 = "generation as u32")
    KeyDiscarded keyPhase(long value);

    /** Why the secret was thrown away. */
    @Field("trigger")
    KeyDiscarded trigger(@Nullable KeyTrigger value);

    /** As {@link #trigger(KeyTrigger)}, with a value of your own. */
    KeyDiscarded trigger(@Nullable Name value);
}
