package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.RawInfo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An encoder or decoder instruction. Choose one, and then set its name and value if it has any.
 *
 * @param <B> the builder
 */
public interface QpackInstruction<B> extends RawInfo<B> {
    /** Makes it a Set Dynamic Table Capacity instruction. */
    @Item(
            in = @Field("required instruction"),
            with = @Field("required instruction_type = set_dynamic_table_capacity"),
            single = true)
    B setDynamicTableCapacity(@Field("required capacity as u32") long capacity);

    /** Makes it an Insert with Name Reference instruction. */
    @Item(
            in = @Field("required instruction"),
            with = @Field("required instruction_type = insert_with_name_reference"),
            single = true)
    B insertWithNameReference(
            @Field("required table_type") @Nullable QpackTable table,
            @Field("required name_index as u32") long nameIndex,
            @Field("required huffman_encoded_value") boolean huffmanEncodedValue);

    /** Makes it an Insert with Literal Name instruction. */
    @Item(
            in = @Field("required instruction"),
            with = @Field("required instruction_type = insert_without_name_reference"),
            single = true)
    B insertWithoutNameReference(
            @Field("required huffman_encoded_name") boolean huffmanEncodedName,
            @Field("required huffman_encoded_value") boolean huffmanEncodedValue);

    /** Makes it a Duplicate instruction. */
    @Item(in = @Field("required instruction"), with = @Field("required instruction_type = duplicate"), single = true)
    B duplicate(@Field("required index as u32") long index);

    /** Makes it a Section Acknowledgment instruction. */
    @Item(
            in = @Field("required instruction"),
            with = @Field("required instruction_type = section_acknowledgement"),
            single = true)
    B sectionAcknowledgement(@Field("required stream_id") long streamId);

    /** Makes it a Stream Cancellation instruction. */
    @Item(
            in = @Field("required instruction"),
            with = @Field("required instruction_type = stream_cancellation"),
            single = true)
    B streamCancellation(@Field("required stream_id") long streamId);

    /** Makes it an Insert Count Increment instruction. */
    @Item(
            in = @Field("required instruction"),
            with = @Field("required instruction_type = insert_count_increment"),
            single = true)
    B insertCountIncrement(@Field("required increment as u32") long increment);

    /** The literal name of the insertion. */
    @Field(value = "name", of = "insertWithoutNameReference")
    B name(@Nullable CharSequence value);

    /** As {@link #name(CharSequence)}, from bytes that should be UTF-8. */
    B name(byte @Nullable [] value);

    /** As {@link #name(CharSequence)}, from part of an array. */
    B name(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #name(CharSequence)}, from the remaining bytes of a buffer. */
    B name(@Nullable ByteBuffer value);

    /** The length on the wire of the literal name of the insertion. */
    @Field(value = "name_length as u32", of = "insertWithoutNameReference")
    B nameLength(long value);

    /** The literal value of the insertion. It is redacted like a header value, and also where its name is not known. */
    @Field(
            value = "value",
            privacy = Privacy.HEADER_VALUE,
            of = {"insertWithNameReference", "insertWithoutNameReference"})
    B value(@Nullable CharSequence value);

    /** As {@link #value(CharSequence)}, from bytes that should be UTF-8. */
    B value(byte @Nullable [] value);

    /** As {@link #value(CharSequence)}, from part of an array. */
    B value(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #value(CharSequence)}, from the remaining bytes of a buffer. */
    B value(@Nullable ByteBuffer value);

    /** The length on the wire of the literal value of the insertion. */
    @Field(
            value = "value_length as u32",
            of = {"insertWithNameReference", "insertWithoutNameReference"})
    B valueLength(long value);
}
