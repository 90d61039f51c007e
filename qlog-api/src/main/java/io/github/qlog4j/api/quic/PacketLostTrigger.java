package io.github.qlog4j.api.quic;

/** How a loss was detected. */
public enum PacketLostTrigger {
    /** Enough later packets were acknowledged. */
    REORDERING_THRESHOLD,
    /** It stayed unacknowledged too long. */
    TIME_THRESHOLD,
    /** The probe timer ran out. */
    PTO_EXPIRED
}
