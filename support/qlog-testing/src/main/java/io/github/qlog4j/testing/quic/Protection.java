package io.github.qlog4j.testing.quic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Protects packets as RFC 9001 and RFC 9369 say, with no code of the product. */
@SuppressWarnings("InsecureCryptoUsage") // Header protection is a single block.
public final class Protection {
    public static final int V1 = 1;
    public static final int V2 = 0x6b3343cf;
    public static final int AES_128 = 0x1301;
    public static final int AES_256 = 0x1302;
    public static final int CHACHA20 = 0x1303;

    private final int version;
    private final int suite;
    private final byte[] secret;
    private final byte[] firstSecret;

    public Protection(int version, int suite, byte[] secret) {
        this(version, suite, secret, secret);
    }

    private Protection(int version, int suite, byte[] secret, byte[] firstSecret) {
        this.version = version;
        this.suite = suite;
        this.secret = secret;
        this.firstSecret = firstSecret;
    }

    public static Protection initial(int version, byte[] destination, boolean ofClient) {
        byte[] salt = Wire.hex(
                version == V2
                        ? "0dede3def700a6db819381be6e269dcbf9bd2ed9"
                        : "38762cf7f55934b34d179ae6a4c80cadccbb7f0a");
        byte[] common = hmac(AES_128, salt, destination);
        return new Protection(version, AES_128, expand(AES_128, common, ofClient ? "client in" : "server in", 32));
    }

    /** A Retry packet with its integrity tag. */
    public static byte[] taggedRetry(int version, byte[] odcid, byte[] retry) {
        byte[] key = Wire.hex(version == V2 ? "8fb4b01b56ac48e260fbcbcead7ccc92" : "be0c690b9f66575a1d766b54e368c84e");
        byte[] nonce = Wire.hex(version == V2 ? "d86969bc2d7c6d9990efb04a" : "461599d35d632bf2239825bb");
        return Wire.join(retry, seal(AES_128, key, nonce, Wire.join(Wire.sized(1, odcid), retry), new byte[0]));
    }

    public Protection updated() {
        return new Protection(version, suite, derive(secret, "ku", secret.length), firstSecret);
    }

    /** The header ends in the packet number, whose length its first byte gives. */
    public byte[] protect(byte[] header, long number, byte[] payload) {
        int keyBytes = suite == AES_128 ? 16 : 32;
        byte[] nonce = derive(secret, "iv", 12);
        ByteBuffer.wrap(nonce).putLong(4, ByteBuffer.wrap(nonce).getLong(4) ^ number);
        byte[] packet = Wire.join(header, seal(suite, derive(secret, "key", keyBytes), nonce, header, payload));
        int numberAt = header.length - (header[0] & 3) - 1;
        byte[] mask =
                mask(derive(firstSecret, "hp", keyBytes), Arrays.copyOfRange(packet, numberAt + 4, numberAt + 20));
        packet[0] ^= (byte) (mask[0] & (header[0] < 0 ? 0x0f : 0x1f));
        for (int at = numberAt; at < header.length; at++) {
            packet[at] ^= mask[1 + at - numberAt];
        }
        return packet;
    }

    private byte[] mask(byte[] key, byte[] sample) {
        try {
            Cipher cipher = Cipher.getInstance(suite == CHACHA20 ? "ChaCha20" : "AES/ECB/NoPadding");
            if (suite != CHACHA20) {
                cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
                return cipher.doFinal(sample);
            }
            int counter = Integer.reverseBytes(ByteBuffer.wrap(sample).getInt());
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    new SecretKeySpec(key, "ChaCha20"),
                    new ChaCha20ParameterSpec(Arrays.copyOfRange(sample, 4, 16), counter));
            return cipher.doFinal(new byte[5]);
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static byte[] seal(int suite, byte[] key, byte[] nonce, byte[] header, byte[] payload) {
        try {
            boolean aes = suite != CHACHA20;
            Cipher cipher = Cipher.getInstance(aes ? "AES/GCM/NoPadding" : "ChaCha20-Poly1305");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    new SecretKeySpec(key, aes ? "AES" : "ChaCha20"),
                    aes ? new GCMParameterSpec(128, nonce) : new IvParameterSpec(nonce));
            cipher.updateAAD(header);
            return cipher.doFinal(payload);
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private byte[] derive(byte[] from, String purpose, int length) {
        return expand(suite, from, (version == V2 ? "quicv2 " : "quic ") + purpose, length);
    }

    private static byte[] expand(int suite, byte[] from, String label, int length) {
        byte[] info =
                Wire.join(Wire.number(length, 2), Wire.sized(1, ("tls13 " + label).getBytes(UTF_8)), Wire.hex("0001"));
        return Arrays.copyOf(hmac(suite, from, info), length);
    }

    private static byte[] hmac(int suite, byte[] key, byte[] message) {
        try {
            Mac mac = Mac.getInstance(suite == AES_256 ? "HmacSHA384" : "HmacSHA256");
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }
}
