package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:migration_state_updated}. */
public interface MigrationStateUpdated
        extends EventBuilder<MigrationStateUpdated>, TupleEndpoints<MigrationStateUpdated> {
    /** The state before. */
    @Field("old")
    MigrationStateUpdated oldState(@Nullable MigrationState value);

    /** As {@link #oldState(MigrationState)}, with a value of your own. */
    MigrationStateUpdated oldState(@Nullable Name value);

    /** The name of the path. */
    @Field(value = "tuple_id", draft10 = "path_id", privacy = Privacy.IDENTIFIER)
    MigrationStateUpdated tupleId(@Nullable CharSequence value);
}
