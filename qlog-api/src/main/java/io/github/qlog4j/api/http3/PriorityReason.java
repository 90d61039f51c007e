package io.github.qlog4j.api.http3;

/** How a priority was arrived at. */
public enum PriorityReason {
    /** The client's signal alone. */
    CLIENT_SIGNAL_ONLY,
    /** The client's signal merged with the server's. */
    CLIENT_SERVER_MERGED,
    /** This endpoint's policy. */
    LOCAL_POLICY,
    /** In any other way. */
    OTHER
}
