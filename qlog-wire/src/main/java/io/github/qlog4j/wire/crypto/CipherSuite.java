package io.github.qlog4j.wire.crypto;

import org.jspecify.annotations.Nullable;

/** The cipher suites that can be read. */
public enum CipherSuite {
    AES_128_GCM_SHA256(0x1301, 16, 32),
    AES_256_GCM_SHA384(0x1302, 32, 48),
    CHACHA20_POLY1305_SHA256(0x1303, 32, 32);

    private final int number;
    final int keyBytes;
    final int secretBytes;

    CipherSuite(int number, int keyBytes, int secretBytes) {
        this.number = number;
        this.keyBytes = keyBytes;
        this.secretBytes = secretBytes;
    }

    public static @Nullable CipherSuite of(int number) {
        for (CipherSuite suite : values()) {
            if (suite.number == number) {
                return suite;
            }
        }
        return null;
    }

    String hmac() {
        return this == AES_256_GCM_SHA384 ? "HmacSHA384" : "HmacSHA256";
    }

    KeyedCipher cipher(byte[] key) {
        return this == CHACHA20_POLY1305_SHA256 ? new ChaChaCipher(key) : new AesCipher(key);
    }
}
