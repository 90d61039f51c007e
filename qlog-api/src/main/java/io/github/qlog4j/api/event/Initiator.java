package io.github.qlog4j.api.event;

/** The endpoint that caused or owns something; {@code owner} before draft-13. */
public enum Initiator {
    /** This endpoint. */
    LOCAL,
    /** The peer. */
    REMOTE
}
