package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.RawInfo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An encoded field section. Add at least one representation.
 *
 * @param <B> the builder
 */
public interface QpackHeaderBlock<B> extends RawInfo<B> {
    /** The stream that carries the section. */
    @Field("stream_id")
    B streamId(long value);

    /**
     * Adds a header as the application sees it. The value of a credential or cookie header is written only with {@code
     * QLOG_REDACT=none}.
     */
    @Item(in = @Field("headers"), nonEmpty = true)
    B header(
            @Field({"required name", "custom name_bytes as bytes"}) @Nullable CharSequence name,
            @Field(
                            value = {"required value", "custom value_bytes as bytes"},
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

    /** Adds a representation that refers to a table entry. */
    @Item(
            in = @Field("required header_block"),
            with = @Field("required header_field_type = indexed_header"),
            nonEmpty = true)
    B indexedHeader(
            @Field("required table_type") @Nullable QpackTable table,
            @Field("required index as u32") long index,
            @Field("required is_post_base") boolean postBase);

    /** Adds a representation that takes its name from a table entry. */
    @Item(
            in = @Field("required header_block"),
            with = @Field("required header_field_type = literal_with_name"),
            nonEmpty = true)
    B literalWithName(
            @Field("required table_type") @Nullable QpackTable table,
            @Field("required name_index as u32") long nameIndex,
            @Field("required is_post_base") boolean postBase,
            @Field("required preserve_literal") boolean preserveLiteral,
            @Field("required huffman_encoded_value") boolean huffmanEncodedValue);

    /** Adds a representation with a literal name. */
    @Item(
            in = @Field("required header_block"),
            with = @Field("required header_field_type = literal_without_name"),
            nonEmpty = true)
    B literalWithoutName(
            @Field("required preserve_literal") boolean preserveLiteral,
            @Field("required huffman_encoded_name") boolean huffmanEncodedName,
            @Field("required huffman_encoded_value") boolean huffmanEncodedValue);

    /** The literal name of the representation added last. */
    @Field(value = "name", of = "literalWithoutName")
    B name(@Nullable CharSequence value);

    /** As {@link #name(CharSequence)}, from bytes that should be UTF-8. */
    B name(byte @Nullable [] value);

    /** As {@link #name(CharSequence)}, from part of an array. */
    B name(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #name(CharSequence)}, from the remaining bytes of a buffer. */
    B name(@Nullable ByteBuffer value);

    /** The length on the wire of the literal name of the representation added last. */
    @Field(value = "name_length as u32", of = "literalWithoutName")
    B nameLength(long value);

    /**
     * The literal value of the representation added last. It is redacted like a header value, and also where its name
     * is not known.
     */
    @Field(
            value = "value",
            privacy = Privacy.HEADER_VALUE,
            of = {"literalWithName", "literalWithoutName"})
    B value(@Nullable CharSequence value);

    /** As {@link #value(CharSequence)}, from bytes that should be UTF-8. */
    B value(byte @Nullable [] value);

    /** As {@link #value(CharSequence)}, from part of an array. */
    B value(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #value(CharSequence)}, from the remaining bytes of a buffer. */
    B value(@Nullable ByteBuffer value);

    /** The length on the wire of the literal value of the representation added last. */
    @Field(
            value = "value_length as u32",
            of = {"literalWithName", "literalWithoutName"})
    B valueLength(long value);
}
