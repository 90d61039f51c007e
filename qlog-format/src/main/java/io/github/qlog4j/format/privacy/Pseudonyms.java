package io.github.qlog4j.format.privacy;

import java.nio.charset.StandardCharsets;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;

/**
 * Replaces identifiers by HMAC-SHA-256 (RFC 2104), cut to length. It is built on the digest because
 * {@code javax.crypto.Mac} allocates on every call. For one thread.
 */
public final class Pseudonyms {
    /** The setting that has the key, for the writer and the tools alike. */
    public static final String KEY_VARIABLE = "QLOG_REDACT_KEY";

    private static final int BLOCK_BYTES = 64;
    private static final int HASH_BYTES = 32;
    private static final int IDENTIFIER_BYTES = 8;

    private final MessageDigest sha256;
    private final byte[] innerPad;
    private final byte[] outerPad;
    private final byte[] hash = new byte[HASH_BYTES];

    public Pseudonyms(byte[] key) {
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
        innerPad = Arrays.copyOf(key.length > BLOCK_BYTES ? sha256.digest(key) : key, BLOCK_BYTES);
        outerPad = innerPad.clone();
        for (int i = 0; i < BLOCK_BYTES; i++) {
            innerPad[i] ^= 0x36;
            outerPad[i] ^= 0x5c;
        }
    }

    /** The key that a setting gives, or a random one if it is empty. */
    public static byte[] key(String setting) {
        if (!setting.isEmpty()) {
            return setting.getBytes(StandardCharsets.UTF_8);
        }
        byte[] random = new byte[HASH_BYTES];
        new SecureRandom().nextBytes(random);
        return random;
    }

    /** Replaces a connection ID in place, and returns its length, which stays the same up to 32 bytes. */
    public int connectionId(byte[] bytes, int length) {
        return replace(bytes, length, Math.min(length, HASH_BYTES));
    }

    /** Replaces an address in place by one in 240.0.0.0/4 or fd00::/8, where no public host is. */
    public int address(byte[] bytes, int length) {
        int kept = connectionId(bytes, length);
        if (kept > 0) {
            bytes[0] = (byte) (kept == 4 ? bytes[0] | 0xF0 : 0xFD);
        }
        return kept;
    }

    /** Replaces a text in place by 8 bytes, for which the array must have room, unless it is empty. */
    public int identifier(byte[] bytes, int length) {
        return replace(bytes, length, length == 0 ? 0 : IDENTIFIER_BYTES);
    }

    private int replace(byte[] bytes, int length, int kept) {
        try {
            sha256.update(innerPad);
            sha256.update(bytes, 0, length);
            sha256.digest(hash, 0, HASH_BYTES);
            sha256.update(outerPad);
            sha256.update(hash);
            sha256.digest(hash, 0, HASH_BYTES);
        } catch (DigestException e) {
            throw new IllegalStateException(e);
        }
        System.arraycopy(hash, 0, bytes, 0, kept);
        return kept;
    }
}
