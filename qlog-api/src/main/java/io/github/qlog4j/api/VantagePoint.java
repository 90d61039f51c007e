package io.github.qlog4j.api;

/** From where a trace sees its connection. */
public enum VantagePoint {
    /** The endpoint that opened the connection. */
    CLIENT,
    /** The endpoint that accepted the connection. */
    SERVER,
    /** An observer between the two. */
    NETWORK,
    /** Not known. */
    UNKNOWN
}
