package io.github.qlog4j.api.http3;

/** The type of an HTTP capsule. */
public enum CapsuleType {
    /** A DATAGRAM capsule. */
    DATAGRAM,
    /** Any other type. */
    UNKNOWN
}
