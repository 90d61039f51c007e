package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/**
 * A change in whether data can be sent.
 *
 * @param <B> the builder
 */
public interface DataBlocked<B> {
    /** The state before. */
    @Field("old")
    B oldState(@Nullable BlockedState value);

    /** As {@link #oldState(BlockedState)}, with a value of your own. */
    B oldState(@Nullable Name value);

    /** What blocks, or blocked, the data. */
    @Field("reason")
    B reason(@Nullable BlockedReason value);

    /** As {@link #reason(BlockedReason)}, with a value of your own. */
    B reason(@Nullable Name value);
}
