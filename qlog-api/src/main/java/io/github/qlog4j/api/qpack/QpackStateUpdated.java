package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code qpack:state_updated}. */
public interface QpackStateUpdated extends EventBuilder<QpackStateUpdated> {
    /** The table's capacity in bytes. */
    @Field("dynamic_table_capacity")
    QpackStateUpdated dynamicTableCapacity(long value);

    /** The table's size in bytes. */
    @Field("dynamic_table_size")
    QpackStateUpdated dynamicTableSize(long value);

    /** The insertions that the decoder has acknowledged. */
    @Field("known_received_count")
    QpackStateUpdated knownReceivedCount(long value);

    /** The insertions so far. */
    @Field("current_insert_count")
    QpackStateUpdated currentInsertCount(long value);
}
