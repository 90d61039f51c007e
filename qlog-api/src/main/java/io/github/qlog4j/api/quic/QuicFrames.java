package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a packet, in order. A method named {@code ...Frame} adds one. The other methods describe the frame
 * added last, and are ignored if that frame has no such field.
 *
 * <p>Error codes are given as numbers, and the writer picks the name. Application codes 0x100 to 0x110 get HTTP/3's
 * names.
 *
 * @param <B> the builder
 */
public interface QuicFrames<B> {
    /** Adds a run of PADDING frames, {@code length} bytes in all. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = padding"))
    B paddingFrame(@Field(value = "raw.payload_length", schema03 = "required payload_length as u32") long length);

    /** Adds a PING frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = ping"))
    B pingFrame();

    /** Adds an ACK frame; {@link #ackRange} adds its ranges. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = ack"))
    B ackFrame();

    /** Adds to the ACK frame the packet numbers from {@code first} up to and including {@code last}. */
    @Item(in = @Field("acked_ranges"), of = "ackFrame", nonEmpty = true)
    B ackRange(@Field(value = "itself", kind = Kind.RANGE) long first, long last);

    /** The ACK frame's delay. */
    @Field(value = "ack_delay", of = "ackFrame")
    B ackDelayNanos(long nanos);

    /** The ACK frame's count of ECT(0) packets. */
    @Field(value = "ect0", of = "ackFrame")
    B ackEct0(long count);

    /** The ACK frame's count of ECT(1) packets. */
    @Field(value = "ect1", of = "ackFrame")
    B ackEct1(long count);

    /** The ACK frame's count of CE packets. */
    @Field(value = "ce", of = "ackFrame")
    B ackCe(long count);

    /** Adds a RESET_STREAM frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = reset_stream"))
    B resetStreamFrame(
            @Field("required stream_id") long streamId,
            @Field(
                            value = {"required error as name", "error_code as code"},
                            draft10 = {"required error_code as name", "error_code_bytes as code"},
                            schema03 = {"required error_code as nameOrCode", "custom error_code_bytes as wideCode"},
                            kind = Kind.APPLICATION_ERROR)
                    long errorCode,
            @Field("required final_size") long finalSize);

    /** Adds a RESET_STREAM_AT frame. */
    @Item(in = @Field("frames"), with = @Field(value = "required frame_type = reset_stream_at", draft10 = Field.CUSTOM))
    B resetStreamAtFrame(
            @Field("required stream_id") long streamId,
            @Field(
                            value = {"required error as name", "error_code as code"},
                            kind = Kind.APPLICATION_ERROR)
                    long errorCode,
            @Field("required final_size") long finalSize,
            @Field("required reliable_size") long reliableSize);

    /** Adds a STOP_SENDING frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = stop_sending"))
    B stopSendingFrame(
            @Field("required stream_id") long streamId,
            @Field(
                            value = {"required error as name", "error_code as code"},
                            draft10 = {"required error_code as name", "error_code_bytes as code"},
                            schema03 = {"required error_code as nameOrCode", "custom error_code_bytes as wideCode"},
                            kind = Kind.APPLICATION_ERROR)
                    long errorCode);

    /** Adds a CRYPTO frame that carries {@code length} bytes. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = crypto"))
    B cryptoFrame(
            @Field("required offset") long offset,
            @Field(
                            value = {"length in required raw", "raw.payload_length"},
                            draft10 = "required length",
                            schema03 = {"required length", "payload_length as u32"})
                    long length);

    /** Adds a NEW_TOKEN frame whose token has {@code tokenLength} bytes. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = new_token"))
    B newTokenFrame(@Field("raw.length in required token") long tokenLength);

    /** The type of the NEW_TOKEN frame's token. */
    @Field(value = "token.type", of = "newTokenFrame")
    B frameTokenType(@Nullable TokenType value);

    /** As {@link #frameTokenType(TokenType)}, with a value of your own. */
    B frameTokenType(@Nullable Name value);

