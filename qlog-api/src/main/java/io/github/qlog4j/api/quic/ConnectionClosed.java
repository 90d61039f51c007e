package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:connection_closed}. */
public interface ConnectionClosed extends EventBuilder<ConnectionClosed> {
    /** The endpoint that closed the connection. */
    @Field(value = "initiator", draft10 = "owner")
    ConnectionClosed initiator(@Nullable Initiator value);

    /** The transport error; the writer picks its name. */
    @Field(
            value = {"connection_error as name", "error_code as code"},
            draft10 = {"connection_code as name", "code_bytes as narrowCode", "custom error_code as wideCode"},
            schema03 = {"connection_code as nameOrCode", "custom error_code as wideCode"},
            kind = Kind.TRANSPORT_ERROR)
    ConnectionClosed connectionError(long code);

    /** The application error; 0x100 to 0x110 get HTTP/3's names. */
    @Field(
            value = {
                "application_error as name",
                "error_code as code if connectionError is not unknown",
                "custom application_error_code as code if connectionError is unknown"
            },
            draft10 = {
                "application_code as name",
                "code_bytes as narrowCode if connectionError is not unknown",
                "custom error_code as wideCode if connectionError is not unknown",
                "custom application_error_code as code if connectionError is unknown"
            },
            schema03 = {
                "application_code as nameOrCode",
                "custom error_code as wideCode if connectionError is not unknown",
                "custom application_error_code as wideCode if connectionError is unknown"
            },
            kind = Kind.APPLICATION_ERROR)
    ConnectionClosed applicationError(long code);

    /** An error code of your own. */
    @Field(value = "internal_code", draft10 = "internal_code as u32")
    ConnectionClosed internalCode(long code);

    /** The reason phrase. */
    @Field("reason")
    ConnectionClosed reason(@Nullable CharSequence value);

    /** As {@link #reason(CharSequence)}, from bytes that should be UTF-8. */
    ConnectionClosed reason(byte @Nullable [] value);

    /** As {@link #reason(CharSequence)}, from part of an array. */
    ConnectionClosed reason(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #reason(CharSequence)}, from the remaining bytes of a buffer. */
    ConnectionClosed reason(@Nullable ByteBuffer value);

    /** Why the connection closed. */
    @Field("trigger")
    ConnectionClosed trigger(@Nullable CloseTrigger value);

    /** As {@link #trigger(CloseTrigger)}, with a value of your own. */
    ConnectionClosed trigger(@Nullable Name value);
}
