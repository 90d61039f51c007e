package io.github.qlog4j.api.simulation;

import io.github.qlog4j.api.declare.Event;
import io.github.qlog4j.api.event.EventBuilder;

/**
 * Events that describe a test or simulation. Each method begins an event, which {@link EventBuilder#log()} ends. Safe
 * for use by any thread.
 */
public interface SimulationEvents {
    /** Says which test scenario is running. */
    @Event(value = "simulation:scenario", importance = "extra")
    SimulationScenario scenario();

    /** Marks the moment at which an emulated condition begins. */
    @Event(value = "simulation:marker", importance = "extra")
    SimulationMarker marker();
}