    /** The NEW_TOKEN frame's token. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "token.raw.data", privacy = Privacy.SECRET, of = "newTokenFrame")
    B frameToken(byte @Nullable [] bytes);

    /** As {@link #frameToken(byte[])}, from part of an array. */
    B frameToken(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #frameToken(byte[])}, from the remaining bytes of a buffer. */
    B frameToken(@Nullable ByteBuffer bytes);

    /** Adds something that the NEW_TOKEN frame's token encodes. Written only with {@code QLOG_REDACT=none}. */
    @Members(@Field(value = "token.details", privacy = Privacy.SECRET, of = "newTokenFrame"))
    B frameTokenDetail(@Nullable CharSequence name, long value);

    /** As {@link #frameTokenDetail(CharSequence, long)}, with a fraction; NaN and infinities are left out. */
    B frameTokenDetail(@Nullable CharSequence name, double value);

    /** As {@link #frameTokenDetail(CharSequence, long)}, with a boolean. */
    B frameTokenDetail(@Nullable CharSequence name, boolean value);

    /** As {@link #frameTokenDetail(CharSequence, long)}, with text. */
    B frameTokenDetail(@Nullable CharSequence name, @Nullable CharSequence value);

    /** Adds a STREAM frame that carries {@code length} bytes. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = stream"))
    B streamFrame(
            @Field("required stream_id") long streamId,
            @Field(value = "offset", draft10 = "required offset") long offset,
            @Field(
                            value = {"raw.length", "raw.payload_length"},
                            draft10 = "required length")
                    long length,
            @Field("fin") boolean fin);

    /** Adds a MAX_DATA frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = max_data"))
    B maxDataFrame(@Field("required maximum") long maximum);

    /** Adds a MAX_STREAM_DATA frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = max_stream_data"))
    B maxStreamDataFrame(@Field("required stream_id") long streamId, @Field("required maximum") long maximum);

    /** Adds a MAX_STREAMS frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = max_streams"))
    B maxStreamsFrame(
            @Field("required stream_type") @Nullable StreamType streamType, @Field("required maximum") long maximum);

    /** Adds a DATA_BLOCKED frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = data_blocked"))
    B dataBlockedFrame(@Field("required limit") long limit);

    /** Adds a STREAM_DATA_BLOCKED frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = stream_data_blocked"))
    B streamDataBlockedFrame(@Field("required stream_id") long streamId, @Field("required limit") long limit);

    /** Adds a STREAMS_BLOCKED frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = streams_blocked"))
    B streamsBlockedFrame(
            @Field("required stream_type") @Nullable StreamType streamType, @Field("required limit") long limit);

    /** Adds a NEW_CONNECTION_ID frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = new_connection_id"))
    B newConnectionIdFrame(
            @Field(value = "required sequence_number", draft10 = "required sequence_number as u32") long sequenceNumber,
            @Field(value = "required retire_prior_to", draft10 = "required retire_prior_to as u32") long retirePriorTo,
            @Field(value = "required connection_id", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #newConnectionIdFrame(long, long, byte[])}, from part of an array. */
    B newConnectionIdFrame(
            long sequenceNumber,
            long retirePriorTo,
            byte @Nullable [] connectionId,
            int connectionIdOffset,
            int connectionIdLength);

    /** As {@link #newConnectionIdFrame(long, long, byte[])}, from the remaining bytes of a buffer. */
    B newConnectionIdFrame(long sequenceNumber, long retirePriorTo, @Nullable ByteBuffer connectionId);

    /** The length field of the NEW_CONNECTION_ID frame. */
    @Field(value = "connection_id_length as u8", of = "newConnectionIdFrame")
    B frameConnectionIdLength(int value);

    /** The 16-byte token of the NEW_CONNECTION_ID frame. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "stateless_reset_token as token", privacy = Privacy.SECRET, of = "newConnectionIdFrame")
    B frameStatelessResetToken(byte @Nullable [] bytes);

    /** As {@link #frameStatelessResetToken(byte[])}, from part of an array. */
    B frameStatelessResetToken(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #frameStatelessResetToken(byte[])}, from the remaining bytes of a buffer. */
    B frameStatelessResetToken(@Nullable ByteBuffer bytes);

    /** Adds a RETIRE_CONNECTION_ID frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = retire_connection_id"))
    B retireConnectionIdFrame(
            @Field(value = "required sequence_number", draft10 = "required sequence_number as u32")
                    long sequenceNumber);

    /** Adds a PATH_CHALLENGE frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = path_challenge"))
    B pathChallengeFrame();

    /** Adds a PATH_RESPONSE frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = path_response"))
    B pathResponseFrame();

    /** The data of the PATH_CHALLENGE or PATH_RESPONSE frame. */
    @Field(
            value = "data",
            of = {"pathChallengeFrame", "pathResponseFrame"})
    B framePathData(byte @Nullable [] bytes);

    /** As {@link #framePathData(byte[])}, from part of an array. */
    B framePathData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #framePathData(byte[])}, from the remaining bytes of a buffer. */
    B framePathData(@Nullable ByteBuffer bytes);

    /** Adds a CONNECTION_CLOSE frame of type 0x1c, with a transport error. */
    @Item(in = @Field("frames"), with = @Field({"required frame_type = connection_close", "error_space = transport"}))
    B connectionCloseFrame(
            @Field(
                            value = {"error as name", "error_code as code"},
                            draft10 = {"error_code as name", "error_code_bytes as code"},
                            schema03 = {"error_code as listedNameOrCode", "error_code_value"},
                            kind = Kind.TRANSPORT_ERROR)
                    long errorCode);

    /** Adds a CONNECTION_CLOSE frame of type 0x1d, with an application error. */
    @Item(in = @Field("frames"), with = @Field({"required frame_type = connection_close", "error_space = application"}))
    B applicationCloseFrame(
            @Field(
                            value = {"error as name", "error_code as code"},
                            draft10 = {"error_code as name", "error_code_bytes as code"},
                            schema03 = {"error_code as listedNameOrCode", "error_code_value"},
                            kind = Kind.APPLICATION_ERROR)
                    long errorCode);

    /** The CONNECTION_CLOSE frame's reason phrase. One that is not well-formed is also kept in {@code reason_bytes}. */
    @Field(
            value = {"reason", "reason_bytes as bytes"},
            schema03 = {"reason", "custom reason_bytes as bytes"},
            of = {"connectionCloseFrame", "applicationCloseFrame"})
    B frameReason(@Nullable CharSequence value);

    /** As {@link #frameReason(CharSequence)}, from bytes that should be UTF-8. */
    B frameReason(byte @Nullable [] value);

    /** As {@link #frameReason(CharSequence)}, from part of an array. */
    B frameReason(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #frameReason(CharSequence)}, from the remaining bytes of a buffer. */
    B frameReason(@Nullable ByteBuffer value);

    /** The type of the frame that caused the CONNECTION_CLOSE frame's error. */
    @Field(
            value = "trigger_frame_type as text",
            of = {"connectionCloseFrame", "applicationCloseFrame"})
    B frameTriggerFrameType(long value);

    /** Adds a HANDSHAKE_DONE frame. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = handshake_done"))
    B handshakeDoneFrame();

    /** Adds a DATAGRAM frame that carries {@code length} bytes. */
    @Item(in = @Field("frames"), with = @Field(value = "required frame_type = datagram", schema03 = Field.CUSTOM))
    B datagramFrame(@Field(value = "raw.length", draft10 = "length") long length);

    /** Adds a frame of a type that has no name. */
    @Item(in = @Field("frames"), with = @Field("required frame_type = unknown"))
    B unknownFrame(@Field(value = "required frame_type_bytes", schema03 = "required frame_type_value") long frameType);

    /** Adds a frame of a type of your own; {@link #frameField(Name, long)} adds its fields. */
    @Item(in = @Field("frames"))
    B customFrame(@Field("custom required frame_type") @Nullable Name frameType);

    /** Adds a field of your own to the frame. It is never redacted. */
    @Members(@Field(value = "custom itself", of = "*"))
    B frameField(@Nullable Name name, long value);

    /** As {@link #frameField(Name, long)}, with a fraction; NaN and infinities are left out. */
    B frameField(@Nullable Name name, double value);

    /** As {@link #frameField(Name, long)}, with a boolean. */
    B frameField(@Nullable Name name, boolean value);

    /** As {@link #frameField(Name, long)}, with text. */
    B frameField(@Nullable Name name, @Nullable CharSequence value);

    /**
     * The frame's whole length in bytes. For STREAM, CRYPTO and DATAGRAM frames draft-13 has no such field, and it is
     * kept as {@code frame_length}.
     */
    @Field(value = "raw.length", schema03 = Field.CUSTOM, of = "*")
    @Field(
            value = "raw.length",
            schema03 = "length as u32",
            of = {"paddingFrame", "pingFrame", "ackFrame", "resetStreamFrame", "stopSendingFrame"})
    @Field(value = "raw.length", of = "unknownFrame")
    @Field(value = "custom frame_length", draft10 = "raw.length", of = "streamFrame")
    @Field(
            value = "custom frame_length",
            draft10 = "raw.length",
            schema03 = Field.CUSTOM,
            of = {"cryptoFrame", "datagramFrame"})
    B frameRawLength(long value);

    /** The length of the frame's payload in bytes, for frames that do not take it as an argument. */
    @Field(value = "raw.payload_length", schema03 = Field.CUSTOM, of = "*")
    @Field(
            value = "raw.payload_length",
            schema03 = "payload_length as u32",
            of = {"pingFrame", "ackFrame", "resetStreamFrame", "stopSendingFrame"})
    @Field(value = "raw.payload_length", of = "unknownFrame")
    @Field(
            value = {},
            of = {"paddingFrame", "streamFrame", "cryptoFrame", "datagramFrame"})
    B frameRawPayloadLength(long value);

    /** The frame's bytes, or the first of them. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "raw.data", schema03 = Field.CUSTOM, privacy = Privacy.SECRET, of = "*")
    @Field(
            value = "raw.data",
            privacy = Privacy.SECRET,
            of = {"streamFrame", "unknownFrame"})
    B frameRawData(byte @Nullable [] bytes);

    /** As {@link #frameRawData(byte[])}, from part of an array. */
    B frameRawData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #frameRawData(byte[])}, from the remaining bytes of a buffer. */
    B frameRawData(@Nullable ByteBuffer bytes);
}
