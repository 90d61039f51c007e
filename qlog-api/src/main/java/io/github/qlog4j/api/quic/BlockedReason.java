package io.github.qlog4j.api.quic;

/** What keeps data from being sent. */
public enum BlockedReason {
    /** Other data goes first. */
    SCHEDULING,
    /** The pacer. */
    PACING,
    /** The limit before address validation. */
    AMPLIFICATION_PROTECTION,
    /** The congestion window. */
    CONGESTION_CONTROL,
    /** The connection's flow control limit. */
    CONNECTION_FLOW_CONTROL,
    /** The stream's flow control limit. */
    STREAM_FLOW_CONTROL,
    /** The limit on streams. */
    STREAM_ID,
    /** The application. */
    APPLICATION
}
