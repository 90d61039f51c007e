package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:parameters_set}. */
public interface ParametersSet extends EventBuilder<ParametersSet>, TransportParameters<ParametersSet> {
    /** The endpoint whose parameters these are. */
    @Field(value = "initiator", draft10 = "owner")
    ParametersSet initiator(@Nullable Initiator value);

    /** Whether a session ticket was received. */
    @Field("resumption_allowed")
    ParametersSet resumptionAllowed(boolean value);

    /** Whether TLS early data is enabled. */
    @Field("early_data_enabled")
    ParametersSet earlyDataEnabled(boolean value);

    /** The cipher, such as {@code AES_128_GCM_SHA256}. */
    @Field("tls_cipher")
    ParametersSet tlsCipher(@Nullable CharSequence value);

    /** The AEAD tag's length in bytes; only schema 0.3 has this field. */
    @Field(value = "custom aead_tag_length", schema03 = "aead_tag_length as u8")
    ParametersSet aeadTagLength(int value);

    /** The transport parameter {@code original_destination_connection_id}. */
    @Field(value = "original_destination_connection_id", privacy = Privacy.CONNECTION_ID)
    ParametersSet originalDestinationConnectionId(byte @Nullable [] bytes);

    /** As {@link #originalDestinationConnectionId(byte[])}, from part of an array. */
    ParametersSet originalDestinationConnectionId(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #originalDestinationConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet originalDestinationConnectionId(@Nullable ByteBuffer bytes);

    /** The transport parameter {@code initial_source_connection_id}. */
    @Field(value = "initial_source_connection_id", privacy = Privacy.CONNECTION_ID)
    ParametersSet initialSourceConnectionId(byte @Nullable [] bytes);

    /** As {@link #initialSourceConnectionId(byte[])}, from part of an array. */
    ParametersSet initialSourceConnectionId(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #initialSourceConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet initialSourceConnectionId(@Nullable ByteBuffer bytes);

    /** The transport parameter {@code retry_source_connection_id}. */
    @Field(value = "retry_source_connection_id", privacy = Privacy.CONNECTION_ID)
    ParametersSet retrySourceConnectionId(byte @Nullable [] bytes);

    /** As {@link #retrySourceConnectionId(byte[])}, from part of an array. */
    ParametersSet retrySourceConnectionId(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #retrySourceConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet retrySourceConnectionId(@Nullable ByteBuffer bytes);

    /** The 16-byte transport parameter {@code stateless_reset_token}. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "stateless_reset_token as token", privacy = Privacy.SECRET)
    ParametersSet statelessResetToken(byte @Nullable [] bytes);

    /** As {@link #statelessResetToken(byte[])}, from part of an array. */
    ParametersSet statelessResetToken(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #statelessResetToken(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet statelessResetToken(@Nullable ByteBuffer bytes);

    /** The transport parameter {@code ack_delay_exponent}. */
    @Field(value = "ack_delay_exponent", draft10 = "ack_delay_exponent as u16")
    ParametersSet ackDelayExponent(long value);

    /** The transport parameter {@code max_ack_delay}. */
    @Field(value = "max_ack_delay", draft10 = "max_ack_delay as u16")
    ParametersSet maxAckDelayMillis(long millis);

    /** The transport parameter {@code reset_stream_at}. */
    @Field(value = "reset_stream_at", draft10 = Field.CUSTOM)
    ParametersSet resetStreamAt(boolean value);

    /** The server's preferred IPv4 address, 4 bytes. */
    @Field(value = "preferred_address.ip_v4", schema03 = "required preferred_address.ip_v4", kind = Kind.IPV4)
    ParametersSet preferredIpV4(byte @Nullable [] address);

    /** As {@link #preferredIpV4(byte[])}, from part of an array. */
    ParametersSet preferredIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #preferredIpV4(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet preferredIpV4(@Nullable ByteBuffer address);

    /** The server's preferred port with IPv4. */
    @Field(value = "preferred_address.port_v4 as u16", schema03 = "required preferred_address.port_v4 as u16 or else 0")
    ParametersSet preferredPortV4(int port);

    /** The server's preferred IPv6 address, 16 bytes. */
    @Field(value = "preferred_address.ip_v6", schema03 = "required preferred_address.ip_v6", kind = Kind.IPV6)
    ParametersSet preferredIpV6(byte @Nullable [] address);

    /** As {@link #preferredIpV6(byte[])}, from part of an array. */
    ParametersSet preferredIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #preferredIpV6(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet preferredIpV6(@Nullable ByteBuffer address);

    /** The server's preferred port with IPv6. */
    @Field(value = "preferred_address.port_v6 as u16", schema03 = "required preferred_address.port_v6 as u16 or else 0")
    ParametersSet preferredPortV6(int port);

    /** The server's preferred address and port: IPv4 if the address has 4 bytes, and IPv6 otherwise. */
    default ParametersSet preferredAddress(byte @Nullable [] address, int port) {
        if (address != null && address.length == 4) {
            preferredIpV4(address);
            return preferredPortV4(port);
        }
        preferredIpV6(address);
        return preferredPortV6(port);
    }

    /** The connection ID for the preferred address. */
    @Field(value = "required preferred_address.connection_id", privacy = Privacy.CONNECTION_ID)
    ParametersSet preferredConnectionId(byte @Nullable [] bytes);

    /** As {@link #preferredConnectionId(byte[])}, from part of an array. */
    ParametersSet preferredConnectionId(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #preferredConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet preferredConnectionId(@Nullable ByteBuffer bytes);

    /** The 16-byte token for the preferred address. It is written as zeros unless {@code QLOG_REDACT=none}. */
    @Field(value = "required preferred_address.stateless_reset_token as token", privacy = Privacy.SECRET)
    ParametersSet preferredStatelessResetToken(byte @Nullable [] bytes);

    /** As {@link #preferredStatelessResetToken(byte[])}, from part of an array. */
    ParametersSet preferredStatelessResetToken(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #preferredStatelessResetToken(byte[])}, from the remaining bytes of a buffer. */
    ParametersSet preferredStatelessResetToken(@Nullable ByteBuffer bytes);

    /** Adds a transport parameter that has no name. Its value is written only with {@code QLOG_REDACT=none}. */
    @Item(in = @Field(value = "unknown_parameters", schema03 = Field.CUSTOM))
    ParametersSet unknownParameter(
            @Field("required id") long id, @Field(value = "value", privacy = Privacy.SECRET) byte @Nullable [] value);

    /** As {@link #unknownParameter(long, byte[])}, from part of an array. */
    ParametersSet unknownParameter(long id, byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #unknownParameter(long, byte[])}, from the remaining bytes of a buffer. */
    ParametersSet unknownParameter(long id, @Nullable ByteBuffer value);
}
