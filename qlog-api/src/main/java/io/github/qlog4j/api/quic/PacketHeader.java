package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a packet's header.
 *
 * @param <B> the builder
 */
public interface PacketHeader<B> {
    /** The full packet number. */
    @Field("header.packet_number")
    B packetNumber(long value);

    /** The number of a packet type that has no name. */
    @Field(value = "header.packet_type_bytes", schema03 = Field.CUSTOM)
    B packetTypeBytes(long value);

    /** The bytes that the packet number takes on the wire. */
    @Field(value = "header.packet_number_length as u8", draft10 = Field.CUSTOM)
    B packetNumberLength(int value);

    /** The spin bit of a 1-RTT packet. */
    @Field(value = "header.spin_bit", draft10 = Field.CUSTOM)
    B spinBit(boolean value);

    /** How often the keys of a 1-RTT packet have been updated. */
    @Field(value = "header.key_phase", draft10 = Field.CUSTOM)
    B keyPhase(long value);

    /** The key phase bit of a 1-RTT packet. */
    @Field(value = "header.key_phase_bit", draft10 = Field.CUSTOM)
    B keyPhaseBit(boolean value);

    /** The fixed bit; only draft-10 has this field. */
    @Field(value = "custom header.quic_bit", draft10 = "header.quic_bit", schema03 = Field.CUSTOM)
    B quicBit(boolean value);

    /** The flag bits of the header's first byte; draft-13 lacks this field. */
    @Field(value = "custom header.flags", draft10 = "header.flags as u8")
    B flags(int value);

    /** The Length field of a long header: packet number and payload, in bytes. */
    @Field("header.length as u16")
    B lengthField(int value);

    /** The version in a long header. */
    @Field(value = "header.version", kind = Kind.VERSION)
    B version(int value);

    /** The source connection ID's length. */
    @Field("header.scil as u8")
    B scil(int value);

    /** The destination connection ID's length. */
    @Field("header.dcil as u8")
    B dcil(int value);

    /** The source connection ID. */
    @Field(value = "header.scid", privacy = Privacy.CONNECTION_ID)
    B scid(byte @Nullable [] bytes);

    /** As {@link #scid(byte[])}, from part of an array. */
    B scid(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #scid(byte[])}, from the remaining bytes of a buffer. */
    B scid(@Nullable ByteBuffer bytes);

    /** The destination connection ID. */
    @Field(value = "header.dcid", privacy = Privacy.CONNECTION_ID)
    B dcid(byte @Nullable [] bytes);

    /** As {@link #dcid(byte[])}, from part of an array. */
    B dcid(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #dcid(byte[])}, from the remaining bytes of a buffer. */
    B dcid(@Nullable ByteBuffer bytes);

    /** The token's type. */
    @Field("header.token.type")
    B tokenType(@Nullable TokenType value);

    /** As {@link #tokenType(TokenType)}, with a value of your own. */
    B tokenType(@Nullable Name value);

    /** The token's length in bytes. */
    @Field("header.token.raw.length")
    B tokenLength(long value);

    /** The token of an Initial or Retry packet. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "header.token.raw.data", privacy = Privacy.SECRET)
    B token(byte @Nullable [] bytes);

    /** As {@link #token(byte[])}, from part of an array. */
    B token(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #token(byte[])}, from the remaining bytes of a buffer. */
    B token(@Nullable ByteBuffer bytes);

    /** Adds something that the token encodes. Written only with {@code QLOG_REDACT=none}. */
    @Members(@Field(value = "header.token.details", privacy = Privacy.SECRET))
    B tokenDetail(@Nullable CharSequence name, long value);

    /** As {@link #tokenDetail(CharSequence, long)}, with a fraction; NaN and infinities are left out. */
    B tokenDetail(@Nullable CharSequence name, double value);

    /** As {@link #tokenDetail(CharSequence, long)}, with a boolean. */
    B tokenDetail(@Nullable CharSequence name, boolean value);

    /** As {@link #tokenDetail(CharSequence, long)}, with text. */
    B tokenDetail(@Nullable CharSequence name, @Nullable CharSequence value);
}
