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
    @Field(value = "initiator", v10 = "owner")
    ConnectionClosed initiator(@Nullable Initiator value);

    /** The transport error; the writer picks its name. */
    @Field(
            value = "connection_error:name error_code:code",
            v10 = "connection_code:name code_bytes:narrowCode +error_code:wideCode",
            v03 = "connection_code:nameOrCode +error_code:wideCode",
            kind = Kind.TRANSPORT_ERROR)
    ConnectionClosed connectionError(long code);

    /** The application error; 0x100 to 0x110 get HTTP/3's names. */
    @Field(
            value =
                    "application_error:name error_code:code?!connectionError=unknown +application_error_code:code?connectionError=unknown",
            v10 =
                    "application_code:name code_bytes:narrowCode?!connectionError=unknown +error_code:wideCode?!connectionError=unknown +application_error_code:code?connectionError=unknown",
            v03 =
                    "application_code:nameOrCode +error_code:wideCode?!connectionError=unknown +application_error_code:wideCode?connectionError=unknown",
            kind = Kind.APPLICATION_ERROR)
    ConnectionClosed applicationError(long code);

    /** An error code of your own. */
    @Field(value = "internal_code", v10 = "internal_code:u32")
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
