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
    @Event(value = "+qpack:state_updated", v03 = "qpack:state_updated", importance = "base")
    QpackStateUpdated stateUpdated(@Field("owner!") @Nullable Initiator owner);

    /** A stream has become blocked or unblocked by header decoding. */
    @Event(value = "+qpack:stream_state_updated", v03 = "qpack:stream_state_updated", importance = "core")
    QpackStreamStateUpdated streamStateUpdated(
            @Field("stream_id!") long streamId, @Field("state!") @Nullable QpackStreamState state);

    /** Entries were added to or removed from a dynamic table. Add at least one. */
    @Event(value = "+qpack:dynamic_table_updated", v03 = "qpack:dynamic_table_updated", importance = "extra")
    QpackDynamicTableUpdated dynamicTableUpdated(
            @Field("owner!") @Nullable Initiator owner, @Field("update_type!") @Nullable QpackTableUpdate updateType);

    /** A field section with this prefix was encoded. */
    @Event(value = "+qpack:headers_encoded", v03 = "qpack:headers_encoded", importance = "base")
    QpackHeadersEncoded headersEncoded(
            @Field("block_prefix!.required_insert_count!:u32") long requiredInsertCount,
            @Field("block_prefix.sign_bit!") boolean signBit,
            @Field("block_prefix.delta_base!:u32") long deltaBase);

    /** A field section with this prefix was decoded. */
    @Event(value = "+qpack:headers_decoded", v03 = "qpack:headers_decoded", importance = "base")
    QpackHeadersDecoded headersDecoded(
            @Field("block_prefix!.required_insert_count!:u32") long requiredInsertCount,
            @Field("block_prefix.sign_bit!") boolean signBit,
            @Field("block_prefix.delta_base!:u32") long deltaBase);

    /** An instruction was made. */
    @Event(value = "+qpack:instruction_created", v03 = "qpack:instruction_created", importance = "base")
    QpackInstructionCreated instructionCreated();

    /** An instruction was parsed. */
    @Event(value = "+qpack:instruction_parsed", v03 = "qpack:instruction_parsed", importance = "base")
    QpackInstructionParsed instructionParsed();
}
