package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code qpack:dynamic_table_updated}. */
public interface QpackDynamicTableUpdated extends EventBuilder<QpackDynamicTableUpdated> {
    /** Adds an entry. */
    @Item(in = @Field("required entries"), nonEmpty = true)
    QpackDynamicTableUpdated entry(@Field("required index") long index);

    /** The name of the entry added last. */
    @Field(value = "name", of = "entry")
    QpackDynamicTableUpdated name(@Nullable CharSequence value);

    /** As {@link #name(CharSequence)}, from bytes that should be UTF-8. */
    QpackDynamicTableUpdated name(byte @Nullable [] value);

    /** As {@link #name(CharSequence)}, from part of an array. */
    QpackDynamicTableUpdated name(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #name(CharSequence)}, from the remaining bytes of a buffer. */
    QpackDynamicTableUpdated name(@Nullable ByteBuffer value);

    /** The value of the entry added last. It is redacted like a header value, and also where its name is not known. */
    @Field(value = "value", privacy = Privacy.HEADER_VALUE, of = "entry")
    QpackDynamicTableUpdated value(@Nullable CharSequence value);

    /** As {@link #value(CharSequence)}, from bytes that should be UTF-8. */
    QpackDynamicTableUpdated value(byte @Nullable [] value);

    /** As {@link #value(CharSequence)}, from part of an array. */
    QpackDynamicTableUpdated value(byte @Nullable [] value, int valueOffset, int valueLength);

    /** As {@link #value(CharSequence)}, from the remaining bytes of a buffer. */
    QpackDynamicTableUpdated value(@Nullable ByteBuffer value);
}
