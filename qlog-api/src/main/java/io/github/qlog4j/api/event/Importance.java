package io.github.qlog4j.api.event;

/** How much an event type matters, as the drafts rank it. Under overload the least important go first. */
public enum Importance {
    /** Belongs in every trace. */
    CORE,
    /** Helps debugging, and can often be derived from core events. */
    BASE,
    /** Shows the inner workings of an implementation. */
    EXTRA
}
