package io.github.qlog4j.tools.cause;

/** A wait whose cause shows only in how it ends. */
enum Pause {
    /** Our data is not acknowledged in time. */
    OVERDUE,
    /** We send nothing, though nothing that we know of holds us back. */
    NOT_SENDING,
    /** The peer has begun to send, and sends nothing. */
    NOT_RECEIVING,
    /** The peer has had our request for a round trip. */
    NO_RESPONSE
}
