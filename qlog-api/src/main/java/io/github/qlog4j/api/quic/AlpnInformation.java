package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.event.EventBuilder;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:alpn_information}. */
public interface AlpnInformation extends EventBuilder<AlpnInformation> {
    /** Adds a protocol that the server supports. */
    @Item(in = @Field("server_alpns"))
    AlpnInformation serverAlpn(
            @Field(
                            value = {"string_value", "byte_value as bytes"},
                            schema03 = "itself")
                    @Nullable
                    CharSequence alpn);

    /** As {@link #serverAlpn(CharSequence)}, from bytes that should be UTF-8. */
    AlpnInformation serverAlpn(byte @Nullable [] alpn);

    /** As {@link #serverAlpn(CharSequence)}, from part of an array. */
    AlpnInformation serverAlpn(byte @Nullable [] alpn, int alpnOffset, int alpnLength);

    /** As {@link #serverAlpn(CharSequence)}, from the remaining bytes of a buffer. */
    AlpnInformation serverAlpn(@Nullable ByteBuffer alpn);

    /** Adds a protocol that the client supports. */
    @Item(in = @Field("client_alpns"))
    AlpnInformation clientAlpn(
            @Field(
                            value = {"string_value", "byte_value as bytes"},
                            schema03 = "itself")
                    @Nullable
                    CharSequence alpn);

    /** As {@link #clientAlpn(CharSequence)}, from bytes that should be UTF-8. */
    AlpnInformation clientAlpn(byte @Nullable [] alpn);

    /** As {@link #clientAlpn(CharSequence)}, from part of an array. */
    AlpnInformation clientAlpn(byte @Nullable [] alpn, int alpnOffset, int alpnLength);

    /** As {@link #clientAlpn(CharSequence)}, from the remaining bytes of a buffer. */
    AlpnInformation clientAlpn(@Nullable ByteBuffer alpn);

    /** The protocol in use. */
    @Field(
            value = {"chosen_alpn.string_value", "chosen_alpn.byte_value as bytes"},
            schema03 = {"chosen_alpn", "custom chosen_alpn_bytes as bytes"})
    AlpnInformation chosenAlpn(@Nullable CharSequence alpn);

    /** As {@link #chosenAlpn(CharSequence)}, from bytes that should be UTF-8. */
    AlpnInformation chosenAlpn(byte @Nullable [] alpn);

    /** As {@link #chosenAlpn(CharSequence)}, from part of an array. */
    AlpnInformation chosenAlpn(byte @Nullable [] alpn, int alpnOffset, int alpnLength);

    /** As {@link #chosenAlpn(CharSequence)}, from the remaining bytes of a buffer. */
    AlpnInformation chosenAlpn(@Nullable ByteBuffer alpn);
}
