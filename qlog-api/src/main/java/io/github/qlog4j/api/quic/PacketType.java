package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** The type of a QUIC packet. */
public enum PacketType {
    /** An Initial packet. */
    INITIAL,
    /** A Handshake packet. */
    HANDSHAKE,
    /** A 0-RTT packet. */
    @Word("0RTT")
    ZERO_RTT,
    /** A 1-RTT packet, which has a short header. */
    @Word("1RTT")
    ONE_RTT,
    /** A Retry packet. */
    RETRY,
    /** A Version Negotiation packet. */
    VERSION_NEGOTIATION,
    /** A Stateless Reset. */
    STATELESS_RESET,
    /** Any other packet. */
    UNKNOWN
}
