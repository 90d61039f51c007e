package io.github.qlog4j.api.quic;

/** A packet number space. */
public enum PacketNumberSpace {
    /** For Initial packets. */
    INITIAL,
    /** For Handshake packets. */
    HANDSHAKE,
    /** For 0-RTT and 1-RTT packets. */
    APPLICATION_DATA
}
