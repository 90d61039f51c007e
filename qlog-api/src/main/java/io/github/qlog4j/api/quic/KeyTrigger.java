package io.github.qlog4j.api.quic;

/** Why a key changed. */
public enum KeyTrigger {
    /** The TLS handshake. */
    TLS,
    /** The peer began a key update. */
    REMOTE_UPDATE,
    /** This endpoint began a key update. */
    LOCAL_UPDATE
}
