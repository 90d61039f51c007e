package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code http3:parameters_set}. */
public interface Http3ParametersSet extends EventBuilder<Http3ParametersSet>, Http3Parameters<Http3ParametersSet> {
    /** The endpoint whose settings these are. */
    @Field(value = "initiator", draft10 = "owner")
    Http3ParametersSet initiator(@Nullable Initiator value);

    /** Whether requests wait for the peer's SETTINGS frame. */
    @Field("waits_for_settings")
    Http3ParametersSet waitsForSettings(boolean value);
}
