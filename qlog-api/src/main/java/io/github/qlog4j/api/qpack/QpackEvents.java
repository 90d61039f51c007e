package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.declare.Event;
import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import org.jspecify.annotations.Nullable;

/**
 * The QPACK events of a trace. Only schema 0.3 defines them; the later ones keep them as custom events. Each method
 * begins an event, which {@link EventBuilder#log()} ends. Safe for use by any thread.
 */
public interface QpackEvents {
    /** The state of an endpoint's dynamic table has changed. */
    @Event(value = "custom qpack:state_updated", schema03 = "qpack:state_updated", importance = "base")
    QpackStateUpdated stateUpdated(@Field("required owner") @Nullable Initiator owner);

    /** A stream has become blocked or unblocked by header decoding. */
    @Event(value = "custom qpack:stream_state_updated", schema03 = "qpack:stream_state_updated", importance = "core")
    QpackStreamStateUpdated streamStateUpdated(
            @Field("required stream_id") long streamId, @Field("required state") @Nullable QpackStreamState state);

    /** Entries were added to or removed from a dynamic table. Add at least one. */
    @Event(value = "custom qpack:dynamic_table_updated", schema03 = "qpack:dynamic_table_updated", importance = "extra")
    QpackDynamicTableUpdated dynamicTableUpdated(
            @Field("required owner") @Nullable Initiator owner,
            @Field("required update_type") @Nullable QpackTableUpdate updateType);

    /** A field section with this prefix was encoded. */
    @Event(value = "custom qpack:headers_encoded", schema03 = "qpack:headers_encoded", importance = "base")
    QpackHeadersEncoded headersEncoded(
            @Field("required required_insert_count in required block_prefix as u32") long requiredInsertCount,
            @Field("required block_prefix.sign_bit") boolean signBit,
            @Field("required block_prefix.delta_base as u32") long deltaBase);

    /** A field section with this prefix was decoded. */
    @Event(value = "custom qpack:headers_decoded", schema03 = "qpack:headers_decoded", importance = "base")
    QpackHeadersDecoded headersDecoded(
            @Field("required required_insert_count in required block_prefix as u32") long requiredInsertCount,
            @Field("required block_prefix.sign_bit") boolean signBit,
            @Field("required block_prefix.delta_base as u32") long deltaBase);

    /** An instruction was made. */
    @Event(value = "custom qpack:instruction_created", schema03 = "qpack:instruction_created", importance = "base")
    QpackInstructionCreated instructionCreated();

    /** An instruction was parsed. */
    @Event(value = "custom qpack:instruction_parsed", schema03 = "qpack:instruction_parsed", importance = "base")
    QpackInstructionParsed instructionParsed();
}
