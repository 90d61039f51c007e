package io.github.qlog4j.api.quic;

/** Where an address validation token came from. */
public enum TokenType {
    /** A Retry packet. */
    RETRY,
    /** A NEW_TOKEN frame. */
    RESUMPTION
}
