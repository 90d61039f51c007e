package io.github.qlog4j.api.quic;

/** Why a packet was sent outside the normal course. */
public enum PacketSentTrigger {
    /** A later packet was acknowledged first. */
    RETRANSMIT_REORDERED,
    /** The loss timer ran out. */
    RETRANSMIT_TIMEOUT,
    /** The probe timer ran out. */
    PTO_PROBE,
    /** Handshake data was sent again. */
    RETRANSMIT_CRYPTO,
    /** The congestion controller probes for bandwidth. */
    CC_BANDWIDTH_PROBE
}
