package io.github.qlog4j.api.quic;

/** What happened to a timer. */
public enum TimerEvent {
    /** It was set or moved. */
    SET,
    /** It ran out. */
    EXPIRED,
    /** It was cancelled. */
    CANCELLED
}
