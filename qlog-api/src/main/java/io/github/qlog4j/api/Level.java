package io.github.qlog4j.api;

/** How much is logged. Each level includes those before it. */
public enum Level {
    /** Nothing. */
    OFF,
    /** Events of core importance. */
    CORE,
    /** Events of core and base importance. */
    BASE,
    /** Every event. */
    EXTRA
}
