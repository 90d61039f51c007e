package io.github.qlog4j.api.quic;

/** Why a packet was processed later than it arrived. */
public enum PacketReceivedTrigger {
    /** Its keys have become available. */
    KEYS_AVAILABLE
}
