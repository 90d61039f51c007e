package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.RawInfo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What sent and received packets share.
 *
 * @param <B> the builder
 */
public interface Packet<B> extends PacketHeader<B>, QuicFrames<B>, RawInfo<B> {
    /** A number of your own for the UDP datagram that holds the packet. */
    @Field("datagram_id as u32")
    B datagramId(long value);

    /** Whether the packet shares its datagram; only schema 0.3 has this field. */
    @Field(value = "custom is_coalesced", schema03 = "is_coalesced")
    B coalesced(boolean value);

    /** The 16-byte token of a Stateless Reset. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "stateless_reset_token as token", privacy = Privacy.SECRET)
    B statelessResetToken(byte @Nullable [] bytes);

    /** As {@link #statelessResetToken(byte[])}, from part of an array. */
    B statelessResetToken(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #statelessResetToken(byte[])}, from the remaining bytes of a buffer. */
    B statelessResetToken(@Nullable ByteBuffer bytes);

    /** Adds a version that a Version Negotiation packet lists. */
    @Item(in = @Field("supported_versions"), nonEmpty = true)
    B supportedVersion(@Field(value = "itself", kind = Kind.VERSION) int version);

    /** The token's type. Schema 0.3 has it in {@code retry_token} for a Retry packet. */
    @Field(
            value = "header.token.type",
            schema03 = {"header.token.type if packetType is not retry", "retry_token.type if packetType is retry"})
    @Override
    B tokenType(@Nullable TokenType value);

    /** The token's length in bytes. Schema 0.3 has it in {@code retry_token} for a Retry packet. */
    @Field(
            value = "header.token.raw.length",
            schema03 = {
                "header.token.raw.length if packetType is not retry",
                "retry_token.raw.length if packetType is retry"
            })
    @Override
    B tokenLength(long value);

    /**
     * The token of an Initial or Retry packet. Written only with {@code QLOG_REDACT=none}. Schema 0.3 has it in {@code
     * retry_token} for a Retry packet.
     */
    @Field(
            value = "header.token.raw.data",
            schema03 = {
                "header.token.raw.data if packetType is not retry",
                "retry_token.raw.data if packetType is retry"
            },
            privacy = Privacy.SECRET)
    @Override
    B token(byte @Nullable [] bytes);

    /**
     * Adds something that the token encodes. Written only with {@code QLOG_REDACT=none}. Schema 0.3 has it in {@code
     * retry_token} for a Retry packet.
     */
    @Members(
            @Field(
                    value = "header.token.details",
                    schema03 = {
                        "header.token.details if packetType is not retry",
                        "retry_token.details if packetType is retry"
                    },
                    privacy = Privacy.SECRET))
    @Override
    B tokenDetail(@Nullable CharSequence name, long value);
}
