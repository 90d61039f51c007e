package io.github.qlog4j.tools.cause;

/** What an event says of the {@link Pause} before it. */
enum Sign {
    NONE,
    DATA_SENT,
    /** We begin to answer a request whose stream is still open, so the rest of it was not what we waited for. */
    EARLY_RESPONSE_SENT,
    DATA_RECEIVED,
    /** A packet with data came, and one before it did not. */
    DATA_RECEIVED_AFTER_GAP,
    LOSS;

    boolean isSending() {
        return this == DATA_SENT || this == EARLY_RESPONSE_SENT;
    }

    boolean isArrival() {
        return this == DATA_RECEIVED || this == DATA_RECEIVED_AFTER_GAP;
    }
}
