package io.github.qlog4j.api.event;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.declare.Privacy;
import org.jspecify.annotations.Nullable;

/**
 * An event that is being put together. Nothing is recorded until {@link #log()}.
 *
 * <p>Setters work in any order. A field that is set twice keeps the second value, and one that is never set, or set
 * to null, is absent. Methods that add to a list keep their order. Text and bytes are copied before the call returns,
 * and a buffer's position is left alone. A {@code long} is unsigned unless it is a duration or a custom value. No
 * method throws. Null for a required argument gives empty text or {@code unknown}; where the schema allows neither, the
 * event is written inside a warning that names the field.
 *
 * <p>A builder belongs to the thread that began it and is reused after {@code log()}, so do not keep it. It is safe
 * to abandon one, or to log other events while one is open.
 *
 * @param <B> the builder
 */
public interface EventBuilder<B> {
    /** The network path, as named in {@code tupleAssigned}; {@code path} in draft-10. */
    @Field(
            value = "tuple beside data",
            draft10 = "path beside data",
            schema03 = Field.CUSTOM,
            privacy = Privacy.IDENTIFIER)
    B tuple(@Nullable CharSequence value);

    /** The processor on which the event happened. */
    @Field(value = "system_info.processor_id beside data as u32", schema03 = Field.CUSTOM)
    B processorId(long value);

    /** The process in which the event happened. */
    @Field(value = "system_info.process_id beside data as u32", schema03 = Field.CUSTOM)
    B processId(long value);

    /** The thread on which the event happened. */
    @Field(value = "system_info.thread_id beside data as u32", schema03 = Field.CUSTOM)
    B threadId(long value);

    /**
     * Adds a field of your own to the event's data. It is never redacted. A name that a draft uses in the same place is
     * written as {@code custom/name}.
     */
    @Members(@Field("custom itself"))
    B field(@Nullable Name name, long value);

    /** As {@link #field(Name, long)}, with a fraction; NaN and infinities are left out. */
    B field(@Nullable Name name, double value);

    /** As {@link #field(Name, long)}, with a boolean. */
    B field(@Nullable Name name, boolean value);

    /** As {@link #field(Name, long)}, with text. */
    B field(@Nullable Name name, @Nullable CharSequence value);

    /** Records the event at the present time. */
    void log();

    /**
     * Records the event at a time read earlier, which saves reading the clock. A time before the trace's start or
     * its previous event is raised to that.
     *
     * @param nanoTime a value of {@link System#nanoTime()}
     */
    void log(long nanoTime);
}
