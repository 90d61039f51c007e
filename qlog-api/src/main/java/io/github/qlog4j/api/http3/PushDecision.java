package io.github.qlog4j.api.http3;

/** What became of a pushed response. */
public enum PushDecision {
    /** The application uses it. */
    CLAIMED,
    /** The application does not want it. */
    ABANDONED
}
