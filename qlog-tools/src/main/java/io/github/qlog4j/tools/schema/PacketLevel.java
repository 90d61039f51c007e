package io.github.qlog4j.tools.schema;

import java.util.Locale;

/** What a packet is for, whichever way its type is spelled. */
public enum PacketLevel {
    /** Initial, Handshake, Retry and Version Negotiation. */
    HANDSHAKE,
    ZERO_RTT,
    ONE_RTT,
    UNKNOWN;

    static PacketLevel of(String type) {
        if (type.equals("1RTT")) {
            return ONE_RTT;
        }
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "1rtt", "onertt", "short_header" -> ONE_RTT;
            case "0rtt", "zerortt" -> ZERO_RTT;
            case "initial", "init", "handshake", "hsk", "retry", "version_negotiation" -> HANDSHAKE;
            default -> UNKNOWN;
        };
    }
}
