package io.github.qlog4j.writer.option;

/** What an event's {@code time} counts from. It is always in milliseconds, to the microsecond. */
public enum TimeFormat {
    /** The start of the trace, or of the agent if all traces share a file. */
    RELATIVE,
    /** The start of 1970, UTC. */
    ABSOLUTE,
    /** The previous event. */
    DELTA
}
