package io.github.qlog4j.wire.packet;

import io.github.qlog4j.api.quic.PacketType;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The versions that can be read, and what differs between them. */
public enum QuicVersion {
    V1(
            1,
            0,
            "quic",
            "38762cf7f55934b34d179ae6a4c80cadccbb7f0a",
            "be0c690b9f66575a1d766b54e368c84e",
            "461599d35d632bf2239825bb"),
    V2(
            0x6b3343cf,
            1,
            "quicv2",
            "0dede3def700a6db819381be6e269dcbf9bd2ed9",
            "8fb4b01b56ac48e260fbcbcead7ccc92",
            "d86969bc2d7c6d9990efb04a");

    private final int number;
    private final int initialTypeBits;
    private final String labelPrefix;
    private final String initialSalt;
    private final String retryKey;
    private final String retryNonce;

    QuicVersion(
            int number,
            int initialTypeBits,
            String labelPrefix,
            String initialSalt,
            String retryKey,
            String retryNonce) {
        this.number = number;
        this.initialTypeBits = initialTypeBits;
        this.labelPrefix = labelPrefix;
        this.initialSalt = initialSalt;
        this.retryKey = retryKey;
        this.retryNonce = retryNonce;
    }

    static @Nullable QuicVersion of(int number) {
        return number == V1.number ? V1 : number == V2.number ? V2 : null;
    }

    public int number() {
        return number;
    }

    /** The label for HKDF, such as "quic key" for "key". */
    public String label(String purpose) {
        return labelPrefix + " " + purpose;
    }

    public byte[] initialSalt() {
        return HexFormat.of().parseHex(initialSalt);
    }

    public byte[] retryKey() {
        return HexFormat.of().parseHex(retryKey);
    }

    public byte[] retryNonce() {
        return HexFormat.of().parseHex(retryNonce);
    }

    PacketType longHeaderType(int firstByte) {
        return switch (((firstByte >> 4) - initialTypeBits) & 3) {
            case 0 -> PacketType.INITIAL;
            case 1 -> PacketType.ZERO_RTT;
            case 2 -> PacketType.HANDSHAKE;
            default -> PacketType.RETRY;
        };
    }
}
