package io.github.qlog4j.api.http3;

/** What made a priority change. */
public enum PriorityTrigger {
    /** A signal from the client. */
    CLIENT_SIGNAL_RECEIVED,
    /** A decision of this endpoint. */
    LOCAL,
    /** Anything else. */
    OTHER
}
