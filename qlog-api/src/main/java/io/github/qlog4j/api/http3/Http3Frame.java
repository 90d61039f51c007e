package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.Name;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an HTTP/3 frame. One that the frame's type lacks is ignored.
 *
 * @param <B> the builder
 */
public interface Http3Frame<B> {
    /**
     * Adds a header to a HEADERS or PUSH_PROMISE frame. The value of a credential or cookie header is written only with
     * {@code QLOG_REDACT=none}.
     */
    @Item(in = @Field("required frame.headers if frameType is headers or push_promise"))
    B header(
            @Field(
                            value = {"name", "name_bytes as bytes"},
                            schema03 = {"required name", "custom name_bytes as bytes"})
                    @Nullable
                    CharSequence name,
            @Field(
                            value = {"value", "value_bytes as bytes"},
                            schema03 = {"required value", "custom value_bytes as bytes"},
                            privacy = Privacy.HEADER_VALUE)
                    @Nullable
                    CharSequence value);

    /** As {@link #header(CharSequence, CharSequence)}, from bytes that should be UTF-8. */
    B header(byte @Nullable [] name, byte @Nullable [] value);

    /** As {@link #header(CharSequence, CharSequence)}, from part of an array. */
    B header(
            byte @Nullable [] name,
            int nameOffset,
            int nameLength,
            byte @Nullable [] value,
            int valueOffset,
            int valueLength);

    /** As {@link #header(CharSequence, CharSequence)}, from the remaining bytes of a buffer. */
    B header(@Nullable ByteBuffer name, @Nullable ByteBuffer value);

    /** Adds a setting to a SETTINGS frame; the writer picks the identifier's name. */
    @Item(in = @Field("required frame.settings if frameType is settings"))
    B setting(
            @Field(
                            value = {"name as name", "name_bytes as code"},
                            schema03 = "required name as nameOrHex",
                            kind = Kind.SETTING)
                    long id,
            @Field("required value") long value);

    /** The push ID of a CANCEL_PUSH, PUSH_PROMISE, MAX_PUSH_ID or PRIORITY_UPDATE frame. */
    @Field({
        "required frame.push_id if frameType is cancel_push or push_promise or max_push_id",
        "frame.push_id if frameType is priority_update"
    })
    B pushId(long value);

    /** The stream or push ID of a GOAWAY frame. */
    @Field("required frame.id if frameType is goaway")
    B goawayId(long value);

    /** The request stream that a PRIORITY_UPDATE frame is about. */
    @Field(value = "frame.stream_id if frameType is priority_update", draft10 = Field.CUSTOM)
    B prioritizedStreamId(long value);

    /** The priority in a PRIORITY_UPDATE frame. */
    @Field(value = "required frame.priority_field_value if frameType is priority_update", draft10 = Field.CUSTOM)
    B priorityFieldValue(@Nullable CharSequence value);

    /** As {@link #priorityFieldValue(CharSequence)}, from bytes that should be UTF-8. */
    B priorityFieldValue(byte @Nullable [] value);

    /** As {@link #priorityFieldValue(CharSequence)}, from part of an array. */
    B priorityFieldValue(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #priorityFieldValue(CharSequence)}, from the remaining bytes of a buffer. */
    B priorityFieldValue(@Nullable ByteBuffer value);

    /** Adds an origin, which has {@code length} bytes on the wire, to an ORIGIN frame. */
    @Item(in = @Field(value = "required frame.origin_entries if frameType is origin", draft10 = Field.CUSTOM))
    B originEntry(
            @Field("required origin_len as u16") int length, @Field("ascii_origin") @Nullable CharSequence origin);

    /** As {@link #originEntry(int, CharSequence)}, from bytes that should be UTF-8. */
    B originEntry(int length, byte @Nullable [] origin);

    /** As {@link #originEntry(int, CharSequence)}, from part of an array. */
    B originEntry(int length, byte @Nullable [] origin, int originOffset, int originLength);

    /** As {@link #originEntry(int, CharSequence)}, from the remaining bytes of a buffer. */
    B originEntry(int length, @Nullable ByteBuffer origin);

    /** The number of a reserved or unknown type. */
    @Field(
            value = "required frame.frame_type_bytes if frameType is reserved or unknown",
            schema03 = {
                "required frame.frame_type_value if frameType is unknown",
                "custom frame.frame_type_bytes if frameType is reserved"
            })
    B frameTypeBytes(long value);

    /** The frame's Length field: its payload, in bytes. */
    @Field(
            value = "frame.raw.payload_length",
            draft10 = "length",
            schema03 = {"length", "frame.length if frameType is reserved"})
    B rawPayloadLength(long value);

    /** The frame's whole length in bytes. */
    @Field(
            value = "frame.raw.length",
            draft10 = {"raw.length", "frame.raw.length"},
            schema03 = {"raw.length", "frame.raw.length if frameType is data or unknown"})
    B rawLength(long value);

    /** The frame's bytes, or the first of them. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "frame.raw.data", draft10 = "raw.data", privacy = Privacy.SECRET)
    B rawData(byte @Nullable [] bytes);

    /** As {@link #rawData(byte[])}, from part of an array. */
    B rawData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #rawData(byte[])}, from the remaining bytes of a buffer. */
    B rawData(@Nullable ByteBuffer bytes);

    /** Adds a field of your own to the frame. It is never redacted. */
    @Members(@Field("custom frame"))
    B frameField(@Nullable Name name, long value);

    /** As {@link #frameField(Name, long)}, with a fraction; NaN and infinities are left out. */
    B frameField(@Nullable Name name, double value);

    /** As {@link #frameField(Name, long)}, with a boolean. */
    B frameField(@Nullable Name name, boolean value);

    /** As {@link #frameField(Name, long)}, with text. */
    B frameField(@Nullable Name name, @Nullable CharSequence value);
}
