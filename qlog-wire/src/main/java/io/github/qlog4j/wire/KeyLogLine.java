package io.github.qlog4j.wire;

import io.github.qlog4j.api.quic.PacketType;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line in the format of {@code SSLKEYLOGFILE}.
 *
 * @param type the packets that the secret protects, or null if it protects none
 * @param clientRandom in lower-case hexadecimal
 */
record KeyLogLine(@Nullable PacketType type, boolean ofClient, String clientRandom, String secret) {
    private static final Pattern LINE =
            Pattern.compile("\\s*(\\w+)\\s+(\\p{XDigit}+)\\s+((?:\\p{XDigit}{2}){1,256})\\s*");

    /** Null if it is no such line. */
    static @Nullable KeyLogLine parse(CharSequence line) {
        Matcher words = LINE.matcher(line);
        if (!words.matches()) {
            return null;
        }
        // Early QUIC stacks put this before the labels of TLS.
        String label = words.group(1).startsWith("QUIC_") ? words.group(1).substring("QUIC_".length()) : words.group(1);
        PacketType type = switch (label) {
            case "CLIENT_EARLY_TRAFFIC_SECRET" -> PacketType.ZERO_RTT;
            case "CLIENT_HANDSHAKE_TRAFFIC_SECRET", "SERVER_HANDSHAKE_TRAFFIC_SECRET" -> PacketType.HANDSHAKE;
            case "CLIENT_TRAFFIC_SECRET_0", "SERVER_TRAFFIC_SECRET_0" -> PacketType.ONE_RTT;
            default -> null;
        };
        return new KeyLogLine(
                type, label.startsWith("CLIENT"), words.group(2).toLowerCase(Locale.ROOT), words.group(3));
    }

    @Override
    public String toString() {
        return "a secret for " + clientRandom;
    }
}
