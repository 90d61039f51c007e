package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:congestion_state_updated}. */
public interface CongestionStateUpdated extends EventBuilder<CongestionStateUpdated> {
    /** The state before. */
    @Field("old")
    CongestionStateUpdated oldState(@Nullable CharSequence value);

    /** What caused the change. */
    @Field(value = "trigger as text", schema03 = "trigger")
    CongestionStateUpdated trigger(@Nullable CongestionTrigger value);

    /** As {@link #trigger(CongestionTrigger)}, with a value of your own. */
    CongestionStateUpdated trigger(@Nullable Name value);
}
