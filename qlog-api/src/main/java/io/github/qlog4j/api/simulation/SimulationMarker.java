package io.github.qlog4j.api.simulation;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code simulation:marker}. */
public interface SimulationMarker extends EventBuilder<SimulationMarker> {
    /** The kind of condition. */
    @Field("type")
    SimulationMarker type(@Nullable CharSequence value);

    /** What happens. */
    @Field("message")
    SimulationMarker message(@Nullable CharSequence value);
}
