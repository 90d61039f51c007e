package io.github.qlog4j.tools.cause;

/** What is true of a request's stream at a moment. Several may be. */
enum RequestState {
    /** We have begun our half, and not ended it. */
    SENDING,
    SEND_BLOCKED,
    /** The application has written more than was sent. */
    HAS_UNSENT,
    RECEIVING,
    RECEIVE_BLOCKED,
    HAS_HOLES,
    /** The whole request is here, and no byte of the response has left. */
    AWAITING_US,
    AWAITING_PEER
}
