package io.github.qlog4j.api.quic;

/** Why a packet was put aside. */
public enum PacketBufferedTrigger {
    /** It cannot be processed yet. */
    BACKPRESSURE,
    /** Its keys are not yet there. */
    KEYS_UNAVAILABLE
}
