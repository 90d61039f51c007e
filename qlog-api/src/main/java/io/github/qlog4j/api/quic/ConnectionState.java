package io.github.qlog4j.api.quic;

/** The state of a connection. */
public enum ConnectionState {
    /** The first Initial packet is sent or received. */
    ATTEMPTED,
    /** The peer's address is validated. */
    PEER_VALIDATED,
    /** A Handshake packet is sent or received. */
    HANDSHAKE_STARTED,
    /** 1-RTT data can be sent before the handshake ends. */
    EARLY_WRITE,
    /** The TLS handshake is complete. */
    HANDSHAKE_COMPLETE,
    /** The handshake is confirmed. */
    HANDSHAKE_CONFIRMED,
    /** CONNECTION_CLOSE is sent. */
    CLOSING,
    /** CONNECTION_CLOSE is received. */
    DRAINING,
    /** The connection is gone. */
    CLOSED
}
