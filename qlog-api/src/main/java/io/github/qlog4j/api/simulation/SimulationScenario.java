package io.github.qlog4j.api.simulation;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.event.EventBuilder;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code simulation:scenario}. */
public interface SimulationScenario extends EventBuilder<SimulationScenario> {
    /** The scenario's name. */
    @Field("name")
    SimulationScenario name(@Nullable CharSequence value);

    /** Adds a free-form detail. */
    @Members(@Field("details"))
    SimulationScenario detail(@Nullable CharSequence name, long value);

    /** As {@link #detail(CharSequence, long)}, with a fraction; NaN and infinities are left out. */
    SimulationScenario detail(@Nullable CharSequence name, double value);

    /** As {@link #detail(CharSequence, long)}, with a boolean. */
    SimulationScenario detail(@Nullable CharSequence name, boolean value);

    /** As {@link #detail(CharSequence, long)}, with text. */
    SimulationScenario detail(@Nullable CharSequence name, @Nullable CharSequence value);
}
