package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:ecn_state_updated}. */
public interface EcnStateUpdated extends EventBuilder<EcnStateUpdated> {
    /** The state before. */
    @Field("old")
    EcnStateUpdated oldState(@Nullable EcnState value);

    /** As {@link #oldState(EcnState)}, with a value of your own. */
    EcnStateUpdated oldState(@Nullable Name value);
}
