package io.github.qlog4j.wire.crypto;

import io.github.qlog4j.wire.packet.QuicVersion;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys that one secret gives. They own that secret's array. */
final class PacketKeys {
    final KeyedCipher header;
    final KeyedCipher payload;
    final byte[] secret;
    private final CipherSuite suite;
    private final QuicVersion version;
    private final byte[] iv;

    private PacketKeys(CipherSuite suite, QuicVersion version, byte[] secret, @Nullable KeyedCipher earlierHeader)
            throws GeneralSecurityException {
        this.suite = suite;
        this.version = version;
        this.secret = secret;
        try (Hkdf hkdf = new Hkdf(suite, secret)) {
            header = earlierHeader != null
                    ? earlierHeader
                    : suite.cipher(hkdf.expand(version.label("hp"), suite.keyBytes));
            payload = suite.cipher(hkdf.expand(version.label("key"), suite.keyBytes));
            iv = hkdf.expand(version.label("iv"), KeyedCipher.NONCE_BYTES);
        }
    }

    static PacketKeys of(CipherSuite suite, QuicVersion version, byte[] secret) throws GeneralSecurityException {
        return new PacketKeys(suite, version, secret.clone(), null);
    }

    /** The keys after a key update, which leaves the key for headers as it is. */
    PacketKeys next() throws GeneralSecurityException {
        try (Hkdf hkdf = new Hkdf(suite, secret)) {
            return new PacketKeys(suite, version, hkdf.expand(version.label("ku"), suite.secretBytes), header);
        }
    }

    void makeNonce(long packetNumber, byte[] nonce) {
        BigEndian.putInt(nonce, 0, BigEndian.intAt(iv, 0));
        BigEndian.putLong(nonce, Integer.BYTES, BigEndian.longAt(iv, Integer.BYTES) ^ packetNumber);
    }

    /** Wipes all but the key for headers, which other phases share. */
    void wipePayloadKeys() throws GeneralSecurityException {
        Arrays.fill(secret, (byte) 0);
        Arrays.fill(iv, (byte) 0);
        payload.wipe();
    }
}
